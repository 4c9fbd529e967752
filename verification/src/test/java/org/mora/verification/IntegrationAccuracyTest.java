package org.mora.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mora.solver.Simulation;
import org.mora.solver.Trajectory;

class IntegrationAccuracyTest {
    static Stream<Arguments> problemsAndMethods() {
        return Problems.all()
                .flatMap(problem -> Stream.of(
                                Simulation.Method.AUTO,
                                Simulation.Method.DP5,
                                Simulation.Method.DP8,
                                Simulation.Method.RADAU)
                        .map(method -> Arguments.of(problem, method)));
    }

    @ParameterizedTest(name = "{0} by {1}")
    @MethodSource("problemsAndMethods")
    void errorFollowsTheTolerance(Problems.Known problem, Simulation.Method method) {
        for (int digits = 4; digits <= 11; digits++) {
            double tolerance = Math.pow(10, -digits);
            assertThat(problem.error(problem.simulation().method(method).relativeTolerance(tolerance)))
                    .as("error at 1e-%d", digits)
                    .isLessThan(100 * tolerance);
        }
    }

    /** The delay is off every grid, and the jump at the start sends breakpoints of every order through the interval. */
    @ParameterizedTest
    @CsvSource({"RK4, 4, 0.02", "DP5, 5, 0.02", "RADAU, 6, 0.03", "DP8, 8, 0.09"})
    void orderHoldsAcrossBreakpoints(Simulation.Method method, int order, double longest) {
        double tau = Math.sqrt(0.5);
        Problems.Known problem = Problems.throughout(
                "order",
                "state x = 1\nhistory x = 0\nx' = -5*x - 4*x(t - sqrt(0.5))",
                0,
                7,
                t -> Problems.fundamental(-5, -4, tau, t));
        assertThat(fittedOrder(problem, method, longest)).isCloseTo(order, within(0.3));
    }

    @ParameterizedTest
    @CsvSource({"RK4, 4, 0.1", "DP5, 5, 0.06", "RADAU, 6, 0.2", "DP8, 8, 0.4"})
    void orderHoldsWithStepsLongerThanTheDelay(Simulation.Method method, int order, double longest) {
        Problems.Known problem = Problems.throughout(
                "order",
                "state x = 0\nhistory x = sin(2*t)\nx' = 2*cos(2*t) + 3*sin(2*t - 2e-5) - 3*x(t - 1e-5)",
                0,
                9,
                t -> Math.sin(2 * t));
        assertThat(fittedOrder(problem, method, longest)).isCloseTo(order, within(0.3));
    }

    private static double fittedOrder(Problems.Known problem, Simulation.Method method, double longest) {
        int count = 7;
        double sumXy = 0;
        double sumXx = 0;
        for (int k = 0; k < count; k++) {
            double step = longest * Math.pow(2, -k / 3.0);
            double centred = Math.log(2) * ((count - 1) / 2.0 - k) / 3;
            sumXy += centred
                    * Math.log(problem.error(
                            problem.simulation().method(method).fixedStep(step).relativeTolerance(1e-14)));
            sumXx += centred * centred;
        }
        return sumXy / sumXx;
    }

    @ParameterizedTest
    @CsvSource({"0.3, 0.2343375", "0.25, 0.26057943"})
    void fixedStepsMeetADelayOffTheirGrid(double tau, double expected) {
        Simulation simulation = Problems.simulation("state x = 1\nx' = -x(t - " + tau + ")")
                .method(Simulation.Method.RK4)
                .fixedStep(0.1);
        assertThat(simulation.solve(1).at(1, "x")).isCloseTo(expected, within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-12, 1e-3, 1e9})
    void theUnitOfTimeDoesNotMatter(double unit) {
        Function<Double, Trajectory> inUnit =
                u -> Problems.simulation("param u = " + u + "\nstate x = 0.5\nx' = 1.8/u * x * (1 - x(t - u))")
                        .solve(30 * u);
        Trajectory plain = inUnit.apply(1.0);
        Trajectory scaled = inUnit.apply(unit);
        assertThat(scaled.at(30 * unit)[0]).isCloseTo(plain.at(30)[0], within(1e-8));
        assertThat(scaled.work().steps()).isCloseTo(plain.work().steps(), withinPercentage(3));
    }

    @Test
    void aSmoothPulseInTheHistoryIsSeen() {
        Trajectory path = Problems.simulation("state x = 0\nhistory x = exp(-((t + 5)/0.02)^2)\nx' = x(t - 10)")
                .solve(9);
        assertThat(path.at(9, "x")).isCloseTo(0.02 * Math.sqrt(Math.PI), within(1e-10));
    }

    @Test
    void theUnitOfAVariableThatStartsAtZeroDoesNotMatter() {
        assertThat(Problems.simulation("state x = 0\nx' = 1e-20 - x").solve(3).at(3, "x"))
                .isCloseTo(1e-20 * (1 - Math.exp(-3)), withinPercentage(1e-6));
    }

    @Test
    void aNeutralDelayMayVanishAtTheStart() {
        Trajectory path = Problems.simulation(
                        "history u = exp(sin(2*t))\nu' = 2*cos(2*t)*u(t/2)^(2*cos(t)) + log(u'(t/2)) - log(2*cos(t)) - sin(t)")
                .solve(1);
        assertThat(path.at(1, "u")).isCloseTo(Math.exp(Math.sin(2)), within(1e-7));
    }

    @Test
    void aPopulationIsFollowedThroughACrash() {
        // In logarithms the same equation needs no relative accuracy at all.
        Trajectory direct = Problems.simulation("state x = 0.5\nx' = 5 * x * (1 - x(t - 1))")
                .solve(60);
        Trajectory logs = Problems.simulation("state y = log(0.5)\ny' = 5 * (1 - exp(y(t - 1)))")
                .relativeTolerance(1e-12)
                .solve(60);
        assertThat(IntStream.range(0, 60).mapToDouble(t -> logs.at(t)[0]).min().orElseThrow())
                .isLessThan(-100);
        for (int t = 0; t <= 60; t++) {
            assertThat(Math.log(direct.at(t)[0])).isCloseTo(logs.at(t)[0], within(1e-5));
        }
    }
}
