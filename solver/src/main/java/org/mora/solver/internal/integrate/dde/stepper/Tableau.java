package org.mora.solver.internal.integrate.dde.stepper;

import java.util.Arrays;

/**
 * An explicit Runge-Kutta method with an interpolant. Rows may leave out trailing zeros.
 *
 * @param stages for each stage, its weights on the earlier ones
 * @param result the stage that is the new state; those after it serve the interpolant only
 * @param errors the weights of the error estimate and, if there is a second row, of a cruder one that sharpens it
 * @param powers the stages' weights in the interpolant's coefficients of θ², θ³ and so on
 * @param probe where in the step the interpolant's defect is largest
 * @param stiffAbove the product of step and fastest rate above which stability, not accuracy, is holding the step back
 */
record Tableau(
        String name,
        int order,
        double[] nodes,
        double[][] stages,
        int result,
        double[][] errors,
        double[][] powers,
        double probe,
        double stiffAbove) {

    /** Weights are summed in groups of this many, after the first. */
    static final int GROUP = 5;

    Tableau {
        stages = padded(stages);
        errors = padded(errors);
        powers = padded(powers);
    }

    private static double[][] padded(double[][] rows) {
        return Arrays.stream(rows)
                .map(row -> Arrays.copyOf(row, wholeGroups(row.length)))
                .toArray(double[][]::new);
    }

    static int wholeGroups(int length) {
        return 1 + GROUP * Math.max(1, (length + GROUP - 2) / GROUP);
    }

    /** The classical method with the cubic Hermite interpolant. It has no error estimate. */
    static final Tableau CLASSICAL = new Tableau(
            "classical Runge-Kutta 4",
            4,
            new double[] {0, 0.5, 0.5, 1, 1},
            new double[][] {{}, {0.5}, {0, 0.5}, {0, 0, 1}, {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6}},
            4,
            new double[0][],
            new double[][] {{-1.5, 1, 1, 0.5, -1}, {2.0 / 3, -2.0 / 3, -2.0 / 3, -1.0 / 3, 1}},
            0.2,
            Double.POSITIVE_INFINITY);

    int degree() {
        return powers.length + 1;
    }
}
