package org.mora.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Layout.Reach;
import org.mora.solver.internal.system.Layout.Trait;
import org.mora.solver.internal.system.Past;
import org.mora.solver.internal.system.Quantity;

class LanguageTest {
    private static final String HEAD =
            "param a = 0.25, b = 0.5; state x = 3; let g = x*x(t - b); let f(z, d) = z*x(t - d);";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            -x^2 | -9
            2^3^2 | 512
            2**-1*4 | 2
            12/3/2 - 1 - 1 | 0
            [1 + x]*2 | 8
            x² + 2⁻¹ | 9.5
            2 × x − 1·x ÷ 3 | 5
            1e-1 + .4 + 1. | 1.5
            1 < x ≤ 3 | 1
            1 < x < 3 | 0
            x == 3 and not x != 3 | 1
            x < 0 and log(-x) > 1 | 0
            if(x - 3, 1, 2) | 2
            cos(pi) + ln(1) + log2(8) | 2
            mod(-1, x) | 2
            x(t) + x(t - 0) + x(t + 1 - 1) | 9
            g(t - a) | 90.1875
            f(2, a) | 19.5
            x(t/2) | 5
            x(t - x(t - 8)) | 8
            x’(t − 1) | 900
            """)
    void evaluatesAsWritten(String formula, double expected) {
        assertThat(Probe.of(HEAD + "x' = " + formula).drift(10, 3)[0]).isCloseTo(expected, within(1e-14));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x(t - a) | 0.25
            x(-a + t) | 0.25
            x(t - a - b) | 0.75
            x(t - (a + 2*b)) | 1.25
            x((2*t - a)/2) | 0.125
            x(-(exp(0*a) - t)) | 1
            f(1, 3*a) | 0.75
            g(t - a) | 0.25 0.75
            """)
    void recognisesConstantDelays(String formula, String lags) {
        Probe probe = Probe.of(HEAD + "x' = " + formula);
        assertThat(probe.model().lags())
                .containsExactlyInAnyOrder(Stream.of(lags.split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray());
        assertThat(probe.layout().arguments()).isEmpty();
        assertThat(probe.layout().traits()).isEmpty();
    }

    @Test
    void describesVaryingDelays() {
        Probe state = Probe.of("state x = 1; x' = x(t - 1 - x^2)");
        assertThat(state.layout().arguments()).containsExactly(new Layout.Argument("t - (1 + x*x)", true));
        assertThat(state.layout().traits()).isEmpty();
        assertThat(state.at(Quantity.ARGUMENTS, 1, 10, 2)).containsExactly(5);
        assertThat(state.at(Quantity.ARGUMENT_JACOBIAN, 2, 10, 2)).containsExactly(-4, 0);
        assertThat(state.jacobian(10, 2)).containsExactly(0, 1);
        Layout clock = Probe.of("state x = 1; x' = x(t - 2 - sin(t))").layout();
        assertThat(clock.arguments().get(0).stateDependent()).isFalse();
        assertThat(clock.traits()).containsExactly(Trait.TIME_DEPENDENT);
    }

    @Test
    void aPresentDerivativeStandsForItsEquation() {
        Probe probe = Probe.of("state u = 1, v = 1, w = 1; v' = -u' - w'(t); du/dt = 2*u; w' = u' + w");
        assertThat(probe.drift(0, 1, 0, 5)).containsExactly(2, -9, 7);
        assertThat(probe.layout().isNeutral()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"integral(s, 0, 2, x*exp(-s)*x(t - s))", "integral(s, t - 2, t, x*exp(s - t)*x(s))"})
    void handsIntegralsToTheCaller(String integral) {
        Probe probe = Probe.of("state x = 1; x' = 3*" + integral);
        assertThat(probe.layout().taps())
                .extracting(Layout.Tap::reach)
                .containsExactly(Reach.INSIDE_INTEGRAL, Reach.INTEGRAL);
        assertThat(probe.layout().traits()).isEmpty();
        assertThat(probe.evaluate(Quantity.DRIFT, 0, (tap, time) -> tap * time, 1, 10, 4))
                .containsExactly(30);
        double[] limits = probe.at(Quantity.INTEGRAL_LIMITS, 2, 10, 4);
        assertThat(limits[1] - limits[0]).isEqualTo(2);
        double middle = (limits[0] + limits[1]) / 2;
        assertThat(probe.at(Quantity.INTEGRAND, 1, 10, 4, middle)[0]).isCloseTo(36 / Math.E, within(1e-14));
        assertThat(probe.at(Quantity.INTEGRAND_JACOBIAN, 3, 10, 4, middle))
                .containsExactly(new double[] {9 / Math.E, 4 / Math.E, 0}, within(1e-14));
    }

    @Test
    void switchesChooseByTheCallersNumberAndComputeWithTheirOwn() {
        Probe probe = Probe.of(
                "param a = 1; state x = 1; x' = abs(x) + 10*min(x, 1) + 100*(x < 1) + 1000*floor(x) + (a > 0)");
        assertThat(probe.layout().switches())
                .extracting(Layout.Switch::shape)
                .containsExactlyInAnyOrder(
                        Layout.Shape.CORNER, Layout.Shape.CORNER, Layout.Shape.JUMP, Layout.Shape.STAIRS);
        Past frozen = new Past() {
            @Override
            public double read(int tap, double time) {
                return Double.NaN;
            }

            @Override
            public double side(int index, double value) {
                return -0.5;
            }
        };
        assertThat(probe.evaluate(Quantity.DRIFT, 0, frozen, 1, 0, 2)).containsExactly(-2 + 20 + 100 - 1000 + 1);
        assertThat(probe.evaluate(Quantity.JACOBIAN, 0, frozen, 1, 0, 2)).containsExactly(-1 + 10);
    }

    @Test
    void anUndefinedValueMattersOnlyWhereItIsUsed() {
        Probe probe = Probe.of("state x = 1; x' = if(x > 0, sqrt(x), 2*x) + sqrt(max(x, 0))");
        assertThat(probe.drift(0, -1)).containsExactly(-2);
        assertThat(probe.jacobian(0, -1)).containsExactly(2);
        assertThat(Probe.of("state x = 1; x' = if(log(x) > 0, 1, 2)").drift(0, -1)[0])
                .isNaN();
        assertThat(Probe.of("param p = 0; state x = 1; x' = x^p").jacobian(0, 0))
                .containsExactly(0);
    }

    @Test
    void holling3HasThePapersDriftAndNoise() {
        Probe probe = new Probe(BoundModel.of(Models.load("holling3")));
        double deaths = 2.0 * 16 * 16 / 20 + 5.5 * 6 * Math.exp(-6.0 / 16);
        double recruits = 2 * Math.exp(-0.4) * 2 * 9.6 * Math.exp(-2);
        assertThat(probe.drift(10, 16, 6)).containsExactly(new double[] {32 - deaths, recruits - 6}, within(1e-13));
        assertThat(probe.at(Quantity.NOISE, 2, 10, 16, 6))
                .containsExactly(new double[] {Math.sqrt(32 + deaths), Math.sqrt(recruits + 6)}, within(1e-13));
        assertThat(probe.drift(0.4, 0, 0)).containsExactly(0, 0);
        assertThat(probe.jacobian(0.4, 0, 0)[0]).isNaN();
        assertThat(probe.model().guess(1)).containsExactly(20, 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            u*v/(u + v) | 0 | 0
            1 + u*v/(u + v) | 0 | 1
            u*log(u) | 0 | 0
            (u - 1)/(u - 1) | 1 | NaN
            v*sqrt(u - 1)/(u + v) | 0 | NaN
            v*log(u - 1) | 0 | NaN
            z/z | 0 | NaN
            """)
    void onlyAnEmptyPopulationExcusesAnUndefinedRate(String rate, double u, Double expected) {
        Probe probe = Probe.of("state u = 1, v = 1, z = 0; z' = 0; u -> v at " + rate);
        assertThat(Double.valueOf(probe.at(Quantity.LIMITED, 1, 0, u, 0, 0)[0])).isEqualTo(expected);
    }

    @Test
    void reactionsTakeNowAndGiveLater() {
        Probe probe = Probe.of("state x = 1, y = 1; 2x + y -> 3 y at t*x chance 0.5 after 2; 0 -> x at 1");
        assertThat(probe.drift(10, 4, 1)).containsExactly(-80 + 1, -40 + 3 * 0.5 * 8 * 8);
        assertThat(probe.layout().limits().get(0).label())
                .isEqualTo("the rate of the reaction '2x + y -> 3 y' (line 2)");
    }

    @Test
    void separatesNoiseFromDrift() {
        Probe probe = Probe.of("noise V, W; state x = 1; let kick = x^2*W; x' = x*(1 + V/2) - kick");
        assertThat(probe.drift(0, 3)).containsExactly(3);
        assertThat(probe.at(Quantity.NOISE, 2, 0, 3)).containsExactly(1.5, -9);
        assertThat(probe.at(Quantity.NOISE_JACOBIAN, 2, 0, 3)).containsExactly(0.5, -6);
    }

    @Test
    void mapsUseTheMeanUnlessGivenADraw() {
        Probe probe = Probe.of("state H = 1; random R ~ lognormal(2, 0.5); next H = R^2*H + H(t - 2)");
        assertThat(probe.layout().traits()).containsExactly(Trait.DISCRETE);
        assertThat(probe.drift(10, 3)).containsExactly(12 + 8);
        assertThat(probe.at(Quantity.RANDOM_NEXT, 1, 10, 3, 5)).containsExactly(75 + 8);
        assertThat(probe.at(Quantity.NOISE, 1, 10, 3)).containsExactly(2 * 2 * 3 * 0.5);
        assertThat(probe.at(Quantity.RANDOM_MOMENTS, 2, 0)).containsExactly(2, 0.5);
    }

    @Test
    void eventsHaveTriggersAndSimultaneousEffects() {
        Probe probe = Probe.of("state x = 1, y = 1; x' = 1; y' = 0; when t = 12: x = y, y = x; every 0.04: y = y + 1;"
                + "when x > 1 and not y > 7: x = 0; when x = y: x = 0; when y >= 5: y = 0");
        assertThat(probe.layout().events())
                .extracting(event -> event.trigger().name())
                .containsExactly("AT_TIME", "EVERY", "RISING", "CROSSING", "RISING");
        assertThat(probe.at(Quantity.TRIGGERS, 5, 0, 4, 5)).containsExactly(12, 0.04, 2, -1, Double.MIN_NORMAL);
        assertThat(probe.at(Quantity.EFFECT, 2, 0, 4, 5)).containsExactly(5, 4);
        assertThat(probe.evaluate(Quantity.EFFECT, 1, Past.NONE, 2, 0, 4, 5)).containsExactly(4, 6);
    }

    @Test
    void startsHistoriesAndGuessesFollowWhatTheyUse() {
        Probe probe = Probe.of("param k = 2*m, m = 1; state y = k*x, x = 1 + t; history x = x*t^2; history z = 5*t;"
                + "x' = 0; y' = 0; z' = 0; equilibrium e: y = 2*x, x = k + z");
        assertThat(probe.model().start(1)).containsExactly(4, 2, 5);
        assertThat(probe.model().with("x", 7).with("m", 2).start(1)).containsExactly(28, 7, 5);
        assertThat(probe.at(Quantity.HISTORY, 3, -3, 4, 2, 5)).containsExactly(4, 18, -15);
        assertThat(probe.at(Quantity.HISTORY_RATE, 3, -3, 4, 2, 5)).containsExactly(0, -12, 5);
        assertThat(probe.model().guess(0)).containsExactly(4, 2, 0);
    }

    @Test
    void namesMayBeGreekOrHideBuiltInOnes() {
        Probe probe = Probe.of(
                "param µ = 2, pi = 3, exp = 4, b̄ = 5; state state = 1; state' = μ*pi*exp*b̄*exp(0) + (# open;state) +;1");
        assertThat(probe.drift(0, 7)).containsExactly(128);
    }

    @Test
    void compilesThousandsOfDelaysAndOfDefinitions() {
        int count = 6000;
        Probe sum = Probe.of("state x = 1; x' = "
                + IntStream.rangeClosed(1, count)
                        .mapToObj(k -> k + "*x(t - " + k + ")")
                        .collect(Collectors.joining("+")));
        assertThat(sum.drift(0, 1)).containsExactly(-count * (count + 1.0) * (2 * count + 1) / 6);
        double[] lags = sum.model().lags();
        assertThat(Arrays.copyOfRange(sum.jacobian(0, 1), 1, count + 1))
                .isEqualTo(sum.layout().taps().stream()
                        .mapToDouble(tap -> lags[tap.lag()])
                        .toArray());
        Probe chain = Probe.of("state x = 1; x' = g0(t - 1) + g0; let g" + count + " = x;"
                + IntStream.range(0, count)
                        .mapToObj(k -> "let g" + k + " = g" + (k + 1) + " + x;")
                        .collect(Collectors.joining()));
        assertThat(chain.drift(3, 5)).containsExactly(7.0 * (count + 1));
        assertThat(chain.jacobian(3, 5)).containsExactly(count + 1, count + 1);
    }
}
