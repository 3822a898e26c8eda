// A C face for CaDiCaL, which unlike its own C interface can set phases and catches exceptions.
#ifdef __cplusplus
extern "C" {
#endif

typedef struct sat sat;

// The statuses have the values of component.Status.
enum { sat_failed = 0, sat_satisfied = 1, sat_infeasible = 2, sat_stopped = 4 };

const char *sat_version(void);
sat *sat_new(void);
void sat_free(sat *s);
// sat_solve fills values[1] to values[variables] if the formula is satisfied.
int sat_solve(sat *s, int variables, const int *clauses, long literals, const int *prefer, long preferred, int conflicts,
              char *values);
// sat_interrupt may be called from any thread. It holds until it is called with zero.
void sat_interrupt(sat *s, int on);

#ifdef __cplusplus
}
#endif
