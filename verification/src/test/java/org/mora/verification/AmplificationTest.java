package org.mora.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mora.models.Models;
import org.mora.solver.Equilibria;
import org.mora.solver.Plane;
import org.mora.solver.Range;
import org.mora.spectra.CoherenceMap;
import org.mora.spectra.LinearNoise;

/** The theory's amplification, quality and Fano factor. */
class AmplificationTest {
    private static final String OSCILLATOR = "param c = 1, k = 1;state x = 0, v = 0;noise W;x' = v;v' = -k*x - c*v + W";

    private static LinearNoise theory(String text) {
        return LinearNoise.at(
                Equilibria.of(Models.parse("test", text.replace(';', '\n'))).preferred());
    }

    /** From an independent quadrature of the spectrum. */
    @ParameterizedTest
    @CsvSource({"u, 20.3865688, 3.95977638, 101.509636", "v, 71.6995727, 4.03469802, 7.32972192"})
    void holling3AtAnySize(String variable, double amplification, double quality, double fano) {
        LinearNoise theory = LinearNoise.at(
                        Equilibria.of(Models.load("holling3")).preferred())
                .size(250);
        assertThat(theory.amplification(variable).orElseThrow()).isCloseTo(amplification, withinPercentage(1e-6));
        assertThat(theory.quality(variable).orElseThrow()).isCloseTo(quality, withinPercentage(1e-6));
        assertThat(theory.fano(variable).orElseThrow()).isCloseTo(fano, withinPercentage(1e-6));
    }

    /** 1/P = (ω² − p)² + d, with p = 1 − c²/2 and d = c² − c⁴/4, so the power is halved at ω² = p ± √d. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-5, 0.1, 0.76, 0.77, 1.4})
    void aDampedOscillator(double c) {
        LinearNoise theory = theory(OSCILLATOR.replace("c = 1", "c = " + c));
        double p = 1 - c * c / 2;
        double d = c * c - Math.pow(c, 4) / 4;
        assertThat(theory.amplification("x").orElseThrow()).isCloseTo(1 / d, withinPercentage(1e-6));
        if (p * p < d) {
            assertThat(theory.quality("x")).isEmpty();
        } else {
            double width = Math.sqrt(p + Math.sqrt(d)) - Math.sqrt(p - Math.sqrt(d));
            assertThat(theory.quality("x").orElseThrow()).isCloseTo(Math.sqrt(p) / width, withinPercentage(1e-6));
        }
        assertThat(theory.quality("v").orElseThrow()).isCloseTo(1 / c, withinPercentage(1e-6));
        assertThat(theory.amplification("v")).as("no power at zero").isEmpty();
        assertThat(theory.fano("x")).as("no population").isEmpty();
    }

    @Test
    void aMapOfTheOscillator() {
        Plane plane = Plane.of(
                Models.parse("test", OSCILLATOR.replace(';', '\n')),
                new Range("c", 0.1, 0.5, 3),
                new Range("k", 1, 4, 2));
        for (CoherenceMap.Cell cell : CoherenceMap.of(plane, "x").grid().cells()) {
            double squared = cell.x() * cell.x() / cell.y();
            assertThat(cell.amplification().orElseThrow())
                    .isCloseTo(1 / (squared - squared * squared / 4), withinPercentage(1e-4));
        }
        assertThat(CoherenceMap.of(plane, "v").grid().cell(2, 1).quality().orElseThrow())
                .isCloseTo(4, within(1e-6));
    }

    @Test
    void peaksAtTheEndsHaveNoQuality() {
        LinearNoise poisson = theory("state x = 3;-> x at 3;x -> at x").size(40);
        assertThat(poisson.amplification("x")).hasValue(1);
        assertThat(poisson.quality("x")).isEmpty();
        assertThat(poisson.fano("x").orElseThrow()).isCloseTo(1, within(1e-8));
        LinearNoise alternating = theory("state x = 0;random A ~ normal(0, 1);next x = -0.5*x + A");
        assertThat(alternating.amplification("x").orElseThrow()).isCloseTo(9, within(1e-8));
        assertThat(alternating.quality("x")).isEmpty();
    }

    /** For x(t + 1) = −a·x(t − 1) + noise, 1/P = 1 + a² + 2a·cos 2ω. */
    @Test
    void aMapWithAnInnerPeak() {
        LinearNoise theory = theory("state x = 0;random A ~ normal(0, 1);next x = -0.6*x(t - 1) + A");
        assertThat(theory.amplification("x").orElseThrow()).isCloseTo(16, within(1e-7));
        assertThat(theory.quality("x").orElseThrow()).isCloseTo(Math.PI / 2 / Math.acos(1.04 / 1.2), within(1e-8));
    }

    /** The total makes the response at zero 0/0. A velocity still has no power there, and a binomial count has. */
    @Test
    void conservedTotals() {
        LinearNoise hidden = theory("state x = 0, v = 0, w = 0;noise W;x' = v;v' = -x - v/2 + W;w' = x + v/2 - W");
        assertThat(hidden.amplification("x").orElseThrow()).isCloseTo(64.0 / 15, within(1e-6));
        assertThat(hidden.amplification("w")).isEmpty();
        LinearNoise binomial = theory("state a = 1, b = 0;a -> b at 3*a;b -> a at b");
        assertThat(binomial.amplification("a").orElseThrow()).isCloseTo(1, within(1e-9));
        assertThat(binomial.fano("a").orElseThrow()).isCloseTo(0.75, within(1e-8));
    }

    /** A kernel e^(−s) that is cut off far out is the oscillator x″ + x′ + 4x = W + W′. */
    @Test
    void aDistributedDelayMatchesItsChain() {
        LinearNoise kernel = theory("state x = 0;noise W;x' = -4*integral(s, 0, 25, exp(-s)*x(t - s)) + W");
        LinearNoise chain = theory("state x = 0, y = 0;noise W;x' = -4*y + W;y' = x - y");
        assertThat(kernel.amplification("x").orElseThrow())
                .isCloseTo(chain.amplification("x").orElseThrow(), withinPercentage(1e-4));
        assertThat(kernel.quality("x").orElseThrow())
                .isCloseTo(chain.quality("x").orElseThrow(), withinPercentage(1e-4));
    }

    /** A long delay gives a comb, and the width is that of the highest tooth alone. */
    @Test
    void aCombMatchesAScanOfItsClosedForm() {
        DoubleUnaryOperator power =
                w -> 1 / (Math.pow(1 + 0.8 * Math.cos(30 * w), 2) + Math.pow(w - 0.8 * Math.sin(30 * w), 2));
        double step = 1e-7;
        double peak = 0.09;
        while (power.applyAsDouble(peak + step) > power.applyAsDouble(peak)) {
            peak += step;
        }
        double height = power.applyAsDouble(peak);
        double width = 0;
        for (int side : new int[] {-1, 1}) {
            for (double w = peak; power.applyAsDouble(w) > height / 2; w += side * step) {
                width += step;
            }
        }
        LinearNoise theory = theory("state x = 0;noise W;x' = -x - 0.8*x(t - 30) + W");
        assertThat(theory.amplification("x").orElseThrow()).isCloseTo(height * 1.8 * 1.8, withinPercentage(1e-4));
        assertThat(theory.quality("x").orElseThrow()).isCloseTo(peak / width, withinPercentage(0.01));
    }
}
