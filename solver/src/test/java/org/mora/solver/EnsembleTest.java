package org.mora.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EnsembleTest {
    private static Model noisyDelay(double tau, double sigma) {
        ModelBuilder builder = Model.builder("noisy delay");
        Variable x = builder.variable("x", 1);
        Delay delay = builder.delay(s -> tau);
        return builder.equation(x, s -> -s.delayed(x, delay))
                .noise(x, "W", s -> sigma)
                .build();
    }

    private static Model scalar(double start, DoubleUnaryOperator drift, double sigma) {
        ModelBuilder builder = Model.builder("scalar");
        Variable x = builder.variable("x", start);
        return builder.equation(x, s -> drift.applyAsDouble(s.get(x)))
                .noise(x, "W", s -> sigma)
                .build();
    }

    private static Model immigrationAndDeath() {
        ModelBuilder builder = Model.builder("immigration");
        Variable x = builder.variable("x", 1);
        builder.reaction(s -> 1).gives(x);
        builder.reaction(x).takes(x);
        return builder.build();
    }

    private static EnsembleSummary.Row last(EnsembleSummary summary) {
        return summary.rows().get(summary.rows().size() - 1);
    }

    private static void assertVariance(double sd, double expected, int paths) {
        assertThat(sd * sd).isCloseTo(expected, within(4 * expected * Math.sqrt(2.0 / paths)));
    }

    @ParameterizedTest
    @CsvSource({
        "EULER, 0",
        "EULER, 0.004",
        "EULER, 0.505",
        "PREDICTOR_CORRECTOR, 0.004",
        "PREDICTOR_CORRECTOR, 0.7",
        "MILSTEIN, 0.004"
    })
    void aNoisyDelayHasItsKnownVariance(Ensemble.Method method, double tau) {
        EnsembleSummary summary = Ensemble.of(noisyDelay(tau, 1))
                .method(method)
                .paths(6000)
                .step(0.01)
                .run(7, 7);
        assertVariance(last(summary).sd("x"), (1 + Math.sin(tau)) / (2 * Math.cos(tau)), 6000);
    }

    @ParameterizedTest
    @CsvSource({"0.3, 0.2343375", "0.25, 0.26057943"})
    void aDelayIsNotTruncatedToTheGrid(double tau, double exact) {
        // Losing half a step of the delay would move the result by 0.02.
        Ensemble ensemble = Ensemble.of(noisyDelay(tau, 0)).theta(0.5).paths(1).step(0.1);
        assertThat(last(ensemble.run(1, 1)).mean("x")).isCloseTo(exact, within(2e-3));
    }

    @Test
    void aJumpAtTheStartIsNotSmeared() {
        ModelBuilder builder = Model.builder("jump");
        Variable x = builder.variable("x", 1);
        Delay delay = builder.delay(s -> 1);
        Model model = builder.history(x, s -> 0)
                .equation(x, s -> -s.delayed(x, delay))
                .noise(x, "W", s -> 0)
                .build();
        List<EnsembleSummary.Row> rows =
                Ensemble.of(model).theta(0.5).paths(1).step(0.01).run(10, 1).rows();
        assertThat(rows.get(1).mean("x")).isEqualTo(1);
        assertThat(rows.get(10).mean("x")).isCloseTo(19223.0 / 362880, within(2e-5));
    }

    @Test
    void aDelayLongerThanTheRunReadsOnlyTheHistory() {
        assertThat(last(Ensemble.of(noisyDelay(1e12, 0)).paths(2).run(3, 3)).mean("x"))
                .isCloseTo(-2, within(1e-12));
    }

    @Test
    void populationsStayAtOrAboveZero() {
        EnsembleSummary summary = Ensemble.of(immigrationAndDeath())
                .paths(300)
                .samplePaths(300)
                .step(0.05)
                .run(10, 0.125);
        for (EnsembleSummary.Row row : summary.rows()) {
            for (int path = 0; path < 300; path++) {
                assertThat(row.sample(path, "x")).isBetween(0.0, 100.0);
            }
        }
        EnsembleSummary.Row end = last(summary);
        double[] values = IntStream.range(0, 300)
                .mapToDouble(path -> end.sample(path, "x"))
                .toArray();
        double mean = Arrays.stream(values).average().orElseThrow();
        assertThat(end.mean("x")).isCloseTo(mean, within(1e-13));
        assertThat(end.sd("x"))
                .isCloseTo(
                        Math.sqrt(Arrays.stream(values)
                                        .map(v -> (v - mean) * (v - mean))
                                        .sum()
                                / 299),
                        within(1e-13));
        assertThat(end.zeroShare("x"))
                .isPositive()
                .isEqualTo(Arrays.stream(values).filter(v -> v == 0).count() / 300.0);
    }

    @Test
    void sizeScalesTheNoiseOfReactions() {
        EnsembleSummary summary = Ensemble.of(immigrationAndDeath())
                .size(400)
                .paths(5000)
                .theta(0.5)
                .step(0.05)
                .run(6, 6);
        assertVariance(last(summary).sd("x"), 1.0 / 400, 5000);
    }

    /** One Poisson stream of rate 3 takes from a, gives to b after τ, and is read back into a difference. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.04, 0.25, 0.3, 0.47, 5})
    void linkedNoiseActsAgainOneDelayLater(double tau) {
        ModelBuilder builder = Model.builder("pipeline");
        Variable a = builder.variable("a", 100);
        Variable b = builder.variable("b", 100);
        builder.reaction(s -> 3).takes(a).gives(b).after(s -> tau);
        int paths = 20_000;
        EnsembleSummary.Row end = last(Ensemble.of(builder.build())
                .paths(paths)
                .samplePaths(paths)
                .step(0.1)
                .run(1, 1));
        assertVariance(end.sd("a"), 3, paths);
        assertVariance(end.sd("b"), 3, paths);
        // The sum changes only by what was under way at the start and what is under way at the end.
        double spread = IntStream.range(0, paths)
                .mapToDouble(k -> Math.pow(end.sample(k, "a") + end.sample(k, "b") - 200, 2))
                .average()
                .orElseThrow();
        double expected = 2 * 3 * Math.min(tau, 1);
        assertThat(spread).isCloseTo(expected, within(1e-20 + 4 * expected * Math.sqrt(2.0 / paths)));
    }

    @Test
    void rowsBetweenStepsKeepTheirSpreadAndEndExactly() {
        EnsembleSummary summary =
                Ensemble.of(scalar(0, x -> 0, 1)).paths(20_000).step(1).run(1.7, 0.5);
        assertThat(summary.rows()).extracting(EnsembleSummary.Row::time).containsExactly(0.0, 0.5, 1.0, 1.5, 1.7);
        summary.rows().forEach(row -> assertVariance(row.sd("x"), row.time(), 20_000));
    }

    @Test
    void aTinySpreadSurvivesAHugeMean() {
        assertVariance(
                last(Ensemble.of(scalar(1e9, x -> 0, 1e-3))
                                .paths(5000)
                                .step(0.5)
                                .run(1, 1))
                        .sd("x"),
                1e-6,
                5000);
    }

    @Test
    void resultsDependOnTheSeedButNotOnThreadsOrSpacing() {
        Ensemble ensemble = Ensemble.of(noisyDelay(0.33, 1)).paths(1100).step(0.05);
        EnsembleSummary.Row one = last(ensemble.threads(1).run(2.02, 2.02));
        EnsembleSummary.Row three = last(ensemble.threads(3).run(2.02, 0.013));
        assertThat(three.mean("x")).isEqualTo(one.mean("x"));
        assertThat(three.sd("x")).isEqualTo(one.sd("x"));
        assertThat(last(ensemble.seed(2).run(2.02, 2.02)).mean("x")).isNotEqualTo(one.mean("x"));
    }

    @Test
    void theCorrectorsDefaultStepFollowsTheRatesAlongThePath() {
        assertThat(Ensemble.of(scalar(1, x -> -x, 1))
                        .method(Ensemble.Method.PREDICTOR_CORRECTOR)
                        .paths(1)
                        .run(10, 10)
                        .step())
                .isEqualTo(0.01);
        assertThat(Ensemble.of(scalar(1, x -> -40 * x, 1))
                        .method(Ensemble.Method.PREDICTOR_CORRECTOR)
                        .paths(1)
                        .run(10, 10)
                        .step())
                .isEqualTo(0.001);
        // The rate is 0 at the start and 200 at the equilibrium.
        EnsembleSummary stiffening = Ensemble.of(scalar(0, x -> 100 - 100 * x * x, 0.01))
                .method(Ensemble.Method.PREDICTOR_CORRECTOR)
                .paths(1)
                .run(10, 10);
        assertThat(stiffening.step()).isEqualTo(0.0002);
        // The step is short beside the rates, but the first-order error of the rise is not small beside so weak a
        // noise.
        assertThat(stiffening.warnings()).singleElement().asString().contains("biases the mean of x");
    }

    @Test
    void aStepThatIsTooLongIsPointedOut() {
        assertThat(Ensemble.of(immigrationAndDeath()).step(3).run(30, 30).warnings())
                .singleElement()
                .asString()
                .contains("step of 3", "0.05");
    }

    @Test
    void aBlowUpKeepsTheRowsBeforeIt() {
        List<Double> times = new ArrayList<>();
        assertThatThrownBy(() ->
                        Ensemble.of(scalar(1, x -> x * x, 0.001)).paths(10).run(2, 0.3, row -> times.add(row.time())))
                .isInstanceOf(ComputationException.class)
                .hasMessageContainingAll("at t = 1.0", "x grows without bound");
        assertThat(times).containsExactly(0.0, 0.3, 0.6, 0.9);
    }

    @Test
    void theEarliestFailureIsReportedWhateverTheThreads() {
        Ensemble ensemble =
                Ensemble.of(scalar(1, x -> -Math.sqrt(x), 0.3)).paths(3000).step(0.002);
        Set<String> outcomes = new HashSet<>();
        for (int threads : new int[] {1, 4}) {
            List<Double> means = new ArrayList<>();
            assertThatThrownBy(() -> ensemble.threads(threads).run(5, 0.002, row -> means.add(row.mean("x"))))
                    .hasMessageContaining("x becomes NaN")
                    .satisfies(failure -> outcomes.add(failure.getMessage() + means));
            assertThat(means).hasSizeGreaterThan(100).allMatch(mean -> mean > 0 && mean <= 1.01);
        }
        assertThat(outcomes).hasSize(1);
    }

    @Test
    void aNegativeRateIsNamedEvenIfItIsBriefAndAnotherHidesIt() {
        ModelBuilder builder = Model.builder("dip");
        Variable x = builder.variable("x", 10);
        builder.reaction(s -> 50).gives(x);
        builder.reaction(s -> Math.abs(s.time() - 2) < 0.005 ? -1 : 1).takes(x);
        assertThatThrownBy(
                        () -> Ensemble.of(builder.build()).paths(3).step(0.01).run(5, 5))
                .isInstanceOf(ComputationException.class)
                .hasMessageContainingAll("at t = 2 in path 1 (x = ", "the rate of reaction 2 is -1");
    }

    @Test
    void aChanceAboveOneIsNamed() {
        ModelBuilder builder = Model.builder("lucky");
        Variable x = builder.variable("x", 10);
        builder.reaction(s -> 1).gives(x).chance(State::time);
        assertThatThrownBy(
                        () -> Ensemble.of(builder.build()).paths(3).step(0.25).run(5, 5))
                .hasMessageContainingAll("at t = 1.25", "the chance of reaction 1 is 1.25");
    }

    @Test
    void aNegativeRateInTheHistoryIsNamed() {
        ModelBuilder builder = Model.builder("debt");
        Variable x = builder.variable("x", 1);
        builder.history(x, s -> 1 + s.time());
        builder.reaction(x).gives(x).after(s -> 2);
        assertThatThrownBy(() -> Ensemble.of(builder.build()).run(1, 1))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("in the history, at t = -2", "the rate of reaction 1 is -1");
    }

    @Test
    void badInputIsRefused() {
        ModelBuilder builder = Model.builder("quiet");
        Variable x = builder.variable("x", 1);
        assertThatThrownBy(() -> Ensemble.of(builder.equation(x, s -> 0).build()))
                .hasMessageContainingAll("quiet has no noise", "Simulate it");
        assertThatThrownBy(() -> Ensemble.of(noisyDelay(-1, 1))).hasMessageContaining("read the future");
        Ensemble ensemble = Ensemble.of(noisyDelay(1, 1));
        assertThatThrownBy(() -> ensemble.step(1e-300).run(1, 1)).hasMessageContaining("choose a longer step");
        assertThatThrownBy(() -> ensemble.paths(10).step(2e-10).run(1.5, 1)).hasMessageContaining("MB");
        assertThatThrownBy(() -> ensemble.run(1, 1e-10)).hasMessageContaining("wider spacing");
        assertThatThrownBy(
                        () -> ensemble.method(Ensemble.Method.EULER).theta(0.5).run(1, 1))
                .hasMessageContaining("theta");
        assertThat(ensemble.run(0, 1).rows())
                .singleElement()
                .satisfies(row -> assertThat(row.mean("x")).isEqualTo(1));
    }
}
