package org.mora.solver.internal.bifurcation.curves;

import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.numerics.Vectors;

/**
 * Where a curve goes as one variable tends to zero or to infinity. Models are often singular there (a ratio of two
 * vanishing populations), so the variable is halved or doubled a few times and the points are extrapolated.
 *
 * @param point the limit; at infinity only its place in the plane is a limit, and the rest is from {@code near}
 * @param near the last point that was really computed
 * @param before the one before it, twice as far from the limit
 */
record Limit(double[] point, double[] near, double[] before) {
    private static final int ORDER = 4;
    private static final int MOST_LEVELS = 30;
    private static final double TOLERANCE = 1e-10;
    private static final double ACCEPTABLE = 1e-6;
    private static final double SLOWEST = 0.9;
    private static final double VANISHED = 1e-2;

    /** Returns null unless there is a limit within {@code reach} of the start. */
    static @Nullable Limit of(
            Corrector corrector, double[] start, double[] tangent, int entry, boolean infinite, double reach) {
        double factor = infinite ? 2 : 0.5;
        double[][] row = {start};
        double[] last = start;
        double[] guess = Vectors.moved(start, (factor - 1) * start[entry] / tangent[entry], tangent);
        guess = infinite ? outwards(start, guess, 0.5) : guess;
        Limit best = null;
        double bestError = ACCEPTABLE;
        double lastStride = Double.POSITIVE_INFINITY;
        boolean crawls = false;
        for (int level = 1; level <= MOST_LEVELS && bestError > TOLERANCE; level++) {
            guess[entry] = last[entry] * factor;
            double[] next = Numbers.allFinite(guess) ? corrector.solveHolding(guess, entry) : null;
            if (next == null || PlaneGeometry.planarDistance(start, next) > reach) {
                break;
            }
            double[][] extended = extend(row, next);
            double[] estimate = extended[extended.length - 1].clone();
            double error = PlaneGeometry.planarDistance(estimate, row[row.length - 1]);
            double stride = PlaneGeometry.planarDistance(last, next);
            if (level >= ORDER && error < bestError) {
                // Strides that hardly shrink add up to far more than the last of them, so the error is not known.
                crawls = stride > TOLERANCE && stride > SLOWEST * lastStride;
                bestError = error;
                best = new Limit(tidy(corrector, estimate, next, infinite), next, last);
            }
            guess = Vectors.between(last, next, 1 + factor);
            guess = infinite ? outwards(next, guess, 0.25) : guess;
            last = next;
            lastStride = stride;
            row = extended;
        }
        return best == null || crawls || Math.max(Math.abs(best.point[0] - 0.5), Math.abs(best.point[1] - 0.5)) > 0.5
                ? null
                : best;
    }

    /** On the way to infinity the state's steps double while those in the plane halve. */
    private static double[] outwards(double[] from, double[] guess, double share) {
        for (int axis = 0; axis < Frame.STATE; axis++) {
            guess[axis] = from[axis] + share * (guess[axis] - from[axis]);
        }
        return guess;
    }

    /** The next row of Richardson's table. */
    private static double[][] extend(double[][] row, double[] point) {
        double[][] extended = new double[Math.min(row.length + 1, ORDER)][];
        extended[0] = point;
        for (int k = 1; k < extended.length; k++) {
            extended[k] = Vectors.between(extended[k - 1], row[k - 1], -1.0 / ((1 << k) - 1));
        }
        return extended;
    }

    private static double[] tidy(Corrector corrector, double[] estimate, double[] near, boolean infinite) {
        for (int i = Frame.STATE; i < estimate.length; i++) {
            boolean bounded = corrector.isPositive(i) || corrector.lowest(i) == 0;
            if (infinite) {
                estimate[i] = near[i];
            } else if (bounded && estimate[i] < VANISHED * near[i]) {
                estimate[i] = 0;
            }
        }
        return PlaneGeometry.ontoNearEdge(estimate, 1e-8);
    }
}
