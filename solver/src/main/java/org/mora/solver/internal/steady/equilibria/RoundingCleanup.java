package org.mora.solver.internal.steady.equilibria;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.steady.linear.SteadySystem;

/** Removes the rounding error from an equilibrium where it would decide something, such as a sign. */
final class RoundingCleanup {
    private RoundingCleanup() {}

    /** The state with those values made zero that no equation can tell from zero. The matrix is scratch space. */
    static double[] zeroed(SteadySystem system, double[] x, double[] typical, NewtonMatrix matrix) {
        int n = x.length;
        double[] cleared = null;
        for (int i = 0; i < n; i++) {
            x[i] += 0.0;
            if (x[i] != 0 && Math.abs(x[i]) < 1e-10 * typical[i]) {
                cleared = cleared == null ? x.clone() : cleared;
                cleared[i] = 0;
            }
        }
        if (cleared == null) {
            return x;
        }
        double[] halfway = new double[n];
        for (int i = 0; i < n; i++) {
            halfway[i] = 0.5 * (x[i] + cleared[i]);
        }
        if (isNoWorse(system, cleared, x) && isNoWorse(system, halfway, x)) {
            return cleared;
        }
        // A value that is small only because of its unit matters to every equation that it enters.
        system.jacobian(x, matrix.jacobian, matrix.sizes);
        double[] residual = new double[n];
        system.residual(cleared, residual);
        boolean negligible = false;
        for (int row = 0; row < n; row++) {
            double effect = 0;
            for (int i = 0; i < n; i++) {
                effect += Math.abs(matrix.jacobian[row * n + i] * (x[i] - cleared[i]));
            }
            negligible |= effect > 0 && effect <= 1e-13 * matrix.sensitivity(row, x);
            if (!(Math.abs(residual[row]) <= 1e-13 * matrix.sensitivity(row, cleared))) {
                return x;
            }
        }
        return negligible ? cleared : x;
    }

    /** Prefers 1 to 0.9999999999999999 if it fits as well, since a coefficient such as 1 − x² should then vanish. */
    static double[] rounded(SteadySystem system, double[] x) {
        double[] round = Arrays.stream(x)
                .map(value -> Numbers.tidy(value, Math.abs(value)))
                .toArray();
        return isNoWorse(system, round, x) ? round : x;
    }

    private static boolean isNoWorse(SteadySystem system, double[] candidate, double[] x) {
        double[] before = new double[x.length];
        double[] after = new double[x.length];
        system.residual(x, before);
        system.residual(candidate, after);
        return IntStream.range(0, x.length).allMatch(i -> Math.abs(after[i]) <= Math.abs(before[i]));
    }
}
