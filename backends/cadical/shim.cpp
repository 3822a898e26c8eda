#include "shim.h"

#include <atomic>
#include <cadical.hpp>

struct sat : CaDiCaL::Terminator {
  std::atomic<bool> interrupted{false};
  CaDiCaL::Solver solver;
  bool terminate() override { return interrupted.load(); }
};

const char *sat_version(void) { return CaDiCaL::Solver::version(); }

sat *sat_new(void) {
  sat *s = new sat;
  s->solver.set("quiet", 1);
  // Its first guesses ignore the preferred phases.
  s->solver.set("lucky", 0);
  s->solver.connect_terminator(s);
  return s;
}

void sat_free(sat *s) { delete s; }

void sat_interrupt(sat *s, int on) { s->interrupted = on; }

int sat_solve(sat *s, int variables, const int *clauses, long literals, const int *prefer, long preferred, int conflicts,
              char *values) try {
  CaDiCaL::Solver &solver = s->solver;
  solver.reserve(variables);
  for (long i = 0; i < literals; i++) solver.add(clauses[i]);
  for (long i = 0; i < preferred; i++) solver.phase(prefer[i]);
  solver.limit("conflicts", conflicts > 0 ? conflicts : -1);
  const int satisfiable = 10, unsatisfiable = 20, outcome = solver.solve();
  if (outcome != satisfiable) return outcome == unsatisfiable ? sat_infeasible : sat_stopped;
  for (int v = 1; v <= variables; v++) values[v] = solver.val(v) > 0;
  return sat_satisfied;
} catch (...) {
  return sat_failed;
}
