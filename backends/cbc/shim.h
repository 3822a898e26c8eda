// A C face for CbcModel, which unlike Cbc's own C interface can be interrupted and keeps no global state.
#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct mip mip;

// The statuses have the values of component.Status.
enum { mip_failed, mip_optimal, mip_infeasible, mip_unbounded, mip_stopped };

typedef struct {
  int status, found, nodes, pivots;
} mip_outcome;

// mip_new returns NULL if Cbc threw an exception.
mip *mip_new(int rows, const double *row_lower, const double *row_upper, int columns, const double *lower,
             const double *upper, const double *cost, const int *start, const int *index, const double *value,
             const bool *integer);
void mip_free(mip *p);
mip_outcome mip_solve(mip *p, double cutoff, int node_limit, int cuts, int strong, double *values);
// mip_interrupt may be called from any thread.
void mip_interrupt(mip *p);

#ifdef __cplusplus
}
#endif
