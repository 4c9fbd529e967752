package org.mora.solver.internal.integrate.lyapunov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.mora.solver.LyapunovExponent;

class BatchMeansTest {
    /** From t = 20 to 100, for changes whose logarithms are these functions of the time. */
    private static List<LyapunovExponent> of(DoubleUnaryOperator... logs) {
        double[] now = {0};
        DoubleFunction<double[]> growth = end -> {
            double begin = now[0];
            now[0] = end;
            return Arrays.stream(logs)
                    .mapToDouble(log -> log.applyAsDouble(end) - log.applyAsDouble(begin))
                    .toArray();
        };
        return BatchMeans.exponents(growth, () -> now[0], 20, 100, 1e-6);
    }

    @Test
    void steadyRatesAreSortedLeaveOutTheTransientAndAreAsGoodAsTheTolerance() {
        List<LyapunovExponent> exponents = of(t -> -2 * t, t -> 0.5 * t + Math.min(t, 10));
        assertThat(exponents.get(0).value()).isCloseTo(0.5, within(1e-14));
        assertThat(exponents.get(1).value()).isCloseTo(-2, within(1e-14));
        assertThat(exponents.get(1).error()).isCloseTo(2e-5, within(1e-15));
    }

    /** The rate t averages 40 and 80 in the two halves, which meet within a fiftieth of the middle. */
    @Test
    void aDriftingRateHasHalfTheDifferenceOfItsHalvesAsItsError() {
        LyapunovExponent exponent = of(t -> t * t / 2).get(0);
        assertThat(exponent.value()).isCloseTo(60, within(1e-12));
        assertThat(exponent.error()).isCloseTo(20, within(20 * 4.0 / 2500));
    }

    /** Sixteen equal batches would each hold one period, and show no spread at all. */
    @Test
    void aCycleInStepWithTheBatchesStillShowsInTheError() {
        assertThat(of(t -> Math.sin(2 * Math.PI * t / 5)).get(0).error()).isGreaterThan(0.01);
    }
}
