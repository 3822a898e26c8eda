#include <float.h>

#include "program.h"

static const double integrality = 1e-7;

typedef struct {
  program *program;
  double cutoff;
  int nodes, node_limit;
} search;

static void steer(glp_tree *tree, void *info) {
  search *s = info;
  glp_prob *lp = glp_ios_get_prob(tree);
  int open, made;
  glp_ios_tree_size(tree, &open, NULL, &made);
  s->nodes = made - open;
  if (atomic_load(&s->program->interrupted) || (s->node_limit > 0 && s->nodes >= s->node_limit)) glp_ios_terminate(tree);
  // GLPK has no cutoff. A row that nothing satisfies closes the node, and is not passed on to any other.
  if (glp_ios_reason(tree) == GLP_IROWGEN && glp_get_obj_val(lp) >= s->cutoff) {
    glp_set_row_bnds(lp, glp_add_rows(lp, 1), GLP_LO, 1, 0);
  }
}

// make_integer also rounds the bounds, as GLPK demands.
static void make_integer(glp_prob *lp, int j) {
  double lower = glp_get_col_lb(lp, j), upper = glp_get_col_ub(lp, j);
  glp_set_col_kind(lp, j, GLP_IV);
  set_bounds(lp, false, j, lower == -DBL_MAX ? -INFINITY : ceil(lower - integrality),
             upper == DBL_MAX ? INFINITY : floor(upper + integrality));
}

outcome search_solve(program *p, const bool *integer, double cutoff, int node_limit, bool cuts, double *values) {
  GUARD(p, (outcome){0});
  glp_prob *lp = p->lp;
  for (int j = 0; j < glp_get_num_cols(lp); j++) {
    if (integer[j]) make_integer(lp, j + 1);
  }
  outcome result = {0};
  if ((result.status = simplex(p, false, 0, &result.pivots)) != status_optimal) return result;

  search s = {p, cutoff, 0, node_limit};
  glp_iocp settings;
  glp_init_iocp(&settings);
  settings.msg_lev = GLP_MSG_OFF;
  settings.cb_func = steer;
  settings.cb_info = &s;
  settings.mip_gap = 0;
  // The default would pass over a solution that is better by less than 1e-7 of its cost. Zero is not allowed.
  settings.tol_obj = 1e-13;
  settings.tol_int = integrality;
  settings.mir_cuts = settings.cov_cuts = cuts ? GLP_ON : GLP_OFF;
  glp_set_it_cnt(lp, 0);
  int code = glp_intopt(lp, &settings), status = glp_mip_status(lp);
  result.nodes = s.nodes;
  result.pivots += glp_get_it_cnt(lp);
  result.found = status == GLP_OPT || status == GLP_FEAS;
  for (int j = 0; result.found && j < glp_get_num_cols(lp); j++) values[j] = glp_mip_col_val(lp, j + 1);
  if (code != 0) {
    result.status = code == GLP_ESTOP ? status_stopped : status_failed;
  } else {
    result.status = status == GLP_OPT ? status_optimal : status == GLP_NOFEAS ? status_infeasible : status_failed;
  }
  return result;
}
