#include <string.h>

#include "program.h"

// The simplex method has no callback, so it runs for this many pivots between looks at the interruption.
static const int slice = 2000;

// match gives each basic column a row of its own among the nonbasic ones, by augmenting paths.
static bool match(glp_prob *lp, int column, int *owner, int *seen, int stamp) {
  int length = glp_get_mat_col(lp, column, NULL, NULL), *rows = glp_alloc(length + 1, sizeof(int));
  glp_get_mat_col(lp, column, rows, NULL);
  bool matched = false;
  for (int displace = 0; displace < 2; displace++) {
    for (int e = 1; e <= length && !matched; e++) {
      int i = rows[e];
      if (glp_get_row_stat(lp, i) == GLP_BS || seen[i] == stamp || (owner[i] != 0 && !displace)) continue;
      seen[i] = stamp;
      if ((matched = owner[i] == 0 || match(lp, owner[i], owner, seen, stamp))) owner[i] = column;
    }
  }
  glp_free(rows);
  return matched;
}

// repair_basis keeps what it can of an edited basis. GLPK refuses one with too many or too few members, and fails an
// assertion on one whose pattern of entries is singular.
static void repair_basis(glp_prob *lp) {
  int rows = glp_get_num_rows(lp), *owner = glp_alloc(2 * (rows + 1), sizeof(int)), *seen = owner + rows + 1;
  memset(owner, 0, 2 * (rows + 1) * sizeof(int));
  for (int j = 1; j <= glp_get_num_cols(lp); j++) {
    if (glp_get_col_stat(lp, j) == GLP_BS && !match(lp, j, owner, seen, j)) glp_set_col_stat(lp, j, GLP_NL);
  }
  for (int i = 1; i <= rows; i++) {
    if (owner[i] == 0) glp_set_row_stat(lp, i, GLP_BS);
  }
  glp_free(owner);
}

enum status simplex(program *p, bool primal, int pivot_limit, int *pivots) {
  glp_prob *lp = p->lp;
  glp_smcp settings;
  glp_init_smcp(&settings);
  settings.msg_lev = GLP_MSG_OFF;
  settings.meth = primal ? GLP_PRIMAL : GLP_DUALP;
  // GLPK scales the costs down to 1000 at most, and the tolerance grows with that.
  settings.tol_dj = 1e-11;
  // Far beyond the usual count, the method is cycling.
  double cycling = 20000 + 50.0 * (glp_get_num_rows(lp) + glp_get_num_cols(lp));
  if (!glp_bf_exists(lp)) repair_basis(lp);
  bool scaled = false;
  for (int faults = 0; *pivots < cycling;) {
    settings.it_lim = pivot_limit > 0 && pivot_limit - *pivots < slice ? pivot_limit - *pivots : slice;
    glp_set_it_cnt(lp, 0);
    int code = glp_simplex(lp, &settings);
    *pivots += glp_get_it_cnt(lp);
    if (code == GLP_EBOUND) return status_infeasible;
    if (code == GLP_EITLIM) {
      if (atomic_load(&p->interrupted) || (pivot_limit > 0 && *pivots >= pivot_limit)) return status_stopped;
      continue;
    }
    if (code == 0) {
      int status = glp_get_status(lp);
      if (status == GLP_OPT) return status_optimal;
      if (status == GLP_NOFEAS) return status_infeasible;
      if (status == GLP_UNBND && scaled) return status_unbounded;
      if (status == GLP_UNBND) {
        // The entry that bounds the ray may only have been too small to pivot on.
        glp_scale_prob(lp, GLP_SF_GM | GLP_SF_EQ | GLP_SF_2N);
        scaled = true;
        continue;
      }
      // The dual method has found no dual solution, which leaves open whether there is a primal one.
      if (settings.meth == GLP_PRIMAL) break;
      settings.meth = GLP_PRIMAL;
    } else if (++faults <= 2) {
      glp_std_basis(lp);
      settings.meth = faults == 1 ? GLP_DUALP : GLP_PRIMAL;
    } else {
      break;
    }
  }
  return status_failed;
}

// find_ray reads it off the tableau's row or column at which the method stopped. Rows are variables 1 to m there.
static bool find_ray(glp_prob *lp, enum status status, double *ray) {
  int m = glp_get_num_rows(lp), n = glp_get_num_cols(lp), k = glp_get_unbnd_ray(lp);
  if (k == 0 || glp_get_num_nz(lp) == 0 || !glp_bf_exists(lp)) return false;
  bool is_basic = (k <= m ? glp_get_row_stat(lp, k) : glp_get_col_stat(lp, k - m)) == GLP_BS;
  if (is_basic != (status == status_infeasible)) return false;
  int *index = glp_alloc(m + n + 1, sizeof(int));
  double *value = glp_alloc(m + n + 1, sizeof(double));
  if (is_basic) {
    bool below = k <= m ? glp_get_row_prim(lp, k) < glp_get_row_lb(lp, k) : glp_get_col_prim(lp, k - m) < glp_get_col_lb(lp, k - m);
    double sign = below ? 1 : -1;
    if (k <= m) ray[k - 1] = sign;
    for (int e = glp_eval_tab_row(lp, k, index, value); e > 0; e--) {
      if (index[e] <= m) ray[index[e] - 1] = -sign * value[e];
    }
  } else {
    double sign = (k <= m ? glp_get_row_dual(lp, k) : glp_get_col_dual(lp, k - m)) < 0 ? 1 : -1;
    if (k > m) ray[k - m - 1] = sign;
    for (int e = glp_eval_tab_col(lp, k, index, value); e > 0; e--) {
      if (index[e] > m) ray[index[e] - m - 1] = sign * value[e];
    }
  }
  glp_free(index);
  glp_free(value);
  return true;
}

outcome simplex_solve(program *p, bool primal, int pivot_limit, double *ray) {
  GUARD(p, (outcome){0});
  outcome result = {0};
  result.status = simplex(p, primal, pivot_limit, &result.pivots);
  int status = glp_get_status(p->lp);
  if ((result.status == status_infeasible && status == GLP_NOFEAS) || result.status == status_unbounded) {
    result.has_ray = find_ray(p->lp, result.status, ray);
  }
  return result;
}

static unsigned char place_of(int status) {
  return status == GLP_BS ? basic : status == GLP_NU ? at_upper : status == GLP_NF ? between : at_lower;
}

void simplex_solution(program *p, double *values, double *duals, double *reduced, unsigned char *columns, unsigned char *rows) {
  GUARD(p, );
  for (int j = 0; j < glp_get_num_cols(p->lp); j++) {
    values[j] = glp_get_col_prim(p->lp, j + 1);
    reduced[j] = glp_get_col_dual(p->lp, j + 1);
    columns[j] = place_of(glp_get_col_stat(p->lp, j + 1));
  }
  for (int i = 0; i < glp_get_num_rows(p->lp); i++) {
    duals[i] = glp_get_row_dual(p->lp, i + 1);
    rows[i] = place_of(glp_get_row_stat(p->lp, i + 1));
  }
}

double simplex_objective(program *p) { return p->lp ? glp_get_obj_val(p->lp) : 0; }
