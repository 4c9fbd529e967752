// The jump process of holling3 at size 1000, by Gillespie's direct method with a queue of maturing predators.
#include "common.h"

enum { SIZE = 1000, PATHS = 100, QUEUE = 1 << 16 };

static uint64_t state[4];
static double arrivals[QUEUE];

static inline double uniform(void) { return (xoshiro(state, state + 1, state + 2, state + 3) >> 11) * 0x1p-53; }

static inline double exponential(void) { return -log(1 - uniform()); }

int main(void) {
    const double end = 2, delay = 0.4, survivors = 2 * exp(-delay), start = seconds();
    tally ends[2] = {{0}};
    for (int k = 0; k < 4; k++) state[k] = next_seed();
    for (int path = 0; path < PATHS; path++) {
        double u = 16 * SIZE, v = 6 * SIZE, t = 0, earlier = survivors * v * exp(-v / u);
        unsigned head = 0, tail = 0;
        for (double due = exponential() / earlier; due < delay; due += exponential() / earlier) arrivals[tail++] = due;
        for (;;) {
            double hunt = u > 0 ? v * exp(-v / u) : 0;
            double birth = 2 * u, death = birth + 2. / (20 * SIZE) * u * u + 5.5 * hunt;
            double conception = death + survivors * hunt, total = conception + v;
            t += exponential() / total;
            if (head != tail && arrivals[head % QUEUE] <= fmin(t, end)) {
                t = arrivals[head++ % QUEUE];
                v++;
                continue;
            }
            if (t > end) break;
            double drawn = uniform() * total;
            if (drawn < birth) u++;
            else if (drawn < death) u--;
            else if (drawn < conception) arrivals[tail++ % QUEUE] = t + delay;
            else v--;
        }
        note(&ends[0], u / SIZE);
        note(&ends[1], v / SIZE);
    }
    report(start, ends, 2);
}
