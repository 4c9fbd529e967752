package org.mora.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mora.solver.ComputationException;
import org.mora.solver.Simulation;
import org.mora.solver.Trajectory;

class EventsTest {
    @Test
    void everyEventFiresBesideBreakpoints() {
        Trajectory path = Problems.simulation("state x = 1, n = 0\nx' = -x(t - 0.3)\nn' = 0\nevery 0.04: n = n + 1")
                .solve(40);
        assertThat(path.at(40, "n")).isEqualTo(1000);
        assertThat(path.work().events()).isEqualTo(1000);
    }

    @Test
    void aRowAtAnEventShowsTheStateAfterIt() {
        List<Double> counts = new ArrayList<>();
        Problems.simulation("state n = 0\nn' = 0\nevery 0.1: n = n + 1\nwhen t = 0: n = 100").stream(
                0.9, 0.3, (t, x) -> counts.add(x[0]));
        assertThat(counts).containsExactly(100.0, 103.0, 106.0, 109.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"x > 1", "x >= 1", "x = 1", "1 < x and y < 1000"})
    void aConditionFiresEachTimeItComesTrue(String condition) {
        Trajectory path = Problems.simulation(
                        "state x = 0, y = 0\nx' = 2 - x\ny' = 0\nwhen " + condition + ": x = 0, y = y + 1")
                .solve(70);
        assertThat(path.at(70, "y")).isEqualTo(100);
        assertThat(path.at(70, "x")).isCloseTo(2 * (1 - Math.exp(100 * Math.log(2) - 70)), within(1e-7));
    }

    @Test
    void oneEventSetsOffAnother() {
        Trajectory path = Problems.simulation(
                        "state n = 0, m = 0\nn' = 0\nm' = 0\nevery 1: n = n + 1\nwhen n >= 3: n = 0, m = m + 1")
                .solve(9.5);
        assertThat(path.at(9.5)).containsExactly(0, 3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"h < 0", "h = 0"})
    void aBallBouncesUntilItsBouncesPileUp(String condition) {
        Simulation ball = Problems.simulation("state h = 1, v = 0\nh' = v\nv' = -2\nwhen " + condition + ": v = -v/2");
        assertThat(ball.solve(2.25).at(2.25, "h")).isCloseTo(1.0 / 16, within(1e-12));
        assertThatThrownBy(() -> ball.solve(4))
                .isInstanceOf(ComputationException.class)
                .hasMessageMatching("at t = (3 |2.99999).*ever faster.*");
    }
}
