package org.mora.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class LambdaSimulationTest {
    private final ModelBuilder builder = Model.builder("test");

    private double solve(double from, double to) {
        return Simulation.of(builder.build()).from(from).solve(to).at(to, "x");
    }

    @Test
    void constantDelay() {
        Variable x = builder.variable("x", 1);
        Delay tau = builder.delay(builder.parameter("tau", 0.3));
        builder.equation(x, s -> -s.delayed(x, tau));
        assertThat(solve(0, 1)).isCloseTo(0.2343375, within(1e-10));
    }

    @Test
    void varyingDelayAndSwitch() {
        Variable x = builder.variable("x", 1);
        Delay half = builder.varyingDelay(s -> s.time() / 2);
        Formula below = builder.positive(s -> -s.delayed(x, half));
        builder.equation(x, s -> -1 - s.get(x) + 2 * s.get(below));
        assertThat(solve(0, 2 * Math.log(66))).isCloseTo(-65.0 / 66, within(1e-8));
    }

    @Test
    void neutralEquation() {
        Variable x = builder.variable("x", Math.exp(-0.0625));
        builder.history(x, s -> Math.exp(-s.time() * s.time()), s -> -2 * s.time() * Math.exp(-s.time() * s.time()));
        builder.equation(x, builder.pastRate(x, builder.varyingDelay(s -> 0.5 - s.time())));
        assertThat(solve(0.25, 0.499)).isCloseTo(0.8790736861273251, within(1e-8));
    }

    @Test
    void aPastRateNeedsTheRateOfTheHistory() {
        Variable x = builder.variable("x", 0);
        builder.history(x, State::time).equation(x, builder.pastRate(x, builder.delay(s -> 1)));
        assertThatThrownBy(builder::build)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("history of x");
    }

    @Test
    void distributedDelay() {
        Variable x = builder.variable("x", 1);
        builder.history(x, s -> Math.cos(s.time()));
        builder.equation(x, builder.integral(s -> 0, s -> Math.PI, (now, then, age) -> -0.5 * then.get(x)));
        assertThat(solve(0, 7)).isCloseTo(Math.cos(7), within(1e-8));
    }

    @Test
    void aLimitOfAnIntegralMayBeAnotherIntegral() {
        Formula two = builder.integral(s -> 1, s -> 3, (now, then, age) -> 1);
        builder.equation(builder.variable("x", 0), builder.integral(s -> 0, two, (now, then, age) -> age * age));
        builder.equation(builder.variable("y", 0), builder.integral(two, s -> 5, (now, then, age) -> age * age));
        assertThat(Simulation.of(builder.build()).solve(1).at(1))
                .containsExactly(new double[] {8.0 / 3, 39}, within(1e-10));
    }

    @Test
    void events() {
        Variable x = builder.variable("x", 0);
        Variable y = builder.variable("y", 0);
        builder.equation(x, s -> 0).equation(y, s -> 1);
        builder.when(s -> s.get(y) - 0.7).set(y, s -> 0).set(x, s -> s.get(x) + 1);
        builder.every(s -> 2).set(x, s -> s.get(x) + 10);
        builder.at(s -> 3).set(x, s -> s.get(x) + 100);
        assertThat(solve(0, 5)).isEqualTo(127);
    }
}
