package org.mora.solver.internal.numerics;

import org.hipparchus.special.Erf;

/**
 * Turns a standard normal number into a Poisson count with the same quantile, so that runs which share their normal
 * numbers get nearly the same counts. Large means use the Cornish-Fisher expansion (Giles 2016, ACM TOMS 42), and the
 * others a sum of the distribution.
 */
public final class PoissonQuantile {
    /** From this mean on, the expansion misplaces the steps of the distribution by under a hundredth of a count, even in the tails. */
    private static final double LARGE_MEAN = 16;

    /** That holds down to this share of the way from the mean to zero. Above the other mean, no draw gets there. */
    private static final double LOWER_TAIL = 0.6;

    private static final double NO_LOWER_TAIL = 400;

    /** The normal distribution is a cubic on each cell, which is right to 1e-10. Beyond the table it is 0 or 1. */
    private static final int CELLS_PER_UNIT = 64;

    private static final int REACH = 7;
    private static final double[] VALUES = new double[2 * REACH * CELLS_PER_UNIT + 2];
    private static final double[] SLOPES = new double[VALUES.length];

    static {
        for (int k = 0; k < VALUES.length; k++) {
            double z = (double) k / CELLS_PER_UNIT - REACH;
            VALUES[k] = Erf.erfc(-z / Math.sqrt(2)) / 2;
            SLOPES[k] = StrictMath.exp(-z * z / 2) / Math.sqrt(2 * Math.PI) / CELLS_PER_UNIT;
        }
    }

    private PoissonQuantile() {}

    public static double of(double mean, double z) {
        double sd = Math.sqrt(mean);
        if (mean > NO_LOWER_TAIL || (mean >= LARGE_MEAN && z > -LOWER_TAIL * sd)) {
            double square = z * z;
            double third = (-8.0 / 405 + square * (7.0 / 810 + square * (1.0 / 270))) / sd;
            double skew = 1.0 / 3 + square * (1.0 / 6) + (third - z * (1.0 / 36 + square * (1.0 / 72))) / sd;
            return Math.max(0, Math.floor(mean + sd * z + skew));
        }
        double left = normalDistribution(z);
        // Spares the exponential where nearly nothing happens.
        if (left <= 1 - mean) {
            return 0;
        }
        double count = 0;
        for (double term = Math.exp(-mean); left > term && term > 0; term *= mean / ++count) {
            left -= term;
        }
        return count;
    }

    private static double normalDistribution(double z) {
        double place = (Math.max(-REACH, Math.min(REACH, z)) + REACH) * CELLS_PER_UNIT;
        int k = (int) place;
        double s = place - k;
        double rise = VALUES[k + 1] - VALUES[k];
        return VALUES[k] + s * (rise + (1 - s) * ((1 - s) * (SLOPES[k] - rise) - s * (SLOPES[k + 1] - rise)));
    }
}
