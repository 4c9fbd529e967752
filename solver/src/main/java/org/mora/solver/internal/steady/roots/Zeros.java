package org.mora.solver.internal.steady.roots;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.Numbers;

/** The zeros of one block that Newton's method has found so far, rightmost first and each only once. */
final class Zeros {
    private static final int ITERATIONS = 100;

    /** With this relative error in the determinant, its value cannot be told from zero. */
    private static final double AT_ROOT = 0.25;

    /** Convergence is quadratic once a step is this share of the last, and this share of the determinant's scale. */
    private static final double QUADRATIC_RATIO = 1e-3;

    private static final double QUADRATIC_STEP = 1e-7;

    /** At a root of multiplicity m the steps shrink by 1 − 1/m. So many short steps above this ratio suggest one. */
    private static final int SLOW_STEPS = 5;

    private static final double SLOW_RATIO = 0.3;
    private static final double SHORT_STEP = 1e-3;

    /** A zero with a relative error up to the first is simple. Beyond the second, it is no zero unless it is multiple. */
    private static final double WELL_CONDITIONED = 1e-12;

    private static final double ILL_CONDITIONED = 1e-5;

    /** Gives a zero that has no rounding error a circle to be examined on. */
    private static final double LEAST_BLUR = 1e-30;

    private final Determinant determinant;
    private final List<Zero> found = new ArrayList<>(4);

    Zeros(Determinant determinant) {
        this.determinant = determinant;
    }

    List<Zero> list() {
        return found;
    }

    /** With multiplicities and conjugates. */
    int countRightOf(double line) {
        int count = 0;
        for (int i = 0; i < found.size() && found.get(i).re() > line; i++) {
            count += found.get(i).count();
        }
        return count;
    }

    /** The zero that completes this many distinct roots, if there are so many. */
    @Nullable
    Zero completing(int wanted) {
        int count = 0;
        for (Zero zero : found) {
            count += zero.distinct();
            if (count >= wanted) {
                return zero;
            }
        }
        return null;
    }

    /**
     * Runs Newton's method on the determinant from a point, and keeps what it finds.
     *
     * @param deflated whether to divide out the known zeros, so as to be led to a new one
     */
    void searchFrom(double re, double im, boolean deflated) {
        Zero zero = newton(re, im, deflated);
        if (zero != null) {
            add(zero);
        }
    }

    /** Checks whether zeros taken for simple are multiple, which a start that is already exact conceals. */
    void checkMultiplicities(double line) {
        for (Zero zero : List.copyOf(found)) {
            if (zero.multiplicity() == 1 && zero.re() > line) {
                Zero checked = RootCluster.around(determinant, zero);
                if (checked != null) {
                    add(checked);
                }
            }
        }
    }

    void add(Zero zero) {
        if (zero.multiplicity() > 1) {
            found.removeIf(other -> other.multiplicity() < zero.multiplicity() && other.coincidesWith(zero));
        }
        int position = 0;
        for (Zero other : found) {
            if (other.coincidesWith(zero)) {
                return;
            }
            position += other.re() >= zero.re() ? 1 : 0;
        }
        found.add(position, zero);
    }

    private @Nullable Zero newton(double startRe, double startIm, boolean deflated) {
        double re = startRe;
        double im = startIm;
        double previous = Double.NaN;
        int slow = 0;
        for (int iteration = 0; iteration < ITERATIONS && determinant.moveTo(re, im); iteration++) {
            double error = determinant.noise / Numbers.modulus(determinant.slopeRe, determinant.slopeIm);
            if (determinant.noise > AT_ROOT) {
                return settle(re, im, error, slow > 1);
            }
            if (deflated) {
                deflate(re, im);
            }
            double square = 1 / (determinant.slopeRe * determinant.slopeRe + determinant.slopeIm * determinant.slopeIm);
            double step = Math.sqrt(square);
            re -= determinant.slopeRe * square;
            im += determinant.slopeIm * square;
            double ratio = step / previous;
            double length = length(re, im);
            // The next step would be below the rounding error.
            if (ratio < QUADRATIC_RATIO && step < QUADRATIC_STEP * length && step * ratio * ratio < 0.1 * error) {
                return settle(re, im, error, slow > 1);
            }
            if (ratio > SLOW_RATIO && ratio < 1 && step < SHORT_STEP * length && ++slow == SLOW_STEPS) {
                Zero cluster = RootCluster.around(determinant, new Zero(re, im, 1, step, step));
                if (cluster != null && cluster.multiplicity() > 1) {
                    return cluster;
                }
            }
            if (im == 0 && ratio > 1 && iteration > 2) {
                // Real steps cannot reach a complex root.
                im = 0.5 * previous;
            }
            previous = step;
        }
        return null;
    }

    private @Nullable Zero settle(double re, double im, double estimate, boolean slow) {
        double modulus = Numbers.modulus(re, im);
        double size = modulus + determinant.block.rate();
        double error = Math.max(Double.isFinite(estimate) ? estimate : size, Determinant.EPSILON * modulus);
        double blur = Math.max(Zero.BLUR * error, LEAST_BLUR * size);
        Zero zero = new Zero(re, Math.abs(im) <= blur ? 0 : Math.abs(im), 1, error, blur);
        if (!slow && error <= WELL_CONDITIONED * size) {
            return zero;
        }
        Zero checked = RootCluster.around(determinant, zero);
        return checked == null || (checked.multiplicity() == 1 && error > ILL_CONDITIONED * size) ? null : checked;
    }

    /** The distance over which the determinant changes its character. */
    private double length(double re, double im) {
        return Math.min(Math.abs(re) + Math.abs(im) + determinant.block.rate(), 1 / determinant.block.longestDelay());
    }

    private void deflate(double re, double im) {
        for (Zero zero : found) {
            for (int side = 0; side < zero.distinct(); side++) {
                double x = re - zero.re();
                double y = side == 0 ? im - zero.im() : im + zero.im();
                double weight = zero.multiplicity() / (x * x + y * y);
                determinant.slopeRe -= x * weight;
                determinant.slopeIm += y * weight;
            }
        }
    }
}
