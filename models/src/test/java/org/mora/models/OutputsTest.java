package org.mora.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mora.solver.ComputationException;
import org.mora.solver.Model;
import org.mora.solver.internal.system.BoundModel;

class OutputsTest {
    private static List<double[]> rows(String text) {
        return XppautResultsTest.rows(Models.source("m", text.replace(';', '\n')));
    }

    @Test
    void anOutputReadsRatesThePastAndIntegralsButNoNoise() {
        List<double[]> rows = rows("state x = 1;history x = exp(-t);noise W;x' = -x + W;let g = 2*x + W;"
                + "output g, rate = x', old = x(t - 3), half = x(t/2), area = integral(s, 0, 1, x(t - s)), tiny = x(t - 1e-15*t);"
                + "default to = 5, every = 0.1");
        assertThat(rows).hasSize(51).allSatisfy(row -> {
            double x = Math.exp(-row[0]);
            assertThat(row)
                    .containsExactly(
                            new double[] {row[0], x, 2 * x, -x, x * Math.exp(3), Math.sqrt(x), x * (Math.E - 1), x},
                            within(1e-7));
        });
    }

    @Test
    void anUndefinedOutputHasNoValueAndTheRunGoesOn() {
        List<double[]> rows = rows("state x = 0;x' = 1;output a = log(x), b = sqrt(x - 0.5);default to = 1, every = 1");
        assertThat(rows.get(0)).containsExactly(0, 0, Double.NaN, Double.NaN);
        assertThat(rows.get(1)).containsExactly(new double[] {1, 1, 0, Math.sqrt(0.5)}, within(1e-12));
    }

    @Test
    void anOutputCannotReadTheFuture() {
        assertThatThrownBy(() -> rows("state x = 0;x' = 1;output a = x(2*t);default to = 1, every = 0.5"))
                .isInstanceOf(ComputationException.class)
                .hasMessageContaining("an output");
    }

    @Test
    void theSpacingOfRowsChangesNoValue() {
        String text = "state x = 0.5;x' = 2*x*(1 - x(t - 1));output a = x(t - 7 - x);default to = 60, every = ";
        assertThat(rows(text + "0.01").get(6000))
                .containsExactly(rows(text + "60").get(1));
    }

    @Test
    void anOutputsDelayIsNoPartOfTheModel() {
        Model model = Models.parse("m", "state x = 1\nx' = -x\noutput a = x(t - x^2)");
        assertThat(model.outputs()).containsExactly("a");
        assertThat(BoundModel.of(model).layout().taps()).isEmpty();
    }

    @Test
    void interpolationIsIntegratedExactlyAcrossItsCorners() {
        // The lines run from (-1, -2) through (0, 0), (1, 2), (2, 1) and (3, 4) to (4, 7).
        List<double[]> rows =
                rows("state x = 0;x' = interpolate(t, 0, 3, 0, 2, 1, 4);default from = -1, to = 4, every = 1");
        assertThat(rows.stream().mapToDouble(row -> row[1]).toArray())
                .containsExactly(new double[] {0, -1, 0, 1.5, 4, 9.5}, within(1e-12));
    }

    @Test
    void theNewWordsAreStillFreeAsNames() {
        Model model = Models.parse(
                "m",
                "state output = 1, default = 2\nlet interpolate(z) = z\noutput' = interpolate(1)\ndefault -> at 1");
        assertThat(model.variables()).containsExactly("output", "default");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            output x = 2*x | is a column already
            output a = 1, a = 2 | is an output already
            output a = 1, b = a | unknown name 'a'
            default until = 1 | Choose from from, to, every, dt
            default dt = 0 | positive
            default to = 2*pi | plain number
            default to = 1,5 | decimals with a point
            output a = interpolate(x, 0, 1, 2,5, 3) | decimals with a point
            """)
    void mistakesAreRefused(String line, String cause) {
        assertThatThrownBy(() -> Models.parse("m", "state x = 1\nx' = -x\n" + line))
                .hasMessageContainingAll("m:3:", cause);
    }
}
