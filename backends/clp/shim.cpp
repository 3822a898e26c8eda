#include "shim.h"

#include <ClpDualRowSteepest.hpp>
#include <ClpEventHandler.hpp>
#include <ClpFactorization.hpp>
#include <ClpPrimalColumnSteepest.hpp>
#include <ClpSimplex.hpp>
#include <algorithm>
#include <atomic>
#include <climits>
#include <cmath>
#include <memory>
#include <vector>

namespace {

const double infinite = 1e27;
const double ray_tolerance = 1e-9;
const int skip_matrix_checks = 128;

enum place : unsigned char { at_lower, basic, at_upper, between };

class Interrupter : public ClpEventHandler {
 public:
  explicit Interrupter(const std::atomic<bool> *flag) : flag_(flag) {}
  int event(Event which) override { return which == endOfIteration && flag_->load() ? 0 : -1; }
  ClpEventHandler *clone() const override { return new Interrupter(*this); }

 private:
  const std::atomic<bool> *flag_;
};

template <class Action>
int guarded(Action action) {
  try {
    action();
    return 0;
  } catch (...) {
    return -1;
  }
}

ClpSimplex::Status status_of(unsigned char where, double lower, double upper) {
  if (where == basic) return ClpSimplex::basic;
  if (upper < infinite && (where == at_upper || lower <= -infinite)) return ClpSimplex::atUpperBound;
  return lower > -infinite ? ClpSimplex::atLowerBound : ClpSimplex::isFree;
}

double value_at(ClpSimplex::Status status, double lower, double upper) {
  return status == ClpSimplex::atUpperBound ? upper : lower > -infinite ? lower : std::min(0.0, upper);
}

unsigned char place_of(ClpSimplex::Status status) {
  switch (status) {
    case ClpSimplex::basic:
      return basic;
    case ClpSimplex::atUpperBound:
      return at_upper;
    case ClpSimplex::atLowerBound:
    case ClpSimplex::isFixed:
      return at_lower;
    default:
      return between;
  }
}

// least_product is the least of weight * x over lower <= x <= upper.
double least_product(double weight, double lower, double upper) {
  if (std::fabs(weight) <= ray_tolerance) return 0;
  double bound = weight > 0 ? lower : upper;
  return std::fabs(bound) >= infinite ? -HUGE_VAL : weight * bound;
}

bool proves_infeasible(const ClpSimplex &model, const double *ray) {
  std::vector<double> combined(model.numberColumns(), 0.0);
  model.clpMatrix()->transposeTimes(1.0, ray, combined.data());
  double excess = 0;
  for (int i = 0; i < model.numberRows(); i++) {
    excess += least_product(ray[i], model.getRowLower()[i], model.getRowUpper()[i]);
  }
  for (int j = 0; j < model.numberColumns(); j++) {
    excess += least_product(-combined[j], model.getColLower()[j], model.getColUpper()[j]);
  }
  return excess > ray_tolerance;
}

}  // namespace

struct lp {
  ClpSimplex model;
  std::atomic<bool> interrupted{false};
  int perturbation;
};

lp *lp_new(int scaling, int perturbation) {
  lp *p = new lp;
  p->perturbation = perturbation ? 50 : 102;
  p->model.setLogLevel(0);
  p->model.scaling(scaling ? 3 : 0);
  p->model.setSpecialOptions(p->model.specialOptions() | skip_matrix_checks);
  Interrupter interrupter(&p->interrupted);
  p->model.passInEventHandler(&interrupter);
  const int start = 0;
  p->model.loadProblem(0, 0, &start, nullptr, nullptr, nullptr, nullptr, nullptr, nullptr, nullptr);
  return p;
}

void lp_free(lp *p) { delete p; }

int lp_delete_rows(lp *p, int count, const int *which) {
  return guarded([&] { p->model.deleteRows(count, which); });
}

int lp_delete_columns(lp *p, int count, const int *which) {
  return guarded([&] { p->model.deleteColumns(count, which); });
}

int lp_add_rows(lp *p, int count, const double *lower, const double *upper, const int *start, const int *index,
                const double *value) {
  return guarded([&] { p->model.addRows(count, lower, upper, start, index, value); });
}

int lp_add_columns(lp *p, int count, const double *lower, const double *upper, const double *cost, const int *start,
                   const int *index, const double *value) {
  return guarded([&] { p->model.addColumns(count, lower, upper, cost, start, index, value); });
}

void lp_set_bounds(lp *p, int of_rows, int count, const int *which, const double *lower, const double *upper) {
  for (int i = 0; i < count; i++) {
    if (of_rows) {
      p->model.setRowBounds(which[i], lower[i], upper[i]);
    } else {
      p->model.setColumnBounds(which[i], lower[i], upper[i]);
    }
  }
}

