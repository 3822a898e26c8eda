// What the C files share.
#include <glpk.h>
#include <math.h>
#include <setjmp.h>
#include <stdatomic.h>

#include "shim.h"

struct program {
  glp_prob *lp;
  atomic_bool interrupted;
  jmp_buf escape;
  char fault[256];
};

// GUARD starts each function that calls GLPK, which would abort on an error unless its hook jumps out.
#define GUARD(p, result)                    \
  if (!(p)->lp) return result;              \
  if (setjmp((p)->escape)) {                \
    (p)->lp = NULL;                         \
    glp_free_env();                         \
    return result;                          \
  }

// As the places of component.Basis.
enum place { at_lower, basic, at_upper, between };

void set_bounds(glp_prob *lp, bool row, int number, double lower, double upper);
// simplex solves from the current basis. It adds to *pivots.
enum status simplex(program *p, bool primal, int pivot_limit, int *pivots);
