package org.mora.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.mora.models.Models;
import org.mora.solver.ComputationException;
import org.mora.solver.Equilibria;
import org.mora.spectra.Band;
import org.mora.spectra.LinearNoise;

/** Each model is compared with one that has the same linearisation and no delay, or with a closed form. */
class FluctuationsWithOtherDelaysTest {
    private static final String CHAIN = """
            state x = 0, z = 0
            noise W
            x' = -0.2 * x - z + W
            z' = 3 * (x - z)
            """;

    @Test
    void anExponentialKernelEqualsItsChain() {
        LinearNoise chain = theory(CHAIN);
        LinearNoise kernel = theory("""
                state x = 0
                noise W
                x' = -0.2 * x - integral(s, 0, 8, 3 * exp(-3 * s) * x(t - s)) + W
                """);
        assertThat(kernel.variance("x")).isCloseTo(chain.variance("x"), withinPercentage(1e-5));
        assertThat(kernel.peak("x").orElseThrow()).isCloseTo(chain.peak("x").orElseThrow(), within(1e-8));
        assertThat(kernel.coherence("x", Band.DEFAULT).orElseThrow())
                .isCloseTo(chain.coherence("x", Band.DEFAULT).orElseThrow(), withinPercentage(1e-5));
        assertThat(kernel.correlation("x", "x", 0.6).orElseThrow())
                .isCloseTo(chain.correlation("x", "x", 0.6).orElseThrow(), within(1e-6));
        assertThat(kernel.power("x", 300)).isCloseTo(chain.power("x", 300), withinPercentage(1e-7));
        assertThatThrownBy(() -> kernel.power("x", 1e5)).hasMessageContaining("resolved only up to");
    }

    @Test
    void aKernelThatIsCutOffFarOutNeedsNoRightmostRoot() {
        LinearNoise theory = theory("""
                state x = 0
                noise W
                x' = -5 * x - 4 * integral(s, 0, 30, exp(-s) * x(t - s)) + W
                """);
        // The chain with z′ = x − z has trace −6 and determinant 9, so the variance is (9 + 1) / (2·6·9).
        assertThat(theory.variance("x")).isCloseTo(10.0 / 108, withinPercentage(1e-5));
    }

    @Test
    void aMovingAverageHasItsKnownVariance() {
        // y follows the mean of x over the last unit of time; x has the autocovariance exp(−|t|)/2.
        LinearNoise theory = theory("""
                state x = 0, y = 0
                noise W
                x' = -x + W
                y' = integral(s, 0, 1, x(t - s)) - y
                """);
        // 2∫(1 − t)·(1 + t)·exp(−t)/4 dt from 0 to 1.
        assertThat(theory.variance("y")).isCloseTo(2 / Math.E - 0.5, withinPercentage(1e-5));
    }

    @Test
    void aKernelThatCannotBeResolvedFails() {
        String text = """
                state x = 0, y = 0
                noise W
                x' = -200 * x + W
                y' = integral(s, 0, 100, x(t - s)) - 200 * y
                """;
        assertThatThrownBy(() -> theory(text).variance("y"))
                .isInstanceOf(ComputationException.class)
                .hasMessageContaining("resolved only up to");
    }

    @Test
    void aStateDependentDelayKeepsItsValueAtTheEquilibrium() {
        LinearNoise theory = theory("""
                state x = 1
                noise W
                x' = 1 - x(t - x^2) + 0.01 * W
                """);
        assertThat(theory.variance("x"))
                .isCloseTo(1e-4 * (1 + Math.sin(1)) / (2 * Math.cos(1)), withinPercentage(1e-7));
    }

    private static LinearNoise theory(String text) {
        return LinearNoise.at(Equilibria.of(Models.parse("test", text)).preferred());
    }
}
