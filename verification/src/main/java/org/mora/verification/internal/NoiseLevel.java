package org.mora.verification.internal;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.LUDecomposition;
import org.mora.solver.internal.steady.equilibria.ConservedTotals;
import org.mora.solver.internal.steady.equilibria.LevelSet;
import org.mora.solver.internal.steady.linear.SteadySystem;
import org.mora.spectra.LinearNoise;

/** A rough guess at the relative error of the linear theory, from how far the fluctuations carry the state. */
public final class NoiseLevel {
    /** Half of what the usual verification can resolve. */
    private static final double SMALL = 0.01;

    /** Beyond this size the noise is near the rounding error of a squared state. */
    private static final double LARGEST_SIZE = 1e18;

    private NoiseLevel() {}

    /** The least power of ten at which the reactions' part of the noise is small. */
    public static double smallNoiseSize(LinearNoise noise) {
        if (!noise.equilibrium().model().hasReactions()) {
            return 1;
        }
        Theory theory = Theory.of(noise.size(1));
        // A variance is a + b/size, of which only b/size can be made small.
        LinearNoise doubled = noise.size(2);
        double[] atSizeOne = new double[theory.state().length];
        Arrays.setAll(atSizeOne, i -> Math.max(0, 2 * (theory.variances()[i] - doubled.variance(theory.name(i)))));
        DoubleFunction<double[]> variances =
                at -> Arrays.stream(atSizeOne).map(b -> b / at).toArray();
        double size = 1;
        while (size < LARGEST_SIZE && of(theory, variances.apply(size)) > SMALL) {
            size *= 10;
        }
        return size;
    }

    /**
     * Near an oscillatory instability the squared amplitude competes with the damping, so the populations' squared
     * coefficients of variation are weighted by frequency over damping. Elsewhere it is the restoring force that
     * bends, which shows in the Jacobian's determinant one standard deviation away.
     */
    static double of(Theory theory, double[] variances) {
        double[] state = theory.state();
        Relaxation relaxation = theory.relaxation();
        double frequency = relaxation.roots().get(0).norm();
        double level = 0;
        for (int i : relaxation.origin().presentPopulations()) {
            level = Math.max(level, variances[i] / (state[i] * state[i]) * frequency / relaxation.decay());
        }
        SteadySystem system = new SteadySystem(theory.model());
        LevelSet totals = ConservedTotals.levelSet(theory.model());
        LUDecomposition central = new LUDecomposition(jacobian(system, totals, state, 0, 0), 0);
        for (int i : theory.fluctuating()) {
            double above = determinantRatio(central, jacobian(system, totals, state, i, Math.sqrt(variances[i])));
            double below = determinantRatio(central, jacobian(system, totals, state, i, -Math.sqrt(variances[i])));
            level = Math.max(level, Math.pow((above - below) / 2, 2) + Math.abs((above + below) / 2 - 1));
        }
        return Double.isNaN(level) ? Double.POSITIVE_INFINITY : level;
    }

    /** Taken as one determinant, which does not overflow where the two would. */
    private static double determinantRatio(LUDecomposition central, Array2DRowRealMatrix moved) {
        return new LUDecomposition(central.getSolver().solve(moved), 0).getDeterminant();
    }

    private static Array2DRowRealMatrix jacobian(
            SteadySystem system, LevelSet totals, double[] state, int variable, double shift) {
        int n = state.length;
        double[] moved = state.clone();
        moved[variable] += shift;
        double[] entries = new double[n * n];
        system.jacobian(moved, entries);
        totals.amendJacobian(moved, entries, new double[n * n], true, 1);
        double[][] rows = new double[n][];
        Arrays.setAll(rows, row -> Arrays.copyOfRange(entries, row * n, (row + 1) * n));
        return new Array2DRowRealMatrix(rows, false);
    }
}
