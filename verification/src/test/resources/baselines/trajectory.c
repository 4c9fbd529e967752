// holling3 with a = 6 and tau = 0.3, as a compiled right-hand side for deSolve.
#include <R_ext/Rdynload.h>
#include <math.h>

typedef void history(double time, int *variables, int count, double *values);

static history *look_back;
static double survivors;

void prepare(void (*parameters)(int *, double *)) {
    look_back = (history *) R_GetCCallable("deSolve", "lagvalue");
    survivors = 2 * exp(-0.3);
}

static double hunt(const double *state) { return state[1] * exp(-state[1] / state[0]); }

void rates(int *count, double *time, double *state, double *change, double *outputs, int *sizes) {
    int variables[] = {0, 1};
    double earlier[] = {16, 6};
    if (*time > 0.3) look_back(*time - 0.3, variables, 2, earlier);
    change[0] = state[0] * (2 - state[0] / 10) - 6 * hunt(state);
    change[1] = survivors * hunt(earlier) - state[1];
}
