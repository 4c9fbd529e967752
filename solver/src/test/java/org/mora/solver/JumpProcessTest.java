package org.mora.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every tolerance is four standard errors. */
class JumpProcessTest {
    private static final int PATHS = 20_000;

    private static Ensemble jumps(ModelBuilder builder) {
        return Ensemble.of(builder.build()).method(Ensemble.Method.SSA).paths(PATHS);
    }

    private static EnsembleSummary.Row end(Ensemble ensemble, double to) {
        return ensemble.run(to, to).rows().get(1);
    }

    private static void assertPoisson(EnsembleSummary.Row row, String name, double mean, double size) {
        assertThat(size * row.mean(name)).isCloseTo(mean, within(4 * Math.sqrt(mean / PATHS)));
        assertThat(Math.pow(size * row.sd(name), 2))
                .isCloseTo(mean, within(4 * Math.sqrt((mean + 2 * mean * mean) / PATHS)));
        assertShare(row.zeroShare(name), Math.exp(-mean));
    }

    private static void assertShare(double share, double exact) {
        assertThat(share).isCloseTo(exact, within(4 * Math.sqrt(exact * (1 - exact) / PATHS) + 1.0 / PATHS));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 3})
    void immigrationAndDeathArePoisson(double size) {
        ModelBuilder builder = Model.builder("immigration");
        Variable x = builder.variable("x", 0);
        builder.reaction(s -> 1).gives(x);
        builder.reaction(x).takes(x);
        assertPoisson(end(jumps(builder).size(size).step(1), 2), "x", size * (1 - Math.exp(-2)), size);
    }

    @Test
    void productsUnderWayFollowTheHistoryAndTheChance() {
        ModelBuilder builder = Model.builder("queue");
        Variable source = builder.variable("source", 1);
        Variable x = builder.variable("x", 0);
        builder.history(source, s -> -4 * s.time());
        builder.reaction(s -> 0).takes(source);
        builder.reaction(source).gives(x).after(s -> 1).chance(s -> 0.5);
        List<EnsembleSummary.Row> rows = jumps(builder).step(0.1).run(2, 0.5).rows();
        assertPoisson(rows.get(1), "x", 0.75, 1);
        assertPoisson(rows.get(4), "x", 1.5, 1);
    }

    @Test
    void reactantsLeaveAtOnceAndProductsArriveLater() {
        ModelBuilder builder = Model.builder("maturing");
        Variable young = builder.variable("young", 1);
        Variable adult = builder.variable("adult", 0);
        builder.history(young, s -> 0);
        builder.reaction(young).takes(young).gives(adult).after(s -> 0.7).chance(s -> 0.6);
        List<EnsembleSummary.Row> rows = jumps(builder).step(1).run(1.4, 0.7).rows();
        assertShare(rows.get(1).mean("young"), Math.exp(-0.7));
        assertThat(rows.get(1).mean("adult")).isZero();
        assertShare(rows.get(2).mean("adult"), 0.6 * (1 - Math.exp(-0.7)));
    }

    /** Given the time T at which x dies, y is Poisson with mean 1 (the history) + min(T, 2). */
    @Test
    void aRateFollowsThePathsOwnPast() {
        ModelBuilder builder = Model.builder("echo");
        Variable x = builder.variable("x", 1);
        Variable y = builder.variable("y", 0);
        Delay delay = builder.delay(s -> 1);
        builder.history(x, s -> -2 * s.time());
        builder.reaction(x).takes(x);
        builder.reaction(s -> s.delayed(x, delay)).gives(y);
        EnsembleSummary.Row row = end(jumps(builder).step(0.1), 3);
        assertThat(row.mean("y")).isCloseTo(2 - Math.exp(-2), within(4 * row.sd("y") / Math.sqrt(PATHS)));
        assertShare(row.zeroShare("y"), Math.exp(-1) * (1 + Math.exp(-4)) / 2);
    }

    @Test
    void aForcedRateGivesAPoissonCountOfItsIntegral() {
        ModelBuilder builder = Model.builder("seasons");
        Variable x = builder.variable("x", 0);
        builder.reaction(s -> 3 * Math.max(0, Math.sin(s.time()))).gives(x);
        assertPoisson(
                jumps(builder).from(1).step(0.1).run(7, 6).rows().get(1),
                "x",
                3 * (Math.cos(1) + 1 + 1 - Math.cos(7)),
                1);
    }

    @Test
    void aReactionNeverTakesWhatIsNotThere() {
        ModelBuilder builder = Model.builder("pairs");
        Variable x = builder.variable("x", 4.6);
        builder.reaction(s -> 10).takes(x, x);
        EnsembleSummary summary = jumps(builder).paths(50).run(10, 10);
        assertThat(summary.rows().get(1).mean("x")).isEqualTo(1);
        assertThat(summary.warnings()).hasSize(2);
        assertThat(summary.warnings().get(0)).contains("x starts with 4.6 individuals", "rounded to 5");
        assertThat(summary.warnings().get(1)).contains("reaction 1", "were dropped");
    }

    /** The last of three lifetimes: its distribution function is (1 − e⁻ᵗ)³, and its mean 11/6. */
    @Test
    void extinctionTimesAreExactAndCensoredOnesAreNotAveraged() {
        ModelBuilder builder = Model.builder("death");
        Variable x = builder.variable("x", 3);
        builder.reaction(x).takes(x);
        Ensemble ensemble = jumps(builder).extinction().step(1);
        EnsembleSummary.Extinction early = ensemble.run(1, 1).extinction("x");
        assertShare(early.probability(), Math.pow(1 - Math.exp(-1), 3));
        assertThat(early.meanTime()).isEmpty();
        assertThat(early.medianTime()).isEmpty();
        EnsembleSummary all = ensemble.run(25, 1);
        assertShare(all.rows().get(2).extinctShare("x"), Math.pow(1 - Math.exp(-2), 3));
        assertThat(all.extinction("x").meanTime().orElseThrow())
                .isCloseTo(11.0 / 6, within(4 * 7.0 / 6 / Math.sqrt(PATHS)));
        assertThat(all.extinction("x").medianTime().orElseThrow())
                .isCloseTo(-Math.log(1 - Math.cbrt(0.5)), within(0.036));
        assertThat(all.extinction("x").recovered()).isZero();
    }

    @Test
    void pathsDependOnNeitherThreadsNorRows() {
        ModelBuilder builder = Model.builder("delayed births");
        Variable x = builder.variable("x", 5);
        builder.reaction(x).gives(x).after(s -> 0.3);
        builder.reaction(x).takes(x);
        Ensemble ensemble = jumps(builder).paths(100);
        assertThat(ensemble.threads(1).run(2, 0.01).rows().get(200).sd("x"))
                .isEqualTo(end(ensemble.threads(3), 2).sd("x"));
    }

    @Test
    void whatCannotBeDoneIsNamed() {
        ModelBuilder mixed = Model.builder("mixed");
        Variable x = mixed.variable("x", 1);
        mixed.reaction(x).takes(x);
        mixed.equation(mixed.variable("z", 1), s -> 1);
        assertThatThrownBy(() -> end(jumps(mixed), 1))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("differential equation for z");

        ModelBuilder growth = Model.builder("growth");
        Variable y = growth.variable("y", 1);
        growth.reaction(y).gives(y);
        assertThatThrownBy(() -> end(jumps(growth), 60))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("would need about");

        ModelBuilder negative = Model.builder("negative");
        Variable w = negative.variable("w", 0);
        negative.reaction(s -> 1.5 - s.get(w)).gives(w);
        assertThatThrownBy(() -> end(jumps(negative), 10))
                .isInstanceOf(ComputationException.class)
                .hasMessageContaining("w = 2")
                .hasMessageContaining("is -0.5");

        ModelBuilder likely = Model.builder("likely");
        Variable v = likely.variable("v", 0);
        likely.reaction(s -> 1).gives(v).chance(s -> 0.7 + s.get(v));
        assertThatThrownBy(() -> end(jumps(likely), 10))
                .isInstanceOf(ComputationException.class)
                .hasMessageContaining("is 1.7, but a chance");
    }
}
