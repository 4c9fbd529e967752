package org.mora.verification.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mora.models.Models;
import org.mora.solver.Ensemble;
import org.mora.solver.Model;
import org.mora.solver.internal.integrate.ensemble.EnsembleOptions;
import org.mora.solver.internal.integrate.sde.DiffusionEngine;
import org.mora.solver.internal.integrate.sde.PredictorCorrector;
import org.mora.solver.internal.system.BoundModel;
import org.mora.verification.VerificationResult;

class ComparisonTest {
    /** x″ + 0.4x′ + x = W, with a theory whose power and frequencies can be made wrong. */
    private static Theory oscillator(double gain, double stretch) {
        Model model = Models.parse("oscillator", "noise W\nstate x = 0, v = 0\nx' = v\nv' = -x - 0.4 * v + W");
        return new Theory(
                new Relaxation(BoundModel.of(model), new double[2], List.of(new Complex(-0.2, Math.sqrt(0.96))), 1.3),
                new double[] {gain * 1.25, gain * 1.25},
                new double[] {stretch * Math.sqrt(0.92), stretch},
                (variable, omega) -> {
                    double square = Math.pow(omega / stretch, 2);
                    return gain / stretch * (variable == 0 ? 1 : square) / (Math.pow(1 - square, 2) + 0.16 * square);
                });
    }

    private static Theory relaxation(double decay, double fastest) {
        Model model = Models.parse("relaxation", "noise W\nstate x = 0\nx' = -" + decay + " * x + W");
        return new Theory(
                new Relaxation(BoundModel.of(model), new double[1], List.of(new Complex(-decay, 0)), fastest),
                new double[] {0.5 / decay},
                new double[1],
                (variable, omega) -> 1 / (decay * decay + omega * omega));
    }

    private static EnsembleOptions options(int paths, long seed) {
        EnsembleOptions options = new EnsembleOptions();
        options.paths = paths;
        options.seed = seed;
        return options;
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.9, 1.1})
    void aTheoryWhosePowerIsOffByATenthIsCaught(double gain) {
        VerificationResult result = Comparison.run(oscillator(gain, 1), options(0, 1));
        assertThat(result.outcome()).isEqualTo(VerificationResult.Outcome.UNEXPLAINED);
        assertThat(result.rows())
                .filteredOn(row -> row.quantity().startsWith("var"))
                .hasSize(2)
                .noneMatch(VerificationResult.Row::agrees);
        assertThat(result.rows())
                .filteredOn(row -> row.quantity().startsWith("peak"))
                .hasSize(2)
                .allMatch(VerificationResult.Row::agrees);
    }

    @Test
    void aTheoryWhosePeakIsOffByThreePercentIsCaught() {
        VerificationResult result = Comparison.run(oscillator(1, 1.03), options(0, 1));
        assertThat(result.rows())
                .filteredOn(row -> row.quantity().startsWith("peak"))
                .hasSize(2)
                .noneMatch(VerificationResult.Row::agrees);
        assertThat(result.rows())
                .filteredOn(row -> row.quantity().startsWith("var"))
                .allMatch(VerificationResult.Row::agrees);
    }

    @Test
    void theErrorsAreCalibrated() {
        int runs = 50;
        Map<String, double[]> scores = new TreeMap<>();
        for (int seed = 0; seed < runs; seed++) {
            VerificationResult result = Comparison.run(oscillator(1, 1), options(256, seed));
            assertThat(result.agrees()).isTrue();
            for (VerificationResult.Row row : result.rows()) {
                scores.computeIfAbsent(row.quantity(), key -> new double[runs])[seed] =
                        (row.simulated() - row.theory()) / row.error();
            }
        }
        assertThat(scores).hasSize(13).allSatisfy((quantity, z) -> {
            assertThat(Arrays.stream(z).sum() / runs).as(quantity).isCloseTo(0, within(0.2 + 3.5 / Math.sqrt(runs)));
            assertThat(Math.sqrt(Arrays.stream(z).map(value -> value * value).sum() / runs))
                    .as(quantity)
                    .isCloseTo(1, within(3.5 / Math.sqrt(2 * runs)));
        });
    }

    @Test
    void aWildRunCannotHideBehindItsOwnError() {
        // Noise that grows with x² gives tails so heavy that the paths differ enormously.
        Model wild = Models.parse("wild", "noise W\nstate x = 0\nx' = -x + sqrt(1 + 3 * x^2) * W");
        Theory tame = relaxation(1, 1);
        Theory theory = new Theory(
                new Relaxation(
                        BoundModel.of(wild), tame.state(), tame.relaxation().roots(), 1),
                tame.variances(),
                tame.peaks(),
                tame.spectrum());
        VerificationResult.Row variance =
                Comparison.run(theory, options(32, 1)).rows().get(0);
        assertThat(variance.simulated() - variance.theory()).isLessThan(4 * variance.error());
        assertThat(variance.agrees()).isFalse();
    }

    /** The mean periodogram is the transform of the covariance times the window's autocorrelation. */
    @Test
    void theExpectedEstimateMatchesTheSumOverLags() {
        Theory theory = relaxation(1, 1);
        Plan plan = new Plan(
                1,
                16,
                Ensemble.Method.PREDICTOR_CORRECTOR,
                new DiffusionEngine(new PredictorCorrector(0.5)),
                0.1,
                0,
                2,
                64,
                0,
                false);
        double[] window = IntStream.range(0, 64)
                .mapToDouble(i -> Math.pow(Math.sin(Math.PI * i / 64), 2))
                .toArray();
        double[] expected = Expectation.of(theory, plan).get(0).power();
        for (int bin = 0; bin < plan.bins(); bin++) {
            double sum = 0;
            for (int i = 0; i < 64; i++) {
                for (int j = 0; j < 64; j++) {
                    sum += window[i]
                            * window[j]
                            * 0.5
                            * Math.exp(-0.2 * Math.abs(i - j))
                            * Math.cos(2 * Math.PI * bin * (i - j) / 64);
                }
            }
            assertThat(expected[bin] / (0.2 * sum / 24)).isCloseTo(1, within(1e-4));
        }
    }

    @Test
    void aStiffModelGetsAShorterRun() {
        Plan plan = Planner.plan(relaxation(1, 1e4), options(0, 1));
        assertThat(plan.shortened()).isTrue();
        assertThat(plan.step() * 1e4).isLessThanOrEqualTo(0.1);
        assertThat(plan.paths() * (plan.burnIn() + plan.duration()) / plan.step())
                .isLessThan(4e8);
        assertThatThrownBy(() -> Planner.plan(relaxation(1, 1e7), options(0, 1)))
                .hasMessageContaining("stiff");
    }
}
