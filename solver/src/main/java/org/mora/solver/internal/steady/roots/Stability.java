package org.mora.solver.internal.steady.roots;

import org.mora.solver.internal.system.TimeDomain;

/**
 * The least that decides stability.
 *
 * @param unstable how many roots lie right of the imaginary axis
 * @param re the real part of the rightmost root
 * @param im its imaginary part, which is not negative; NaN if a neutral equation has only a chain that tends to re
 * @param marginal whether that root is on the axis within rounding
 * @param confirmed whether the argument principle showed that no root was missed
 * @param time in discrete time the roots are multipliers: the unit circle then stands for the axis, and the largest for
 *     the rightmost
 */
public record Stability(int unstable, double re, double im, boolean marginal, boolean confirmed, TimeDomain time) {
    /** A root this near the boundary, in units of the fastest rate, is on it: a hundred roundings of the coefficients. */
    static final double LEAST_MARGIN = 2e-14;

    /** The exponential rate at which the leading mode grows. */
    public double growth() {
        return time.growth(re, im);
    }

    /** The leading mode's angular frequency. */
    public double frequency() {
        return time.frequency(re, im);
    }

    public String marginalNote() {
        return marginalNote(time);
    }

    static String marginalNote(TimeDomain time) {
        TimeDomain.Words words = time.words();
        return "the " + words.leadingRoot() + " is on the " + words.stabilityBoundary() + " within rounding, so the "
                + words.root() + "s do not decide stability";
    }

    public boolean isStable() {
        return confirmed && unstable == 0 && !marginal;
    }
}
