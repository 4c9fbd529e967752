package org.mora.spectra.internal.theory;

import java.util.Arrays;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * Gauss's rule on [−1, 1], with the Legendre series of the polynomial through its nodes. The end of that series bounds
 * the error of the polynomial and not only of its integral, so the same nodes serve for Fourier integrals at any lag.
 */
final class LegendreRule {
    static final int SIZE = 20;

    private static final int ERROR_TERMS = 4;

    /** An oscillation in step with the nodes makes errors of up to twice those terms. */
    private static final double SAFETY = 4;

    private static final double[] NODES = new double[SIZE];

    /** Row k turns values at the nodes into the coefficient of P_k. */
    private static final double[][] SERIES = new double[SIZE][SIZE];

    static {
        GaussIntegrator gauss = new GaussIntegratorFactory().legendre(SIZE);
        for (int j = 0; j < SIZE; j++) {
            double x = gauss.getPoint(j);
            NODES[j] = x;
            double previous = 0;
            double legendre = 1;
            for (int k = 0; k < SIZE; k++) {
                SERIES[k][j] = (k + 0.5) * gauss.getWeight(j) * legendre;
                double next = ((2 * k + 1) * x * legendre - k * previous) / (k + 1);
                previous = legendre;
                legendre = next;
            }
        }
    }

    private LegendreRule() {}

    /** In rising order. */
    static double node(int j) {
        return NODES[j];
    }

    static double weight(int j) {
        return 2 * SERIES[0][j];
    }

    static double integral(double[] values) {
        return 2 * coefficient(0, values);
    }

    /** Several terms count, since one or two of an unresolved oscillation are often small by chance. */
    static double error(double[] values) {
        double sum = 0;
        for (int k = SIZE - ERROR_TERMS; k < SIZE; k++) {
            sum += Math.abs(coefficient(k, values));
        }
        return SAFETY * sum;
    }

    /** Filon's weights for ∫ f(x) exp(iκx) dx, from ∫ P_k(x) exp(iκx) dx = 2 iᵏ j_k(κ). κ is not negative. */
    static void fourierWeights(double kappa, double[] re, double[] im) {
        double[] bessel = sphericalBessel(kappa);
        Arrays.fill(re, 0);
        Arrays.fill(im, 0);
        for (int k = 0; k < SIZE; k++) {
            double[] part = k % 2 == 0 ? re : im;
            double moment = (k % 4 < 2 ? 2 : -2) * bessel[k];
            for (int j = 0; j < SIZE; j++) {
                part[j] += moment * SERIES[k][j];
            }
        }
    }

    private static double coefficient(int k, double[] values) {
        double sum = 0;
        for (int j = 0; j < SIZE; j++) {
            sum += SERIES[k][j] * values[j];
        }
        return sum;
    }

    /** The recurrence is stable upwards while the order is below x; above, the ratios come from running it down. */
    private static double[] sphericalBessel(double x) {
        double[] values = new double[SIZE];
        int upwards = (int) Math.min(x, SIZE - 1);
        values[0] = x == 0 ? 1 : Math.sin(x) / x;
        for (int k = 1; k <= upwards; k++) {
            values[k] = (2 * k - 1) / x * values[k - 1] - (k == 1 ? Math.cos(x) / x : values[k - 2]);
        }
        double ratio = 0;
        for (int k = 3 * SIZE; k > upwards; k--) {
            ratio = x / (2 * k + 1 - x * ratio);
            if (k < SIZE) {
                values[k] = ratio;
            }
        }
        for (int k = upwards + 1; k < SIZE; k++) {
            values[k] *= values[k - 1];
        }
        return values;
    }
}
