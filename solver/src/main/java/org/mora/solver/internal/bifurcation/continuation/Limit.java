package org.mora.solver.internal.bifurcation.continuation;

import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.numerics.Extrapolation;

/**
 * Where a curve goes as one unknown tends to a value at which the equations are singular, as at a ratio of two vanishing
 * populations. The value itself is never tried: ever closer points are extrapolated.
 *
 * @param point the limit; at infinity only the free parameters are limits, and the rest is from {@code near}
 * @param near the last point that was really computed
 * @param before the one before it
 */
public record Limit(double[] point, double[] near, double[] before) {
    /** Halving more often than this leaves only rounding error. */
    private static final int MOST_LEVELS = 30;

    /** Strides that shrink more slowly add up to far more than the last of them, so the error is not known. */
    private static final double SLOWEST = 0.9;

    /** A limit within its usual error of an edge is on it. */
    private static final double ON_EDGE = 1e-8;

    /** Ever closer points of a curve. */
    interface Sequence {
        /** Null once there are no more. */
        double @Nullable [] next();

        /** The h in which the points are a power series, and which is zero at the limit. */
        double remaining(double[] point);

        /** Whether an estimate may be believed, after so many points that end with this one. */
        boolean isFarEnough(int level, double[] point);

        /** Puts zeros and infinities into an estimate, in place. */
        void tidy(double[] estimate, double[] near);
    }

    /**
     * Null unless there is a limit in the box.
     *
     * @param tolerance the change in the free parameters, from one estimate to the next, at which to stop
     * @param acceptable the largest that will do, if the sequence ends before
     */
    static @Nullable Limit of(
            Frame frame, double[] start, Sequence sequence, int order, double tolerance, double acceptable) {
        Extrapolation table = new Extrapolation(order);
        double[] previous = table.add(sequence.remaining(start), start);
        double[] last = start;
        Limit best = null;
        double bestError = acceptable;
        double lastStride = Double.POSITIVE_INFINITY;
        for (int level = 1; level <= MOST_LEVELS && bestError >= tolerance; level++) {
            double[] next = sequence.next();
            if (next == null) {
                break;
            }
            double[] estimate = table.add(sequence.remaining(next), next);
            double error = frame.distance(estimate, previous);
            double stride = frame.distance(last, next);
            if (sequence.isFarEnough(level, next) && error < bestError) {
                double[] point = frame.ontoNearEdge(estimate.clone(), ON_EDGE);
                sequence.tidy(point, next);
                boolean crawls = stride > tolerance && stride > SLOWEST * lastStride;
                best = crawls || !frame.contains(point) ? null : new Limit(point, next, last);
                bestError = error;
            }
            previous = estimate;
            last = next;
            lastStride = stride;
        }
        return best;
    }
}
