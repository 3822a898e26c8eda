#include "program.h"

#include <stdlib.h>
#include <string.h>

static void escape(void *info) { longjmp(((program *)info)->escape, 1); }

// keep_output keeps GLPK off standard output, and remembers what it says of an error.
static int keep_output(void *info, const char *text) {
  program *p = info;
  if (glp_at_error()) strncat(p->fault, text, sizeof p->fault - 1 - strlen(p->fault));
  return 1;
}

program *program_new(void) {
  program *p = calloc(1, sizeof *p);
  if (!p) abort();
  glp_term_hook(keep_output, p);
  p->lp = glp_create_prob();
  glp_error_hook(escape, p);
  return p;
}

void program_free(program *p) {
  glp_free_env();
  free(p);
}

const char *program_fault(program *p) { return p->lp ? NULL : p->fault; }

void program_interrupt(program *p, bool interrupted) { atomic_store(&p->interrupted, interrupted); }

void set_bounds(glp_prob *lp, bool row, int number, double lower, double upper) {
  int type = isinf(lower) ? (isinf(upper) ? GLP_FR : GLP_UP) : isinf(upper) ? GLP_LO : lower == upper ? GLP_FX : GLP_DB;
  (row ? glp_set_row_bnds : glp_set_col_bnds)(lp, number, type, lower, upper);
}

void program_delete(program *p, bool rows, int count, const int *which) {
  GUARD(p, );
  if (count == 0) return;
  int *numbers = glp_alloc(count + 1, sizeof(int));
  for (int i = 0; i < count; i++) numbers[i + 1] = which[i] + 1;
  (rows ? glp_del_rows : glp_del_cols)(p->lp, count, numbers);
  glp_free(numbers);
}

void program_add(program *p, bool rows, vectors added) {
  GUARD(p, );
  if (added.count == 0) return;
  int others = rows ? glp_get_num_cols(p->lp) : glp_get_num_rows(p->lp);
  int first = (rows ? glp_add_rows : glp_add_cols)(p->lp, added.count);
  // GLPK refuses an index that comes twice, so place says where each already stands in the vector.
  int *index = glp_alloc(others + 1, sizeof(int)), *place = glp_alloc(others + 1, sizeof(int));
  double *value = glp_alloc(others + 1, sizeof(double));
  memset(place, 0, (others + 1) * sizeof(int));
  for (int i = 0; i < added.count; i++) {
    int length = 0;
    for (int e = added.start[i]; e < added.start[i + 1]; e++) {
      int other = added.index[e] + 1;
      if (place[other] == 0) {
        place[other] = ++length;
        index[length] = other;
        value[length] = 0;
      }
      value[place[other]] += added.value[e];
    }
    for (int e = 1; e <= length; e++) place[index[e]] = 0;
    (rows ? glp_set_mat_row : glp_set_mat_col)(p->lp, first + i, length, index, value);
    set_bounds(p->lp, rows, first + i, added.lower[i], added.upper[i]);
    if (!rows) glp_set_obj_coef(p->lp, first + i, added.cost[i]);
  }
  glp_free(index);
  glp_free(place);
  glp_free(value);
}

void program_set_bounds(program *p, bool rows, int count, const int *which, const double *lower, const double *upper) {
  GUARD(p, );
  for (int i = 0; i < count; i++) set_bounds(p->lp, rows, which[i] + 1, lower[i], upper[i]);
}

void program_set_costs(program *p, const double *cost) {
  GUARD(p, );
  for (int j = 0; j < glp_get_num_cols(p->lp); j++) glp_set_obj_coef(p->lp, j + 1, cost[j]);
}

// GLPK corrects a nonbasic status that does not fit the bounds.
static int status_of(unsigned char place) { return place == basic ? GLP_BS : place == at_upper ? GLP_NU : GLP_NL; }

void program_set_basis(program *p, const unsigned char *columns, const unsigned char *rows) {
  GUARD(p, );
  for (int j = 0; j < glp_get_num_cols(p->lp); j++) glp_set_col_stat(p->lp, j + 1, status_of(columns[j]));
  for (int i = 0; i < glp_get_num_rows(p->lp); i++) glp_set_row_stat(p->lp, i + 1, status_of(rows[i]));
}
