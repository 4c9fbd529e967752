package org.mora.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mora.models.Models;
import org.mora.solver.InvalidInputException;
import org.mora.solver.LyapunovExponent;
import org.mora.solver.Model;
import org.mora.solver.Simulation;

class LyapunovTest {
    private static void assertMatches(List<LyapunovExponent> found, double largestError, double... expected) {
        assertThat(found).hasSameSizeAs(expected);
        for (int k = 0; k < expected.length; k++) {
            assertThat(found.get(k).error()).isLessThan(largestError);
            assertThat(found.get(k).value())
                    .as("exponent %d", k + 1)
                    .isCloseTo(expected[k], within(3 * found.get(k).error()));
        }
    }

    @Test
    void atAnEquilibriumTheyAreTheRootsRealParts() {
        assertMatches(
                Simulation.of(Models.load("holling3")).lyapunovExponents(3, 1500),
                5e-3,
                -0.0521078587319,
                -0.0521078587319,
                -7.07254793706);
    }

    @Test
    void onACycleTheyAreZeroAndTheFloquetExponent() {
        Model cycling = Models.load("holling3").with("a", 6).with("tau", 0.3);
        assertMatches(Simulation.of(cycling).lyapunovExponents(2, 5000), 4e-3, 0, Math.log(7.0793e-5) / 24.0960594026);
    }

    @Test
    void lorenzHasItsKnownExponentsAndTheirExactSum() {
        List<LyapunovExponent> found = Problems.simulation(
                        "state x = 1, y = 1, z = 20\nx' = 10*(y - x)\ny' = x*(28 - z) - y\nz' = x*y - 8/3*z")
                .relativeTolerance(1e-7)
                .lyapunovExponents(3, 1500);
        assertMatches(found, 0.02, 0.9056, 0, -14.5723);
        assertThat(found.stream().mapToDouble(LyapunovExponent::value).sum()).isCloseTo(-41.0 / 3, within(1e-5));
    }

    @Test
    void mackeyGlassIsChaotic() {
        List<LyapunovExponent> found = Simulation.of(Models.load("mackey-glass"))
                .relativeTolerance(1e-6)
                .lyapunovExponents(2, 1.5e5);
        assertThat(found.get(0).value()).isGreaterThan(10 * found.get(0).error());
        assertMatches(found.subList(1, 2), 2e-4, 0);
    }

    /** Only with the term for the moving delay is a shift along the cycle neutral. */
    @Test
    void aCycleWithAStateDependentDelayHasAZeroExponent() {
        assertMatches(
                Problems.simulation("state x = 0.1\nx' = -2*tanh(x(t - 1 - 0.4*tanh(x)))")
                        .relativeTolerance(1e-7)
                        .lyapunovExponents(1, 2000),
                2e-3,
                0);
    }

    /** The characteristic equation λ = −∫₀¹ b·exp(−λs) ds has the root −1 for this b. */
    @Test
    void distributedDelaysAreLinearisedToo() {
        assertMatches(
                Problems.simulation("state x = 1\nx' = -integral(s, 0, 1, x(t - s)) / (exp(1) - 1)")
                        .lyapunovExponents(1, 60),
                1e-4,
                -1);
    }

    @Test
    void timedEventsCount() {
        assertMatches(
                Problems.simulation("state x = 1\nx' = -x\nevery 0.5: x = 1.5*x")
                        .lyapunovExponents(1, 2000),
                1e-3,
                2 * Math.log(1.5) - 1);
    }

    @Test
    void anExponentThatDoesNotExistIsNotInvented() {
        List<LyapunovExponent> found = Problems.simulation("state x = 1, y = 1\nx' = -x + y(t - 1)\ny' = -2*y")
                .lyapunovExponents(3, 100);
        assertMatches(found.subList(0, 2), 1e-4, -1, -2);
        assertThat(found.get(2).value()).isNaN();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"x' = -sign(x(t - 1))", "x' = 1\nwhen x > 2: x = 0", "x' = -integral(s, 0, 1 + x^2, x(t - s))"})
    void whatCannotBeLinearisedIsRefused(String equations) {
        assertThatThrownBy(
                        () -> Problems.simulation("state x = 1\n" + equations).lyapunovExponents(1, 100))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("smoothly");
    }
}
