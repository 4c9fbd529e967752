package org.mora.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mora.models.Models;
import org.mora.solver.ComputationException;
import org.mora.solver.Ensemble;
import org.mora.solver.EnsembleSummary;

class EnsembleOptionsTest {
    private static Ensemble of(String text) {
        return Ensemble.of(Models.parse("test", text));
    }

    /** The rates are linear, so the mean is the deterministic solution. No row may blend the two sides of an event. */
    @ParameterizedTest
    @EnumSource(Ensemble.Method.class)
    void timedEventsWorkWithEveryMethod(Ensemble.Method method) {
        EnsembleSummary summary = of("state x = 1\nx -> at x\nwhen t = 11: x = x + 2\nevery 2: x = x / 2")
                .method(method)
                .from(10)
                .size(1000)
                .paths(400)
                .step(0.004)
                .run(12.5, 0.001);
        double dosed = Math.exp(-1) + 2;
        Map.of(
                        0,
                        1.0,
                        999,
                        Math.exp(-0.999),
                        1000,
                        dosed,
                        1999,
                        dosed * Math.exp(-0.999),
                        2500,
                        dosed * Math.exp(-1.5) / 2)
                .forEach((row, exact) ->
                        assertThat(summary.rows().get(row).mean("x")).isCloseTo(exact, withinPercentage(1.5)));
    }

    @ParameterizedTest
    @EnumSource(Ensemble.Method.class)
    void aLaterStartShiftsTheHistoryAndTheForcing(Ensemble.Method method) {
        EnsembleSummary.Row row = of("state x = 0, y = 0\nhistory x = t\n-> x at t\n-> y at x(t - 1) after 1")
                .method(method)
                .from(4)
                .size(50)
                .paths(1000)
                .step(0.01)
                .run(5, 1)
                .rows()
                .get(1);
        assertThat(row.mean("x")).isCloseTo(4.5, within(4 * Math.sqrt(4.5 / 50_000)));
        assertThat(row.mean("y")).isCloseTo(2.5, within(4 * Math.sqrt(2.5 / 50_000)));
        assertThat(row.sd("y")).isCloseTo(Math.sqrt(2.5 / 50), withinPercentage(9));
    }

    @ParameterizedTest
    @EnumSource(Ensemble.Method.class)
    void noiseNearZeroIsNeverNegative(Ensemble.Method method) {
        EnsembleSummary summary = of("state x = 1\n-> x at 1\nx -> at x")
                .method(method)
                .paths(200)
                .samplePaths(200)
                .run(5, 0.05);
        assertThat(summary.rows())
                .allMatch(row -> IntStream.range(0, 200).allMatch(path -> row.sample(path, "x") >= 0));
        assertThat(summary.rows().get(100).mean("x")).isCloseTo(1, within(0.3));
    }

    @Test
    void quantilesAreWithinTheirStatedErrorWhateverTheTailsAndThreads() {
        int paths = 5000;
        Ensemble ensemble = of("state x = 1\nnoise W\nx' = 2 * x * W")
                .paths(paths)
                .samplePaths(paths)
                .step(0.01)
                .quantiles(0.025, 0.5, 0.975);
        EnsembleSummary summary = ensemble.threads(1).run(1, 1);
        EnsembleSummary.Row row = summary.rows().get(1);
        EnsembleSummary.Row again = ensemble.threads(3).run(1, 0.5).rows().get(2);
        assertThat(summary.quantileError()).isBetween(1e-4, 0.02);
        for (double level : summary.quantileLevels()) {
            double found = row.quantile("x", level);
            double below = (double) IntStream.range(0, paths)
                            .filter(k -> row.sample(k, "x") < found)
                            .count()
                    / paths;
            assertThat(below).isCloseTo(level, within(summary.quantileError() + 1.0 / paths));
            assertThat(again.quantile("x", level)).isEqualTo(found);
        }
    }

    /** Poisson with mean 4: its distribution function passes 0.05 at 1, 0.5 at 4 and 0.9 at 7. */
    @Test
    void quantilesOfCountsAreCounts() {
        EnsembleSummary.Row row = of("state x = 0\n-> x at 4")
                .method(Ensemble.Method.SSA)
                .paths(20_000)
                .quantiles(0.05, 0.5, 0.9)
                .run(1, 1)
                .rows()
                .get(1);
        assertThat(DoubleStream.of(0.05, 0.5, 0.9).map(level -> row.quantile("x", level)))
                .containsExactly(1.0, 4.0, 7.0);
    }

    /** By reflection the chance is 2Φ(−1). Looking only at the steps moves the barrier by 0.5826 √step. */
    @Test
    void firstPassageOfBrownianMotion() {
        EnsembleSummary.Extinction found = of("state x = 1\nnoise W\nx' = W")
                .paths(20_000)
                .extinction()
                .run(1, 1)
                .extinction("x");
        assertThat(found.probability()).isCloseTo(0.3085, within(0.013));
        assertThat(found.probabilityHigh() - found.probabilityLow()).isCloseTo(0.0128, within(0.0003));
        assertThat(found.recovered() / 20_000.0).isCloseTo(0.3085 - 0.1587, within(0.011));
        assertThat(found.meanTime()).isEmpty();
    }

    @Test
    void theCorrectorsDefaultStepSeesForcingAndMultiplicativeNoise() {
        ToDoubleFunction<String> step = equation -> of("state x = 1\nnoise W\nx' = " + equation)
                .method(Ensemble.Method.PREDICTOR_CORRECTOR)
                .paths(1)
                .run(10, 10)
                .step();
        assertThat(step.applyAsDouble("-x + W")).isEqualTo(0.01);
        assertThat(step.applyAsDouble("-x + sin(200 * pi * t) + W")).isBetween(2e-5, 2e-4);
        assertThat(step.applyAsDouble("-x + 10 * x * W")).isBetween(1e-4, 5e-4);
    }

    @Test
    void theJumpProcessFindsShortPulses() {
        EnsembleSummary.Row row = of("state x = 0\n-> x at if(t - floor(t) > 0.3 and t - floor(t) < 0.32, 100, 0)")
                .method(Ensemble.Method.SSA)
                .paths(100)
                .run(20, 20)
                .rows()
                .get(1);
        assertThat(row.mean("x")).isCloseTo(40, within(4 * Math.sqrt(0.4)));
    }

    @Test
    void anExplosionStopsAndKeepsTheRowsBeforeIt() {
        List<EnsembleSummary.Row> rows = new ArrayList<>();
        assertThatThrownBy(() -> of("state x = 10\n-> x at x^2")
                        .method(Ensemble.Method.SSA)
                        .paths(8)
                        .run(1, 0.01, rows::add))
                .isInstanceOf(ComputationException.class)
                .hasMessageContaining("explodes");
        assertThat(rows).isNotEmpty();
    }

    @Test
    void milsteinSaysWhyItDoesNotApply() {
        assertThatThrownBy(() -> Ensemble.of(Models.load("holling3-linked"))
                        .method(Ensemble.Method.MILSTEIN)
                        .run(1, 1))
                .hasMessageContaining("takes now and gives later");
        Ensemble delayed = of("state x = 1\nnoise W\nx' = -x + x(t - 1/3) * W")
                .method(Ensemble.Method.MILSTEIN)
                .paths(2);
        assertThatThrownBy(() -> delayed.step(0.1).run(1, 1)).hasMessageContaining("no multiple of the step");
        assertThat(Math.IEEEremainder(1.0 / 3, delayed.run(10, 1).step())).isCloseTo(0, within(1e-12));
    }
}
