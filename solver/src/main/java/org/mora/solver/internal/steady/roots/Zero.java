package org.mora.solver.internal.steady.roots;

import org.mora.solver.internal.Numbers;

/**
 * A zero of one block's determinant, on or above the real axis. It stands for its conjugate too.
 *
 * @param error an estimate of the effect of rounding on its position
 * @param blur the distance within which no other zero can be told from it
 */
record Zero(double re, double im, int multiplicity, double error, double blur) {
    /** The blur of a simple zero, in multiples of its error, which is only an estimate. */
    static final double BLUR = 8;

    /** The root of a block that is one variable with no delay. */
    static Zero ofScalar(IrreducibleBlock block) {
        double error = Determinant.EPSILON * block.rate();
        return new Zero(block.diagonal[0], 0, 1, error, BLUR * error);
    }

    /** How many distinct roots this stands for. */
    int distinct() {
        return im == 0 ? 1 : 2;
    }

    /** How many roots this stands for, with their multiplicity. */
    int count() {
        return distinct() * multiplicity;
    }

    /** How far a relative error in the coefficients may move it. */
    double uncertainty(double accuracy) {
        return error * accuracy / Determinant.EPSILON;
    }

    double modulus() {
        return Numbers.modulus(re, im);
    }

    boolean coincidesWith(Zero other) {
        double reach = blur + other.blur;
        return Math.abs(re - other.re) <= reach && Math.abs(im - other.im) <= reach;
    }
}
