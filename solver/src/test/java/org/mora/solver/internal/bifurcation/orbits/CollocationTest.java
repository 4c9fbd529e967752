package org.mora.solver.internal.bifurcation.orbits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mora.solver.Delay;
import org.mora.solver.Formula;
import org.mora.solver.Model;
import org.mora.solver.ModelBuilder;
import org.mora.solver.Variable;
import org.mora.solver.internal.steady.equilibria.ConservedTotals;
import org.mora.solver.internal.system.BoundModel;

class CollocationTest {
    private static final double DELAY = 9;

    /** The delayed terms cancel on the unit circle, traced with period 2π, although the delay is longer than that. */
    private static BoundModel circle() {
        ModelBuilder model = Model.builder("circle");
        Variable x = model.variable("x", 1);
        Variable y = model.variable("y", 0);
        Delay tau = model.delay(s -> DELAY);
        Formula pull = s -> 1 - s.get(x) * s.get(x) - s.get(y) * s.get(y);
        double cos = Math.cos(DELAY);
        double sin = Math.sin(DELAY);
        model.equation(
                x,
                s -> s.get(pull) * s.get(x) - s.get(y) + 0.2 * (s.delayed(x, tau) - cos * s.get(x) - sin * s.get(y)));
        model.equation(
                y,
                s -> s.get(pull) * s.get(y) + s.get(x) + 0.2 * (s.delayed(y, tau) + sin * s.get(x) - cos * s.get(y)));
        return BoundModel.of(model.build());
    }

    private static double error(int degree, int intervals) {
        OrbitCoordinates setting =
                new OrbitCoordinates(circle(), null, new boolean[2], new double[] {1, 1}, ConservedTotals.NONE);
        Profile guess = Profile.sampling(
                CollocationMesh.uniform(new CollocationBasis(degree), intervals),
                2,
                s -> new double[] {1.05 * Math.cos(2 * Math.PI * s), 0.97 * Math.sin(2 * Math.PI * s)},
                Math.log(6.25),
                0);
        Profile loop = Objects.requireNonNull(new CollocationSystem(setting, guess, null).solve());
        return IntStream.range(0, 997)
                .mapToObj(k -> loop.at(k / 997.0))
                .mapToDouble(point -> Math.abs(Math.hypot(point[0], point[1]) - 1))
                .reduce(Math.abs(loop.period() / (2 * Math.PI) - 1), Math::max);
    }

    @ParameterizedTest
    @CsvSource({"2, 64, 160", "3, 24, 60", "5, 12, 28", "6, 16, 24"})
    void theErrorFallsAsTheDegreePlusOne(int degree, int fewest, int most) {
        // A least-squares fit over meshes that are fine enough for the order to show, and too coarse for rounding to.
        double[] counts = IntStream.rangeClosed(0, 4)
                .mapToDouble(k -> fewest + (most - fewest) * k / 4.0)
                .toArray();
        double mean = Arrays.stream(counts).map(Math::log).average().orElseThrow();
        double products = 0;
        double squares = 0;
        for (double count : counts) {
            products -= (Math.log(count) - mean) * Math.log(error(degree, (int) count));
            squares += Math.pow(Math.log(count) - mean, 2);
        }
        double slope = products / squares;
        assertThat(slope).isCloseTo(degree + 1, within(0.3));
    }

    @Test
    void theRuleIsRadaus() {
        CollocationBasis basis = new CollocationBasis(6);
        for (int power = 0; power <= 10; power++) {
            double sum = 0;
            for (int k = 1; k <= 6; k++) {
                sum += basis.weights[k] * Math.pow(basis.nodes[k], power);
            }
            assertThat(sum).isCloseTo(1.0 / (power + 1), within(1e-13));
        }
    }
}
