package org.mora.solver.internal.linear;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleFunction;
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

    Linearisation finish(double accuracy, double resolution, @Nullable DoubleFunction<Linearisation> refiner) {
        return new Linearisation(
                n, Arrays.copyOf(delays, count), Arrays.copyOf(matrices, count), accuracy, resolution, refiner);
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