void lp_set_costs(lp *p, const double *cost) { p->model.chgObjCoefficients(cost); }

void lp_set_basis(lp *p, const unsigned char *columns, const unsigned char *rows) {
  ClpSimplex &model = p->model;
  if (!model.statusExists()) model.createStatus();
  for (int j = 0; j < model.numberColumns(); j++) {
    double lower = model.getColLower()[j], upper = model.getColUpper()[j];
    ClpSimplex::Status status = status_of(columns[j], lower, upper);
    model.setColumnStatus(j, status);
    model.primalColumnSolution()[j] = value_at(status, lower, upper);
  }
  for (int i = 0; i < model.numberRows(); i++) {
    double lower = model.getRowLower()[i], upper = model.getRowUpper()[i];
    ClpSimplex::Status status = status_of(rows[i], lower, upper);
    model.setRowStatus(i, status);
    model.primalRowSolution()[i] = value_at(status, lower, upper);
  }
}

void lp_slack_basis(lp *p) { p->model.allSlackBasis(true); }

lp_data lp_view(lp *p) {
  const ClpSimplex &model = p->model;
  const CoinPackedMatrix &matrix = *model.matrix();
  if (!matrix.isColOrdered() || matrix.getNumCols() != model.numberColumns() || matrix.getNumElements() == 0) return {};
  return {matrix.getVectorStarts(), matrix.getVectorLengths(), matrix.getIndices(), matrix.getElements(),
          model.objective(), model.getColLower(), model.getColUpper(), model.getRowLower(), model.getRowUpper(),
          matrix.getNumElements(), matrix.getVectorStarts()[matrix.getNumCols()]};
}

int lp_solve(lp *p, int primal, int pivot_limit, int *pivots) {
  ClpSimplex &model = p->model;
  model.setMaximumIterations(pivot_limit > 0 ? pivot_limit : INT_MAX);
  model.setPerturbation(p->perturbation);
  if (guarded([&] { primal ? model.primal() : model.dual(); }) != 0) return -1;
  *pivots += model.numberIterations();
  // Clp calls it an error when a program without entries is both infeasible and unbounded.
  const int infeasible = 1, error = 4;
  return model.status() == error && model.getNumElements() == 0 ? infeasible : model.status();
}

void lp_interrupt(lp *p, int interrupted) { p->interrupted.store(interrupted != 0); }

double lp_solution(lp *p, double *values, double *duals, double *reduced, unsigned char *columns,
                   unsigned char *rows) {
  ClpSimplex &model = p->model;
  if (!model.statusExists()) model.createStatus();
  double objective = 0;
  for (int j = 0; j < model.numberColumns(); j++) {
    values[j] = model.primalColumnSolution()[j];
    reduced[j] = model.dualColumnSolution()[j];
    columns[j] = place_of(model.getColumnStatus(j));
    objective += values[j] * model.objective()[j];
  }
  for (int i = 0; i < model.numberRows(); i++) {
    duals[i] = model.dualRowSolution()[i];
    rows[i] = place_of(model.getRowStatus(i));
  }
  return objective;
}

int lp_farkas_ray(lp *p, double *ray) {
  std::unique_ptr<double[]> found(p->model.infeasibilityRay());
  if (!found) return 0;
  int rows = p->model.numberRows();
  double size = 0;
  for (int i = 0; i < rows; i++) size = std::max(size, std::fabs(found[i]));
  // The sign of Clp's ray depends on how the solve ended.
  for (double sign : {-1.0, 1.0}) {
    for (int i = 0; i < rows; i++) ray[i] = sign * found[i] / size;
    if (size > 0 && proves_infeasible(p->model, ray)) return 1;
  }
  return 0;
}

int lp_unbounded_ray(lp *p, double *ray) {
  const ClpSimplex &model = p->model;
  std::unique_ptr<double[]> found(model.unboundedRay());
  if (!found) return 0;
  auto escapes = [](double step, double lower, double upper) {
    return (step >= -ray_tolerance || lower <= -infinite) && (step <= ray_tolerance || upper >= infinite);
  };
  std::vector<double> activity(model.numberRows(), 0.0);
  model.clpMatrix()->times(1.0, found.get(), activity.data());
  double change = 0;
  for (int j = 0; j < model.numberColumns(); j++) {
    if (!escapes(found[j], model.getColLower()[j], model.getColUpper()[j])) return 0;
    change += found[j] * model.objective()[j];
    ray[j] = found[j];
  }
  for (int i = 0; i < model.numberRows(); i++) {
    if (!escapes(activity[i], model.getRowLower()[i], model.getRowUpper()[i])) return 0;
  }
  return change < 0;
}
