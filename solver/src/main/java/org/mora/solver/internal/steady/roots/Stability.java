package org.mora.solver.internal.steady.roots;

import org.mora.solver.internal.Numbers;

/**
 * The least that decides stability.
 *
 * @param unstable how many roots lie right of the imaginary axis
 * @param re the real part of the rightmost root
 * @param im its imaginary part, which is not negative; NaN if a neutral equation has only a chain that tends to re
 * @param marginal whether that root is on the axis within rounding
 * @param confirmed whether the argument principle showed that no root was missed
 * @param discrete whether the roots are a map's multipliers: the unit circle then stands for the axis, and the largest
 *     for the rightmost
 */
public record Stability(int unstable, double re, double im, boolean marginal, boolean confirmed, boolean discrete) {
    public Stability(int unstable, double re, double im, boolean marginal, boolean confirmed) {
        this(unstable, re, im, marginal, confirmed, false);
    }

    /** The exponential rate at which the leading mode grows. */
    public double growth() {
        return discrete ? Math.log(Numbers.modulus(re, im)) : re;
    }

    /** The leading mode's angular frequency. */
    public double frequency() {
        return discrete ? Math.atan2(Math.abs(im), re) : Math.abs(im);
    }

    public String marginalNote() {
        return discrete
                ? "the largest multiplier is on the unit circle within rounding, so the multipliers do not decide stability"
                : RootFinder.MARGINAL;
    }

    public boolean isStable() {
        return confirmed && unstable == 0 && !marginal;
    }
}
