package org.mora.solver.internal.steady.roots;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.Numbers;

/**
 * Tells a multiple root from close simple ones, by the power sums of the roots inside growing circles (Delves and
 * Lyness 1967). Rounding scatters a multiple root widely, but hardly moves the mean of its parts.
 */
final class RootCluster {
    private static final int POINTS = 48;
    private static final int HIGHEST_POWER = POINTS / 2;

    /** The first circle has at most this relative radius, and so many grow from it by this factor, beyond any scale. */
    private static final double FIRST_RADIUS = 1e-9;

    private static final int CIRCLES = 40;
    private static final double GROWTH = 6;

    /** A power sum is zero if it is within this many times the determinant's relative error, plus its own rounding. */
    private static final double NOISE_MARGIN = 30;

    private static final double ROUNDING = 1e-13;

    /** With such an error in the determinant, a circle is inside the blur of a root, and its sums say nothing. */
    private static final double BLURRED = 1e-3;

    /** The most that is accepted on the one circle around the origin, where no larger one confirms the result. */
    private static final double CLEAR = 1e-6;

    private final Determinant determinant;
    private final double[] sumRe = new double[HIGHEST_POWER + 1];
    private final double[] sumIm = new double[HIGHEST_POWER + 1];
    private double noise;

    private RootCluster(Determinant determinant) {
        this.determinant = determinant;
    }

    /**
     * The multiple root near a point. If the nearest roots are simple, the answer has multiplicity 1 and the point's own
     * position; if rounding hides whether there is a root at all, there is no answer.
     */
    static @Nullable Zero around(Determinant determinant, Zero point) {
        return new RootCluster(determinant).examine(point);
    }

    /** The root at zero, if every root within a radius of zero is there. */
    static @Nullable Zero atOrigin(Determinant determinant, double radius) {
        RootCluster cluster = new RootCluster(determinant);
        if (!cluster.integrate(0, 0, radius) || cluster.noise > CLEAR) {
            return null;
        }
        int count = (int) Math.rint(cluster.sumRe[0]);
        double tolerance = NOISE_MARGIN * cluster.noise + 10 * ROUNDING * count;
        boolean centred = count > 0 && cluster.size(1) <= tolerance && !cluster.isSpread(count, tolerance);
        return centred ? new Zero(0, 0, count, radius * tolerance, radius * tolerance) : null;
    }

    private @Nullable Zero examine(Zero point) {
        Zero found = null;
        double re = point.re();
        double im = point.im();
        double radius = Math.min(point.blur(), FIRST_RADIUS * (point.modulus() + determinant.block.rate()));
        for (int circle = 0; circle < CIRCLES && integrate(re, im, radius); circle++, radius *= GROWTH) {
            double tolerance = NOISE_MARGIN * noise + ROUNDING;
            int count = (int) Math.rint(sumRe[0]);
            if (tolerance > 0.1 || count < 1 || size(HIGHEST_POWER) > tolerance) {
                if (found != null) {
                    break;
                }
                continue;
            }
            double error = radius * (noise + 4 * Determinant.EPSILON);
            if (found != null && (count != found.multiplicity() || error > 3 * found.error())) {
                break;
            }
            re += radius * sumRe[1] / count;
            im += radius * sumIm[1] / count;
            if (count == 1 || !integrate(re, im, radius) || isSpread(count, tolerance)) {
                return point;
            }
            double blur = found == null ? radius * Math.pow(tolerance, 1.0 / count) : found.blur();
            found = new Zero(re, Math.abs(im) <= blur ? 0 : Math.abs(im), count, error, blur);
            if (noise < ROUNDING) {
                break;
            }
        }
        return found;
    }

    private boolean isSpread(int count, double tolerance) {
        return IntStream.rangeClosed(2, Math.min(count, HIGHEST_POWER)).anyMatch(power -> size(power) > tolerance);
    }

    private double size(int power) {
        return Numbers.modulus(sumRe[power], sumIm[power]);
    }

    /** The power sums of the roots inside a circle, from its centre and in units of its radius. */
    private boolean integrate(double re, double im, double radius) {
        Arrays.fill(sumRe, 0);
        Arrays.fill(sumIm, 0);
        noise = 0;
        for (int k = 0; k < POINTS; k++) {
            double cos = Math.cos(2 * Math.PI * (k + 0.5) / POINTS);
            double sin = Math.sin(2 * Math.PI * (k + 0.5) / POINTS);
            if (!determinant.moveTo(re + radius * cos, im + radius * sin)) {
                return false;
            }
            noise = Math.max(noise, determinant.noise);
            if (noise > BLURRED) {
                return true;
            }
            double termRe = determinant.slopeRe * radius / POINTS;
            double termIm = determinant.slopeIm * radius / POINTS;
            for (int power = 0; power <= HIGHEST_POWER; power++) {
                double turned = termRe * cos - termIm * sin;
                termIm = termRe * sin + termIm * cos;
                termRe = turned;
                sumRe[power] += termRe;
                sumIm[power] += termIm;
            }
        }
        return true;
    }
}
