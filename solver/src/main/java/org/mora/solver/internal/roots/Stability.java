package org.mora.solver.internal.roots;

/**
 * The least that decides stability.
 *
 * @param unstable how many roots lie right of the imaginary axis
 * @param re the real part of the rightmost root
 * @param im its imaginary part, which is not negative; NaN if a neutral equation has only a chain that tends to re
 * @param marginal whether that root is on the axis within rounding
 * @param confirmed whether the argument principle showed that no root was missed
 */
public record Stability(int unstable, double re, double im, boolean marginal, boolean confirmed) {
    public boolean isStable() {
        return confirmed && unstable == 0 && !marginal;
    }
}
