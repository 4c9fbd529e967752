package org.mora.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mora.solver.Delay;
import org.mora.solver.Formula;
import org.mora.solver.Model;
import org.mora.solver.ModelBuilder;
import org.mora.solver.Variable;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Quantity;

/** Derivatives by parameters and starting values, against closed forms. */
class SettingDerivativesTest {
    /** At t = 5 and x = 3, with every tap at 7 and the variable of integration at 0.5. */
    private static double[] derivative(BoundModel model, Quantity quantity, String setting, int count) {
        double[] out = new double[count];
        model.derivative(quantity, 0, model.settingIndex(setting))
                .evaluate(5, new double[] {3, 0.5}, (tap, time) -> 7, out);
        return out;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x' = a^3*x*x(t - a)                              | DRIFT             | 252
            x' = a^3*x*x(t - a)                              | JACOBIAN          | 84 36
            x' = x(t - a^2) + x(t - 1)                       | LAGS              | 4 0
            x' = x(t - a*x*x(t - 1))                         | ARGUMENTS         | -21
            x' = x(t - a*x*x(t - 1))                         | ARGUMENT_JACOBIAN | -7 -3 0
            x' = if(x > a, a*t, 0) + min(a*x, 100)           | DRIFT             | 8
            x' = sqrt(a*(x - 3)) + (x - 3)^a                 | DRIFT             | 0
            x' = 6*x^(a - 2)                                 | JACOBIAN          | 2
            x' = exp(x^(a - 2) - 1)*6                        | JACOBIAN          | 2
            x' = 0; history x = x + a^2*t^2                  | HISTORY           | 100
            x' = 0; history x = x + a^2*t^2                  | HISTORY_RATE      | 40
            x' = 0; history x = a*x^2                        | HISTORY_JACOBIAN  | 6
            x' = 0; when x > a^2: x = x/a                    | TRIGGERS          | -4
            x' = 0; when a*x^2 > 1: x = x/a                  | TRIGGER_JACOBIAN  | 6
            x' = 0; when x > a^2: x = x/a                    | EFFECT            | -0.75
            x' = 0; when x > a^2: x = x/a                    | EFFECT_JACOBIAN   | -0.25
            x' = integral(s, a, a^3, a^2*s*x(t - s))         | INTEGRAL_LIMITS   | 1 12
            x' = integral(s, a, a^3, a^2*s*x(t - s))         | INTEGRAND         | 14
            x' = a*integral(s, a, a^3, a^2*s*x(t - s))       | DRIFT             | 7
            x' = integral(s, 0, 1, x(t - a^2*s))             | INTEGRAND_TIMES   | -2 0
            x' = integral(s, 0, 1, x(a*s*t))                 | INTEGRAND_TIMES   | 2.5 0
            x' = integral(s, 0, 1, x(t - a*s*x*x(t - 1)))    | INTEGRAND_TIMES   | 0 -10.5 0
            x' = integral(s, 0, 1, x(t - a*s*x))             | INTEGRAND_TIME_JACOBIAN | -0.5 0 0 0 0 0
            x -> 0 at 6*a*x                                  | NOISE             | 1.5
            x' = 0; output y = x/a                           | OUTPUTS           | -0.75
            next x = R*x; random R ~ normal(a^2, a)          | RANDOM_MOMENTS    | 4 1
            next x = R*x; random R ~ normal(a^2, a)          | DRIFT             | 12
            """)
    void everyQuantityHasItsDerivative(String equations, Quantity quantity, String values) {
        double[] expected = Arrays.stream(values.split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
        BoundModel model = Probe.of("param a = 2; state x = 1; " + equations).model();

        assertThat(derivative(model, quantity, "a", expected.length)).containsExactly(expected, within(1e-13));
    }

    @Test
    void aPowerOfZeroIsFlatEvenWhereItsBaseVanishes() {
        Probe probe = Probe.of("param n = 0; state x = 1; x' = x^n");

        for (double x : new double[] {0, Double.MIN_VALUE, 1e-100, -2}) {
            assertThat(probe.jacobian(0, x)).containsExactly(new double[1], within(0.0));
        }
    }

    /** With x(t) = t, the integral is a·(t − a/2), whose derivative t − a needs both the integrand's and the time's. */
    @Test
    void aParameterMovesAnIntegralThroughTheTimesThatItReads() {
        Probe probe = Probe.of("param a = 2; state x = 1; x' = integral(s, 0, 1, a*x(t - a*s))");
        BoundModel model = probe.model();
        double[] midpoint = {5, 0.5};
        double[] held = new double[1];
        double[] moves = new double[2];
        model.derivative(Quantity.INTEGRAND, 0, 0).evaluate(5, midpoint, probe.past(), held);
        model.derivative(Quantity.INTEGRAND_TIMES, 0, 0).evaluate(5, midpoint, probe.past(), moves);

        assertThat(held[0] + probe.at(Quantity.INTEGRAND_JACOBIAN, 3, 5, midpoint)[1] * moves[0])
                .isEqualTo(5 - 2);
    }

    @Test
    void aLambdaReadsAtItsAgeWhateverTheParameters() {
        ModelBuilder builder = Model.builder("m");
        Formula a = builder.parameter("a", 2);
        Variable x = builder.variable("x", 1);
        builder.equation(x, builder.integral(state -> 0, a, (now, then, age) -> x.at(then)));
        BoundModel model = BoundModel.of(builder.build());

        assertThat(new Probe(model).at(Quantity.INTEGRAND_TIMES, 2, 5, 3, 0.5)).containsExactly(4.5, 0);
        assertThat(derivative(model, Quantity.INTEGRAND_TIMES, "a", 2)).containsExactly(new double[2], within(0.0));
    }

    @Test
    void derivedParametersFollowUnlessTheyAreSet() {
        BoundModel model =
                Probe.of("param a = 2, b = a^2, c = a*b; state x = c; x' = c*x").model();

        assertThat(derivative(model, Quantity.PARAMETERS, "a", 3)).containsExactly(1, 4, 12);
        assertThat(derivative(model, Quantity.PARAMETERS, "b", 3)).containsExactly(0, 1, 2);
        assertThat(derivative(model, Quantity.DRIFT, "a", 1)).containsExactly(36);
        assertThat(derivative(model.with("b", 10), Quantity.DRIFT, "a", 1)).containsExactly(30);
        assertThat(derivative(model.with("a", 1), Quantity.DRIFT, "a", 1)).containsExactly(9);
        assertThat(derivative(model, Quantity.START, "a", 1)).containsExactly(12);
        assertThat(derivative(model, Quantity.START, "x", 1)).containsExactly(1);
        assertThat(derivative(model.with("x", 1), Quantity.START, "a", 1)).containsExactly(0);
    }

    @Test
    void aRateThatCountsAsZeroHasNoSlope() {
        BoundModel model = Probe.of("param a = 2; state x = 1, y = 1; x -> y at x*y/(a*x + y)")
                .model();
        double[] out = {1, 1};
        model.derivative(Quantity.DRIFT, 0, 0).evaluate(0, new double[2], (tap, time) -> 0, out);

        assertThat(out).containsExactly(new double[2], within(0.0));
    }

    @Test
    void lambdasAreDifferencedWithTheirTapsHeld() {
        ModelBuilder builder = Model.builder("m");
        Formula a = builder.parameter("a", 2);
        Variable x = builder.variable("x", 1);
        Delay delay = builder.delay(state -> Math.exp(a.at(state)));
        builder.equation(x, state -> Math.pow(a.at(state), 3) * x.at(state) * state.delayed(x, delay));
        BoundModel model = BoundModel.of(builder.build());
        double[] out = new double[1];
        model.derivative(Quantity.DRIFT, 0, 0).evaluate(0, new double[] {3}, (tap, time) -> time, out);

        assertThat(out[0]).isCloseTo(-36 * Math.exp(2), within(1e-8));
        assertThat(derivative(model, Quantity.LAGS, "a", 1)).containsExactly(new double[] {Math.exp(2)}, within(1e-9));
        assertThat(derivative(model, Quantity.JACOBIAN, "a", 2)).containsExactly(new double[] {84, 36}, within(1e-6));
        assertThat(derivative(model, Quantity.START, "x", 1)).containsExactly(new double[] {1}, within(1e-11));
    }
}
