// holling3 at size 100 by Euler-Maruyama, counted in individuals.
#include "lanes.h"

enum { SIZE = 100, PATHS = 20000, STEPS = 5000, DELAY = 40 };

static lanes prey, predators, hunt, prey_noise, predator_noise, hunted[DELAY];

int main(void) {
    const double step = 0.01, survivors = 2 * exp(-DELAY * step), start = seconds();
    tally ends[2] = {{0}};
    seed_lanes();
    for (int done = 0; done < PATHS; done += WIDTH) {
        LANES prey[p] = 16 * SIZE, predators[p] = 6 * SIZE;
        for (int k = 0; k < DELAY; k++) LANES hunted[k][p] = 6 * SIZE * exp(-6 / 16.);
        for (int k = 0; k < STEPS; k++) {
            double *restrict earlier = hunted[k % DELAY];
            lane_normals(prey_noise, predator_noise);
            LANES hunt[p] = predators[p] * lane_exp(-predators[p] / fmax(prey[p], 1e-300));
            LANES {
                double u = prey[p], v = predators[p];
                double u_in = 2 * step * u, u_out = 2 * step / (20 * SIZE) * u * u + 5.5 * step * hunt[p];
                double v_in = survivors * step * earlier[p], v_out = step * v;
                earlier[p] = hunt[p];
                prey[p] = fmax(u + u_in - u_out + sqrt(u_in + u_out) * prey_noise[p], 0);
                predators[p] = fmax(v + v_in - v_out + sqrt(v_in + v_out) * predator_noise[p], 0);
            }
        }
        LANES note(&ends[0], prey[p] / SIZE), note(&ends[1], predators[p] / SIZE);
    }
    report(start, ends, 2);
}
