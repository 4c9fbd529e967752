package org.mora.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Model;
import org.mora.solver.ModelBuilder;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Condition;
import org.mora.solver.internal.system.Past;
import org.mora.solver.internal.system.Quantity;

/** Conditions that a user types, at t = 5, x = 3 and y = 0. */
class ConditionsTest {
    private static final double[] STATE = {3, 0};
    private static final String TEXT = """
            param a = 2
            state x = 1, y = 1
            noise W
            let twice = a*x
            output sum = x + y + t, old = x(t - 4)
            x' = -x(t - 1) + W
            y' = x
            """;
    private static final Model FILE = Models.parse("m", TEXT);

    private static Model lambdas() {
        ModelBuilder builder = Model.builder("m");
        builder.equation(builder.variable("x", 1), now -> 0).equation(builder.variable("y", 1), now -> 0);
        return builder.build();
    }

    private static Condition condition(Model model, String text) {
        return BoundModel.of(model).equations().condition(text);
    }

    private static double level(Model model, String text) {
        double[] out = new double[1];
        condition(model, text).level(BoundModel.of(model).settings()).evaluate(5, STATE, Past.NONE, out);
        return out[0];
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x < 1               | -2
            twice > a           | 4
            x > 1 and t < 6     | 1
            x > 1 or t < 6      | 2
            not (x > 1 or y > 7)| -2
            0 < x < 3.5         | 0.5
            sum > 1             | 7
            y' > 1              | 2
            x = a^2             | -1
            """)
    void theLevelIsTheDistanceFromTheThreshold(String text, double expected) {
        assertThat(level(FILE, text)).isEqualTo(expected);
        assertThat(condition(FILE, text).crossing()).isEqualTo(text.contains("="));
    }

    @ParameterizedTest
    @CsvSource({
        "y <= 0, true",
        "y < 0, false",
        "y < 1, true",
        "x >= 3, true",
        "x > 3, false",
        "x = 3, true",
        "x == 2, false",
        "x>-1e-3, true",
        "x <= 2., false"
    })
    void theTruthIsExactAtTheThreshold(String text, boolean expected) {
        for (Model model : new Model[] {FILE, lambdas()}) {
            assertThat(condition(model, text).holds(level(model, text))).isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "x >= 3, true",
        "x > 3, false",
        "not x > 3, true",
        "not x >= 3, false",
        "x >= 3 and y <= 0, true",
        "x >= 3 and y < 0, false",
        "x > 3 or y <= 0, true",
        "x != 3, false"
    })
    void anEventsTriggerIsPositiveExactlyWhereItsConditionHolds(String text, boolean expected) {
        double[] out = new double[1];
        BoundModel.of(Models.parse("m", TEXT + "when " + text + ": x = 0"))
                .kernel(Quantity.TRIGGERS)
                .evaluate(5, STATE, Past.NONE, out);
        assertThat(out[0] > 0).isEqualTo(expected);
        assertThat(level(FILE, text)).isEqualTo(out[0]);
    }

    @Test
    void settingsMapsAndXppautsNamesAreFollowed() {
        assertThat(level(FILE.with("a", 10), "twice > a")).isEqualTo(20);
        assertThat(level(Models.parse("m", "state x = 1\nnext x = x(t - 1)/2"), "x < t"))
                .isEqualTo(2);
        Model xppaut = Models.source("m.ode", "par Gain=2\nv'=-v\nw'=v\naux Both=v+w+1")
                .model();
        assertThat(level(xppaut, "V > gain and BOTH > 3.5")).isEqualTo(0.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x < 0 or x(t - 1) < 0 | 1:10: a condition cannot depend on the past of x
            old < 0               | 1:1: a condition cannot depend on the past of x
            x < W                 | 1:5: a condition cannot depend on the noise W
            x < twyce             | 1:5: unknown name 'twyce'. Did you mean 'twice'?
            a < 0                 | 1:1: this condition never changes
            x = 0 and y > 0       | 1:1: an equality must be the whole condition
            x < 0: x = 1          | 1:6: expected the end of the line
            ''                    | 1:1: expected one condition
            """)
    void errorsNameThePlace(String text, String message) {
        assertThatThrownBy(() -> condition(FILE, text))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("condition:" + message);
    }

    @ParameterizedTest
    @CsvSource({
        "x < y, lambdas",
        "x != 0, lambdas",
        "x < 0 or y < 0, lambdas",
        "z < 0, no variable 'z'",
        "x < 1e999, finite"
    })
    void lambdasRefuseTheRest(String text, String message) {
        assertThatThrownBy(() -> condition(lambdas(), text))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }
}
