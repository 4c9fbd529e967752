package org.mora.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mora.verification.DefaultEnsembleTest.assertMoments;
import static org.mora.verification.DefaultEnsembleTest.assertShare;
import static org.mora.verification.DefaultEnsembleTest.last;
import static org.mora.verification.DefaultEnsembleTest.of;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mora.solver.Ensemble;
import org.mora.solver.Ensemble.Method;
import org.mora.solver.EnsembleSummary;

/** First passages, conditional events and outputs, by every engine. */
class EnsembleConditionsTest {
    private static void assertMeanTime(EnsembleSummary.Passage found, double exact) {
        assertThat(found.meanTime().orElseThrow()).isCloseTo(exact, within(4 * found.restrictedMeanError()));
    }

    /** The time is inverse Gaussian, with mean 2 and median 1.6087. A bridge is exact here, however long the step. */
    @ParameterizedTest
    @ValueSource(doubles = {0.1, 10})
    void aFallInsideAStepIsFound(double step) {
        EnsembleSummary summary = of("state x = 2; noise W; x' = -1 + W")
                .paths(20_000)
                .step(step)
                .extinction()
                .passage("2*x + 1 < 1")
                .run(40, 1.6087);
        assertMeanTime(summary.extinction("x"), 2);
        assertMeanTime(summary.passage().orElseThrow(), 2);
        assertShare(summary.rows().get(1).passedShare(), 0.5, 20_000);
    }

    @ParameterizedTest
    @CsvSource({"1, -x + W, x < 0, 20, 20000, 1.1472371", "-1, x - x^3 + sqrt(0.2)*W, x = 0, 400, 2000, 30.821302"})
    void aPassageHasItsExactMeanTime(
            double start, String equation, String condition, double to, int paths, double exact) {
        assertMeanTime(
                of("state x = " + start + "; noise W; x' = " + equation)
                        .paths(paths)
                        .passage(condition)
                        .run(to, to)
                        .passage()
                        .orElseThrow(),
                exact);
    }

    /** The n-th arrival of a Poisson stream. */
    @ParameterizedTest
    @CsvSource({
        "SSA, X >= 3, 1, 3",
        "SSA, X > 3, 1, 4",
        "SSA, X = 3, 1, 3",
        "LEAP, X >= 3, 1, 3",
        "LEAP, X >= 20000, 1e4, 2"
    })
    void countsPassAtTheRightIndividual(Method method, String condition, double rate, double exact) {
        assertMeanTime(
                of("state X = 0; -> X at " + rate)
                        .method(method)
                        .passage(condition)
                        .run(10 * exact, 1)
                        .passage()
                        .orElseThrow(),
                exact);
    }

    @Test
    void aMapPassesAtAGeneration() {
        EnsembleSummary summary = of("state x = -1; random R ~ normal(0, 1); next x = R")
                .passage("x > 0")
                .run(40, 1);
        assertMeanTime(summary.passage().orElseThrow(), 2);
    }

    @Test
    void aConditionThatHoldsAtTheStartHasPassed() {
        assertThat(of("state x = 1; noise W; x' = W")
                        .passage("x > 0")
                        .run(1, 1)
                        .rows()
                        .get(0)
                        .passedShare())
                .isEqualTo(1);
    }

    @Test
    void watchingChangesNoPath() {
        Ensemble ensemble = of("state x = 1; noise W; x' = -x(t - 0.3) + W; output old = x(t - 2)")
                .step(0.02)
                .paths(300);
        assertThat(last(ensemble.passage("x < 0")
                                .extinction()
                                .withOutputs()
                                .distribution()
                                .run(5, 5))
                        .sd("x"))
                .isEqualTo(last(ensemble.run(5, 5)).sd("x"));
    }

    /** Counting modulo 5, so X is even over 0 to 4 in the end, and 5n + X is Poisson. */
    @ParameterizedTest
    @EnumSource(names = {"SSA", "LEAP"})
    void anEventResetsACount(Method method) {
        EnsembleSummary summary =
                of("state X = 0, N = 0; -> X at 4; -> N at 0; when X >= 5: X = 0, N = N + 1; output total = 5*N + X")
                        .method(method)
                        .withOutputs()
                        .run(10, 10);
        assertMoments(summary, "X", 2, Math.sqrt(2));
        assertMoments(summary, "total", 40, Math.sqrt(40));
    }

    @ParameterizedTest
    @EnumSource(names = {"SSA", "LEAP", "PREDICTOR_CORRECTOR"})
    void anEventWaitsForATime(Method method) {
        EnsembleSummary summary = of("state X = 1000; -> X at 100; when t >= 2.5: X = 500")
                .method(method)
                .run(5, 2.4);
        assertThat(summary.rows().get(1).mean("X")).isGreaterThan(1200);
        assertMoments(summary, "X", 750, Math.sqrt(250));
    }

    /** A renewal process with intervals of mean 1 and variance 1/4 has t − 3/8 renewals on average. */
    @Test
    void aNoisyNeuronFiresAtItsRate() {
        EnsembleSummary summary =
                of("state v = 0, n = 0; noise W; v' = 1 + 0.5*W; n' = 0; when v > 1: v = 0, n = n + 1")
                        .run(30, 30);
        assertThat(last(summary).mean("n")).isCloseTo(30 - 0.375, within(5 * Math.sqrt(30 / 4.0 / 1000)));
    }

    @Test
    void eventsThatNeverStopAreNamed() {
        assertThatThrownBy(() -> of("state X = 0; -> X at 1; when X > 0.5: X = 0; when X < 0.5: X = 1")
                        .paths(1)
                        .run(50, 50))
                .hasMessageContaining("set each other off");
    }

    /** The growth over the last two time units of a Poisson stream is Poisson. */
    @ParameterizedTest
    @EnumSource
    void anOutputReadsThePast(Method method) {
        EnsembleSummary summary = of("state X = 500; -> X at 50; output recent = X - X(t - 2), never = log(-X)")
                .method(method)
                .withOutputs()
                .run(5, 5);
        assertMoments(summary, "recent", 100, 10);
        assertThat(last(summary).mean("never")).isNaN();
    }

    @Test
    void aMapHasOutputs() {
        assertMoments(
                of("state x = 0; random R ~ normal(0, 1); next x = R; output change = x - x(t - 1)")
                        .withOutputs()
                        .run(5, 5),
                "change",
                0,
                Math.sqrt(2));
    }
}
