// What the baselines in C share: random bits, the clock and the form of the answer.
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <time.h>

// SplitMix64 (Steele, Lea and Flood 2014).
static uint64_t next_seed(void) {
    static uint64_t counter = 2021;
    uint64_t mixed = counter += 0x9e3779b97f4a7c15;
    mixed = (mixed ^ (mixed >> 30)) * 0xbf58476d1ce4e5b9;
    mixed = (mixed ^ (mixed >> 27)) * 0x94d049bb133111eb;
    return mixed ^ (mixed >> 31);
}

// xoshiro256++ (Blackman and Vigna 2021).
static inline uint64_t xoshiro(uint64_t *a, uint64_t *b, uint64_t *c, uint64_t *d) {
    uint64_t sum = *a + *d, out = (sum << 23 | sum >> 41) + *a, ca = *c ^ *a, db = *d ^ *b;
    *c = ca ^ (*b << 17);
    *b ^= ca;
    *a ^= db;
    *d = db << 45 | db >> 19;
    return out;
}

static double seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec + 1e-9 * now.tv_nsec;
}

typedef struct { double count, sum, squares; } tally;

static inline void note(tally *t, double value) {
    t->count++;
    t->sum += value;
    t->squares += value * value;
}

// Prints the seconds since the start, then the mean and standard deviation of each variable.
static void report(double start, const tally *tallies, int variables) {
    printf("%.6f", seconds() - start);
    for (const tally *t = tallies; t < tallies + variables; t++)
        printf(" %.9g %.9g", t->sum / t->count, sqrt((t->squares - t->sum * t->sum / t->count) / (t->count - 1)));
    printf("\n");
}
