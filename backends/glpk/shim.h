#include <stdbool.h>

// Every function must be called on the thread that made the program, which must have no other program.

typedef struct program program;

// As component.Status.
enum status { status_failed, status_optimal, status_infeasible, status_unbounded, status_stopped };

// As component.Vectors.
typedef struct {
  int count;
  const double *lower, *upper, *cost;
  const int *start, *index;
  const double *value;
} vectors;

typedef struct {
  enum status status;
  bool found, has_ray;
  int nodes, pivots;
} outcome;

program *program_new(void);
void program_free(program *p);
// program_fault is NULL, or what GLPK said when it gave up. The program is then lost, and calls do nothing.
const char *program_fault(program *p);
// program_interrupt may be called from any thread.
void program_interrupt(program *p, bool interrupted);

void program_delete(program *p, bool rows, int count, const int *which);
void program_add(program *p, bool rows, vectors added);
void program_set_bounds(program *p, bool rows, int count, const int *which, const double *lower, const double *upper);
void program_set_costs(program *p, const double *cost);
void program_set_basis(program *p, const unsigned char *columns, const unsigned char *rows);

// The ray must have room for the rows and for the columns.
outcome simplex_solve(program *p, bool primal, int pivot_limit, double *ray);
void simplex_solution(program *p, double *values, double *duals, double *reduced, unsigned char *columns, unsigned char *rows);

double simplex_objective(program *p);

outcome search_solve(program *p, const bool *integer, double cutoff, int node_limit, bool cuts, double *values);
