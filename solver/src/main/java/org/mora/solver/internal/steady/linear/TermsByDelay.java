package org.mora.solver.internal.steady.linear;

import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.mora.solver.ComputationException;
import org.mora.solver.internal.Numbers;

/** Gathers a linearisation's coefficients into one matrix for each delay. */
final class TermsByDelay {
    private static final int SEARCHED_IN_TURN = 8;

    private final int n;
    private double[] delays = new double[2];
    private double[][] matrices = new double[2][];
    private int count;
    private final IdentityHashMap<double[], double[]> neutralBeside = new IdentityHashMap<>(0);
    private @Nullable Map<Double, double[]> index;

    TermsByDelay(int n) {
        this.n = n;
        matrix(0);
    }

    double[] matrix(double delay) {
        if (!(delay >= 0) || Double.isInfinite(delay)) {
            throw new ComputationException("a delay is " + Numbers.show(delay)
                    + " at the equilibrium, so the model would read the future there");
        }
        for (int k = 0; k < Math.min(count, SEARCHED_IN_TURN); k++) {
            if (delays[k] == delay) {
                return matrices[k];
            }
        }
        if (count < SEARCHED_IN_TURN) {
            return append(delay);
        }
        if (index == null) {
            index = new HashMap<>();
        }
        return index.computeIfAbsent(delay, this::append);
    }

    /** The coefficients of the derivatives at this delay. */
    double[] neutralMatrix(double delay) {
        return neutralBeside.computeIfAbsent(matrix(delay), beside -> new double[n * n]);
    }

    Linearisation finish(
            double accuracy,
            double resolution,
            @Nullable DoubleFunction<Linearisation> refiner,
            @Nullable TailBounds tails) {
        double[][] retarded = Arrays.copyOf(matrices, count);
        double[][] neutral = new double[neutralBeside.isEmpty() ? 0 : count][];
        Arrays.setAll(neutral, k -> neutralBeside.getOrDefault(matrices[k], new double[n * n]));
        if (neutral.length > 0 && neutralBeside.containsKey(matrices[0])) {
            solveForDerivative(retarded, neutral);
        }
        double[] used = Arrays.copyOf(delays, count);
        return new Linearisation(
                n, used, retarded, neutral, accuracy, resolution, refiner, false, ConservedModes.NONE, tails);
    }

    /** A derivative at no delay belongs on the left side. */
    private void solveForDerivative(double[][] retarded, double[][] neutral) {
        DMatrixRMaj inverse = CommonOps_DDRM.identity(n);
        CommonOps_DDRM.subtractEquals(inverse, DMatrixRMaj.wrap(n, n, neutral[0]));
        if (!CommonOps_DDRM.invert(inverse) || !Numbers.allFinite(inverse.data)) {
            throw new ComputationException(
                    "with its neutral delay at zero, the equation cannot be solved for the derivative");
        }
        neutral[0] = new double[n * n];
        for (double[][] terms : List.of(retarded, neutral)) {
            Arrays.setAll(terms, k -> CommonOps_DDRM.mult(inverse, DMatrixRMaj.wrap(n, n, terms[k]), null).data);
        }
    }

    private double[] append(double delay) {
        if (count == delays.length) {
            delays = Arrays.copyOf(delays, 2 * count);
            matrices = Arrays.copyOf(matrices, 2 * count);
        }
        delays[count] = delay;
        matrices[count] = new double[n * n];
        return matrices[count++];
    }
}
