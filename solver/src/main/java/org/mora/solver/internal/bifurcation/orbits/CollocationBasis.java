package org.mora.solver.internal.bifurcation.orbits;

import org.hipparchus.analysis.polynomials.PolynomialFunction;
import org.hipparchus.analysis.polynomials.PolynomialsUtils;

/**
 * Lagrange polynomials on 0 and the Radau points of (0, 1]. Collocation at those points damps stiff modes; at Gauss
 * points they would come out as false multipliers near ±1.
 */
final class CollocationBasis {
    final int degree;
    final double[] nodes;

    /** Each node's quadrature weight; the first is zero. */
    final double[] weights;

    /** The derivative of each polynomial at each node, by node. */
    final double[][] slopes;

    private final double[] factors;

    CollocationBasis(int degree) {
        this.degree = degree;
        nodes = new double[degree + 1];
        weights = new double[degree + 1];
        PolynomialFunction lower = PolynomialsUtils.createLegendrePolynomial(degree - 1);
        PolynomialFunction radau =
                PolynomialsUtils.createLegendrePolynomial(degree).subtract(lower);
        PolynomialFunction slope = radau.polynomialDerivative();
        for (int k = 1; k <= degree; k++) {
            double x = Math.cos(2 * Math.PI * (degree - k) / (2 * degree - 1));
            for (int iteration = 0; iteration < 20 && k < degree; iteration++) {
                x -= radau.value(x) / slope.value(x);
            }
            nodes[k] = (1 + x) / 2;
            weights[k] = nodes[k] / Math.pow(degree * lower.value(x), 2);
        }
        factors = new double[degree + 1];
        for (int k = 0; k <= degree; k++) {
            factors[k] = 1;
            for (int l = 0; l <= degree; l++) {
                factors[k] /= l == k ? 1 : nodes[k] - nodes[l];
            }
        }
        slopes = new double[degree + 1][degree + 1];
        for (int k = 0; k <= degree; k++) {
            for (int l = 0; l <= degree; l++) {
                if (l != k) {
                    slopes[k][l] = factors[l] / factors[k] / (nodes[k] - nodes[l]);
                    slopes[k][k] -= slopes[k][l];
                }
            }
        }
    }

    /** Writes each polynomial's value at a point. */
    void values(double theta, double[] out) {
        double product = 1;
        for (int k = 0; k <= degree; k++) {
            out[k] = product * factors[k];
            product *= theta - nodes[k];
        }
        product = 1;
        for (int k = degree; k >= 0; k--) {
            out[k] *= product;
            product *= theta - nodes[k];
        }
    }
}
