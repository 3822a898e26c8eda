#include "shim.h"

#include <CbcEventHandler.hpp>
#include <CbcModel.hpp>
#include <CglGomory.hpp>
#include <CglKnapsackCover.hpp>
#include <CglMixedIntegerRounding2.hpp>
#include <OsiClpSolverInterface.hpp>
#include <algorithm>
#include <atomic>
#include <cmath>
#include <memory>
#include <vector>

namespace {

class TreeInterrupter : public CbcEventHandler {
 public:
  explicit TreeInterrupter(const std::atomic<bool> *flag) : flag_(flag) {}
  CbcAction event(CbcEvent which) override { return which == node && flag_->load() ? stop : noAction; }
  CbcEventHandler *clone() const override { return new TreeInterrupter(*this); }

 private:
  const std::atomic<bool> *flag_;
};

std::vector<double> finite(const double *bounds, int count) {
  std::vector<double> clamped(bounds, bounds + count);
  for (double &bound : clamped) bound = std::clamp(bound, -COIN_DBL_MAX, COIN_DBL_MAX);
  return clamped;
}

int status_of(const CbcModel &model, bool found) {
  if (model.isContinuousUnbounded() || model.isProvenDualInfeasible()) return mip_unbounded;
  if (model.isAbandoned()) return mip_failed;
  if (found && model.isProvenOptimal()) return mip_optimal;
  if (!found && model.isProvenInfeasible()) return mip_infeasible;
  return model.status() == 0 ? mip_failed : mip_stopped;
}

}  // namespace

struct mip {
  OsiClpSolverInterface solver;
  std::atomic<bool> interrupted{false};
};

mip *mip_new(int rows, const double *row_lower, const double *row_upper, int columns, const double *lower,
             const double *upper, const double *cost, const int *start, const int *index, const double *value,
             const bool *integer) try {
  auto p = std::make_unique<mip>();
  p->solver.messageHandler()->setLogLevel(0);
  p->solver.loadProblem(columns, rows, start, index, value, finite(lower, columns).data(),
                        finite(upper, columns).data(), cost, finite(row_lower, rows).data(),
                        finite(row_upper, rows).data());
  for (int j = 0; j < columns; j++) {
    if (integer[j]) p->solver.setInteger(j);
  }
  return p.release();
} catch (...) {
  return nullptr;
}

void mip_free(mip *p) { delete p; }

void mip_interrupt(mip *p) { p->interrupted.store(true); }

mip_outcome mip_solve(mip *p, double cutoff, int node_limit, int cuts, int strong, double *values) try {
  CbcModel model(p->solver);
  model.setLogLevel(0);
  model.solver()->setHintParam(OsiDoReducePrint, true, OsiHintTry);
  model.solver()->setHintParam(OsiDoPresolveInInitial, false, OsiHintDo);
  TreeInterrupter interrupter(&p->interrupted);
  model.passInEventHandler(&interrupter);
  if (std::isfinite(cutoff)) model.setCutoff(cutoff);
  if (node_limit > 0) model.setMaximumNodes(node_limit);
  // The defaults would pass over a solution that is better by less than 1e-5.
  model.setCutoffIncrement(1e-8);
  model.setAllowableGap(0);
  // Strong branching on a program of two rows and columns trips an assertion in Osi.
  if (std::max(model.getNumRows(), model.getNumCols()) <= 2) strong = 0;
  model.setNumberStrong(strong);
  model.setNumberBeforeTrust(strong > 0 ? 2 : 0);
  if (cuts) {
    const int at_root_and_while_useful = -1;
    CglGomory gomory;
    CglKnapsackCover cover;
    CglMixedIntegerRounding2 rounding;
    model.addCutGenerator(&gomory, at_root_and_while_useful, "gomory");
    model.addCutGenerator(&cover, at_root_and_while_useful, "cover");
    model.addCutGenerator(&rounding, at_root_and_while_useful, "rounding");
  }
  model.initialSolve();
  if (model.isInitialSolveProvenDualInfeasible()) return {mip_unbounded, 0, 0, 0};
  model.branchAndBound();
  bool found = model.bestSolution() != nullptr;
  if (found) std::copy_n(model.bestSolution(), model.getNumCols(), values);
  return {status_of(model, found), found, model.getNodeCount(), model.getIterationCount()};
} catch (...) {
  return {mip_failed, 0, 0, 0};
}
