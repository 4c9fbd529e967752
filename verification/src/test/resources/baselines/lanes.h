// Normal numbers and exp for a block of paths, in loops that a C compiler vectorises.
#include <math.h>
#include <stdint.h>
#include "common.h"

enum { WIDTH = 80 };
#define LANES for (int p = 0; p < WIDTH; p++)
typedef double lanes[WIDTH] __attribute__((aligned(64)));
typedef union { double real; uint64_t bits; } word;

static uint64_t generators[4][WIDTH] __attribute__((aligned(64)));

static void seed_lanes(void) {
    for (int k = 0; k < 4; k++) LANES generators[k][p] = next_seed();
}

// In [1, 2).
static inline double lane_uniform(int p) {
    uint64_t bits = xoshiro(&generators[0][p], &generators[1][p], &generators[2][p], &generators[3][p]);
    return (word){.bits = bits >> 12 | (word){1.0}.bits}.real;
}

// For x < 709: a power of two times the Taylor series of the rest, to 2e-16.
static inline double lane_exp(double x) {
    x = fmax(x, -708);
    double twos = rint(x / M_LN2), rest = fma(-twos, 0x1.a39ef35793c76p-33, fma(-twos, 0x1.62e42feep-1, x));
    double sum = 1 / 479001600., term = sum;
#pragma GCC unroll 12
    for (int n = 12; n > 0; n--) sum = sum * rest + (term *= n);
    return (word){.bits = (word){sum}.bits + ((word){twos + 0x1.8p52}.bits << 52)}.real;
}

// For normal x > 0: the exponent, and the series of 2 atanh for a mantissa near 1.
static inline double lane_log(double x) {
    uint64_t biased = ((word){x}.bits - (word){M_SQRT1_2}.bits + (word){1.0}.bits) >> 52;
    double twos = (word){.bits = (word){0x1p52}.bits | biased}.real - (0x1p52 + 1023);
    double mantissa = (word){.bits = (word){x}.bits - ((biased - 1023) << 52)}.real;
    double ratio = (mantissa - 1) / (mantissa + 1), square = ratio * ratio, sum = 2 / 17.;
#pragma GCC unroll 8
    for (int n = 15; n > 0; n -= 2) sum = sum * square + 2. / n;
    return sum * ratio + twos * M_LN2;
}

// The Box-Muller transform. Taylor series give a point on a quarter of the circle, and its fourth power the angle.
static inline void lane_normals(double *restrict first, double *restrict second) {
    LANES {
        first[p] = 2 - lane_uniform(p);
        second[p] = (lane_uniform(p) - 1.5) * M_PI_2;
    }
    LANES first[p] = sqrt(fabs(2 * lane_log(first[p])));
    LANES {
        double minus_square = -second[p] * second[p], even = 1 / 479001600., odd = even / 13, re = even, im = odd;
#pragma GCC unroll 6
        for (int n = 12; n > 0; n -= 2) {
            re = re * minus_square + (even *= n * (n - 1));
            im = im * minus_square + (odd *= n * (n + 1));
        }
        im *= second[p];
        double twice_re = 1 - 2 * im * im, twice_im = 2 * re * im;
        second[p] = first[p] * 2 * twice_re * twice_im;
        first[p] *= 1 - 2 * twice_im * twice_im;
    }
}
