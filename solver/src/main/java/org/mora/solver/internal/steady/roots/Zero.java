package org.mora.solver.internal.steady.roots;

import org.mora.solver.internal.Numbers;

/**
 * A zero of one block's determinant, on or above the real axis. It stands for its conjugate too.
 *
 * @param error an estimate of the effect of rounding on its position
 * @param blur the distance within which no other zero can be told from it
 */
record Zero(double re, double im, int multiplicity, double error, double blur) {
    /** How many distinct roots this stands for. */
    int distinct() {
        return im == 0 ? 1 : 2;
    }

    double modulus() {
        return Numbers.modulus(re, im);
    }

    boolean coincidesWith(Zero other) {
        double reach = blur + other.blur;
        return Math.abs(re - other.re) <= reach && Math.abs(im - other.im) <= reach;
    }
}
