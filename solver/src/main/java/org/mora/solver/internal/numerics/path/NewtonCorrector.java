package org.mora.solver.internal.numerics.path;

import org.jspecify.annotations.Nullable;

/**
 * Newton's method from a good prediction, undamped. It keeps a Jacobian for as long as the updates shrink quickly.
 *
 * @param tolerance the error to leave
 * @param noise the size at which updates may stop shrinking, because of differences in the equations themselves or of
 *     rounding that a nearby bifurcation amplifies
 * @param reuse the longest update after which an old Jacobian still serves
 */
public record NewtonCorrector(double tolerance, double noise, double reuse) {
    /** Newton's method needs about five. The rest are for the linear convergence beside a singular point. */
    private static final int MOST_ITERATIONS = 14;

    /** From a rough prediction the first few updates may grow, and the iteration still converge. */
    private static final int GRACE = 3;

    /** The error left is about the update times the contraction. One contraction is trusted to this factor. */
    private static final double CONTRACTION_DOUBT = 100;

    /** Updates that shrink no faster than this have met the noise. */
    private static final double STALLED_CONTRACTION = 0.3;

    /** An update that changes some small unknown by more than this share of itself is no noise. */
    private static final double LARGEST_RELATIVE_NOISE = 1e-4;

    /** An old Jacobian serves only while it gains a digit and a half each time. */
    private static final double REUSE_CONTRACTION = 0.03;

    /** The equations, closed by whatever picks one point of the path. */
    @FunctionalInterface
    public interface Equations<P> {
        /** One iteration, or null if it cannot be made or is too long to trust. */
        @Nullable
        Update<P> update(P point, boolean freshJacobian);
    }

    /**
     * An improved point.
     *
     * @param length how far it moved
     * @param relative the same, or more if an unknown whose own digits matter moved by a larger share of itself
     */
    public record Update<P>(P point, double length, double relative) {}

    /** Null if the iteration does not converge. */
    public <P> @Nullable P solve(Equations<P> equations, P guess) {
        P point = guess;
        double previous = Double.POSITIVE_INFINITY;
        boolean fresh = true;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            Update<P> update = equations.update(point, fresh);
            if (update == null) {
                return null;
            }
            point = update.point();
            double contraction = update.relative() / previous;
            double left = update.relative() * (iteration == 0 ? 1 : Math.min(1, CONTRACTION_DOUBT * contraction));
            boolean noisy = update.length() < noise && update.relative() < LARGEST_RELATIVE_NOISE;
            if (left < tolerance || (noisy && contraction > STALLED_CONTRACTION)) {
                return point;
            }
            if (iteration > GRACE && contraction > 1 && update.length() > CONTRACTION_DOUBT * noise) {
                return null;
            }
            fresh = contraction > REUSE_CONTRACTION || update.length() > reuse;
            previous = update.relative();
        }
        return null;
    }
}
