// The ring of 20 populations at size 100 by Euler-Maruyama. The delayed power is evaluated once and remembered.
#include "lanes.h"

enum { SIZE = 100, PATHS = 2000, STEPS = 1000, COUNT = 20, BIRTH = 30, REPRESSION = 70, DEATH = 110 };

static lanes x[COUNT], noise[COUNT], parents[BIRTH][COUNT], crowding[REPRESSION][COUNT], rivals[DEATH][COUNT];

static void remember(int k, int i) {
    double *restrict a = parents[k % BIRTH][i], *restrict b = crowding[k % REPRESSION][i], *restrict c = rivals[k % DEATH][i];
    LANES a[p] = c[p] = x[i][p], b[p] = 2.5 * lane_log(fmax(x[i][p] / 3, 1e-100));
    LANES b[p] = 1 + lane_exp(b[p]);
}

int main(void) {
    static lanes next[COUNT];
    const double step = 0.01, start = seconds();
    tally ends[COUNT] = {{0}};
    seed_lanes();
    for (int done = 0; done < PATHS; done += WIDTH) {
        for (int i = 0; i < COUNT; i++) {
            LANES x[i][p] = 1 + 0.05 * i;
            for (int k = 0; k < DEATH; k++) remember(k, i);
        }
        for (int k = 0; k < STEPS; k++) {
            for (int i = 0; i < COUNT; i += 2) lane_normals(noise[i], noise[i + 1]);
            for (int i = 0; i < COUNT; i++) {
                const double *a = parents[k % BIRTH][i], *b = crowding[k % REPRESSION][(i + COUNT - 1) % COUNT];
                const double *c = rivals[k % DEATH][(i + 1) % COUNT];
                LANES next[i][p] = lane_log(1 + x[i][p] + c[p]);
                LANES {
                    double in = step * (1 + 0.5 * a[p]) / b[p], out = step * x[i][p] * next[i][p];
                    next[i][p] = fmax(x[i][p] + in - out + sqrt(fabs(in + out) / SIZE) * noise[i][p], 0);
                }
            }
            for (int i = 0; i < COUNT; i++) {
                remember(k, i);
                LANES x[i][p] = next[i][p];
            }
        }
        for (int i = 0; i < COUNT; i++) LANES note(&ends[i], x[i][p]);
    }
    report(start, ends, COUNT);
}
