package org.mora.solver.internal.integrate.dde.stepper;

import java.util.stream.IntStream;

/** The Lagrange polynomials of five-stage Radau IIA collocation: each is 1 at its node, and 0 at the others and at 0. */
final class RadauBasis {
    static final int STAGES = 5;

    private static final double[] NODES = {
        0.05710419611451768, 0.2768430136381238, 0.5835904323689168, 0.8602401356562195, 1
    };
    private static final double[][] POWERS =
            IntStream.range(0, STAGES).mapToObj(RadauBasis::expand).toArray(double[][]::new);
    private static final double[] SLOPES = IntStream.range(0, STAGES * STAGES)
            .mapToDouble(k -> differentiate(k % STAGES, k / STAGES))
            .toArray();

    private RadauBasis() {}

    static double node(int stage) {
        return NODES[stage];
    }

    static double coefficient(int basis, int power) {
        return POWERS[basis][power];
    }

    static double value(int basis, double theta) {
        double product = theta / NODES[basis];
        for (int k = 0; k < STAGES; k++) {
            product *= k == basis ? 1 : (theta - NODES[k]) / (NODES[basis] - NODES[k]);
        }
        return product;
    }

    static double slope(int basis, int stage) {
        return SLOPES[stage * STAGES + basis];
    }

    private static double differentiate(int basis, int stage) {
        double sum = 1 / NODES[basis];
        double product = NODES[stage] / NODES[basis];
        for (int k = 0; k < STAGES; k++) {
            if (k != basis) {
                sum += 1 / (NODES[basis] - NODES[k]);
                product *= (k == stage ? 1 : NODES[stage] - NODES[k]) / (NODES[basis] - NODES[k]);
            }
        }
        return basis == stage ? sum : product;
    }

    private static double[] expand(int basis) {
        double[] powers = new double[STAGES + 1];
        powers[1] = 1 / NODES[basis];
        for (int k = 0; k < STAGES; k++) {
            for (int power = STAGES; k != basis && power >= 1; power--) {
                powers[power] = (powers[power - 1] - NODES[k] * powers[power]) / (NODES[basis] - NODES[k]);
            }
        }
        return powers;
    }
}
