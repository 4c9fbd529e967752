package org.mora.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mora.solver.ComputationException;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Trajectory;

class IntegrationFailureTest {
    private final Map<Double, Double> rows = new TreeMap<>();

    private String failure(String text, double to) {
        Throwable failure =
                catchThrowable(() -> Problems.simulation(text).stream(to, 0.25, (t, x) -> rows.put(t, x[0])));
        assertThat(failure).isInstanceOf(ComputationException.class);
        return failure.getMessage();
    }

    private static double time(String message) {
        return Double.parseDouble(message.split(" ")[3]);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 2})
    void aBlowUpKeepsTheRowsBeforeIt(double to) {
        String message = failure("state x = 1\nx' = x^2", to);
        assertThat(message).contains("blows up");
        assertThat(time(message)).isCloseTo(1, within(1e-7));
        assertThat(rows).containsOnlyKeys(0.0, 0.25, 0.5, 0.75);
        assertThat(rows.get(0.75)).isCloseTo(4, within(1e-7));
    }

    @Test
    void anOverflowIsABlowUp() {
        assertThat(failure("state x = 1\nx' = 10*x", 100)).contains("blows up");
    }

    @Test
    void aSolutionThatEndsSaysWhen() {
        String message = failure("state y = -0.5\nhistory y = if(t < -1, 4.5, -0.5)\ny' = 5 - y(t - 2 - y^2)", 2);
        assertThat(message).contains("ceases to exist");
        assertThat(time(message)).isCloseTo(125.0 / 121, within(1e-8));
        assertThat(rows.get(1.0)).isCloseTo(0, within(1e-9));
    }

    @Test
    void aLookIntoTheFutureIsNamed() {
        String message = failure("state x = 1\nx' = -x(t - (1.1 - t))", 3);
        assertThat(message).contains("future");
        assertThat(time(message)).isCloseTo(1.1, within(1e-5));
    }

    @Test
    void aNanNamesItsTime() {
        String message = failure("state x = 0\nx' = sqrt(1.1 - t)", 3);
        assertThat(message).contains("root");
        assertThat(time(message)).isCloseTo(1.1, within(1e-8));
        assertThat(rows).hasSize(5);
    }

    @Test
    void slidingAlongASwitchIsNamed() {
        assertThat(failure("state x = 1\nx' = if(x > 0, -1, 2)", 3))
                .contains("flips back and forth")
                .startsWith("at t = 1 ");
    }

    @Test
    void aDivisionByZeroAheadCollapsesTheStep() {
        assertThat(time(failure("state x = 1\nx' = -1/x", 3))).isCloseTo(0.5, within(1e-7));
    }

    @Test
    void anUndefinedHistoryIsNamed() {
        assertThat(failure("state x = 1\nhistory x = log(t + 0.5)\nx' = -x(t - 1)", 3))
                .contains("history of x");
    }

    @Test
    void aNegativeDelayIsBadInput() {
        assertThatThrownBy(() -> Problems.simulation("param tau = -1\nstate x = 1\nx' = -x(t - tau)"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("future");
    }

    @Test
    void aPopulationStopsAtZero() {
        Trajectory path = Problems.simulation("state x = 1\nx -> at 1\n-> x at if(t > 2, 3, 0)")
                .solve(3);
        assertThat(path.at(1.5, "x")).isZero();
        assertThat(path.at(3, "x")).isCloseTo(2, within(1e-8));
    }
}
