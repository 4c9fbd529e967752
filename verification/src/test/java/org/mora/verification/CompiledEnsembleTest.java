package org.mora.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mora.models.Models;
import org.mora.solver.Delay;
import org.mora.solver.Ensemble;
import org.mora.solver.EnsembleSummary;
import org.mora.solver.Model;
import org.mora.solver.ModelBuilder;
import org.mora.solver.Variable;

class CompiledEnsembleTest {
    private static EnsembleSummary.Row end(Ensemble ensemble, double to) {
        return ensemble.run(to, to).rows().get(1);
    }

    private static Ensemble of(String text) {
        return Ensemble.of(Models.parse("test", text));
    }

    @Test
    void holling3HasTheTheoreticalVarianceWhenItIsLarge() {
        EnsembleSummary.Row row =
                end(Ensemble.of(Models.load("holling3")).size(1000).paths(4096).theta(0.5), 150);
        assertThat(1000 * row.sd("u") * row.sd("u")).isCloseTo(809.3956, within(4 * 809.4 * Math.sqrt(2.0 / 4096)));
        assertThat(row.zeroShare("v")).isZero();
    }

    /** The shares come from an independent simulation, to two digits. */
    @ParameterizedTest
    @CsvSource({"1, 0.98", "10, 0.26"})
    void holling3LosesItsPredatorsWhenItIsSmall(double size, double share) {
        EnsembleSummary.Row row =
                end(Ensemble.of(Models.load("holling3")).size(size).paths(2048).step(0.01), 100);
        assertThat(row.zeroShare("v")).isCloseTo(share, within(0.005 + 4 * Math.sqrt(share * (1 - share) / 2048)));
    }

    @Test
    void aModelFileAndLambdasGiveTheSamePaths() {
        ModelBuilder builder = Model.builder("lambdas");
        Variable x = builder.variable("x", 1);
        Variable y = builder.variable("y", 2);
        Delay delay = builder.delay(s -> 0.3);
        builder.history(x, s -> Math.cos(s.time()))
                .equation(x, y)
                .equation(y, s -> s.delayed(x, delay))
                .noise(x, "W", x)
                .noise(y, "W", s -> Math.exp(-s.time()));
        Ensemble compiled =
                of("noise W\nstate x = 1, y = 2\nhistory x = cos(t)\nx' = y + x * W\ny' = x(t - 0.3) + exp(-t) * W");
        EnsembleSummary.Row expected = end(Ensemble.of(builder.build()).step(0.007), 2);
        EnsembleSummary.Row actual = end(compiled.step(0.007), 2);
        assertThat(actual.mean("x")).isCloseTo(expected.mean("x"), within(1e-11));
        assertThat(actual.sd("y")).isCloseTo(expected.sd("y"), within(1e-11));
    }

    @Test
    void aDelayMayDependOnTime() {
        // The mean solves the pantograph equation: the sum of (−t)^k / (k! 2^(k(k−1)/2)).
        double exact = 0;
        double term = 1;
        for (int k = 0; k < 20; k++) {
            exact += term;
            term *= -2 / ((k + 1) * Math.pow(2, k));
        }
        Ensemble ensemble = of("noise W\nstate x = 1\nx' = -x(t / 2) + 1e-9 * W")
                .theta(0.5)
                .paths(2)
                .step(0.001);
        assertThat(end(ensemble, 2).mean("x")).isCloseTo(exact, within(1e-6));
    }

    @Test
    void whatTheMethodsCannotDoIsRefusedByName() {
        assertThatThrownBy(() -> of("noise W\nstate x = 1\nx' = -x(t - 1 - abs(x)) + W"))
                .hasMessageContaining("depends on the state");
        assertThatThrownBy(() -> of("noise W\nstate x = 1\nx' = -x(2 * t) + W").run(1, 1))
                .hasMessageContaining("not in the past");
    }
}
