// A C face for ClpSimplex. Clp's own C interface can neither interrupt a solve nor catch its exceptions.
#ifdef __cplusplus
extern "C" {
#endif

typedef struct lp lp;

lp *lp_new(int scaling, int perturbation);
void lp_free(lp *p);

// The edits return 0, or -1 if Clp threw an exception.
int lp_delete_rows(lp *p, int count, const int *which);
int lp_delete_columns(lp *p, int count, const int *which);
int lp_add_rows(lp *p, int count, const double *lower, const double *upper, const int *start, const int *index,
                const double *value);
int lp_add_columns(lp *p, int count, const double *lower, const double *upper, const double *cost, const int *start,
                   const int *index, const double *value);
void lp_set_bounds(lp *p, int of_rows, int count, const int *which, const double *lower, const double *upper);
void lp_set_costs(lp *p, const double *cost);
// Places are coded as in component.Basis.
void lp_set_basis(lp *p, const unsigned char *columns, const unsigned char *rows);
void lp_slack_basis(lp *p);

// lp_data points into the program, until the next edit.
typedef struct {
  const int *start, *length, *index;
  const double *value, *cost, *lower, *upper, *row_lower, *row_upper;
  // The entries lie among the first span of index and value.
  int entries, span;
} lp_data;
lp_data lp_view(lp *p);

// lp_solve returns Clp's status, or -1 after an exception.
int lp_solve(lp *p, int primal, int pivot_limit, int *pivots);
// lp_interrupt may be called from any thread. It holds until it is called with 0.
void lp_interrupt(lp *p, int interrupted);

double lp_solution(lp *p, double *values, double *duals, double *reduced, unsigned char *columns, unsigned char *rows);
// The rays return 1 if they wrote a ray that they have checked.
int lp_farkas_ray(lp *p, double *ray);
int lp_unbounded_ray(lp *p, double *ray);

#ifdef __cplusplus
}
#endif
