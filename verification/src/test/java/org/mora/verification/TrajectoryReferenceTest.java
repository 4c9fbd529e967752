package org.mora.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.GraggBulirschStoerIntegrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mora.models.Models;
import org.mora.solver.Model;
import org.mora.solver.Simulation;

class TrajectoryReferenceTest {
    private static final Model HOLLING = Models.load("holling3");

    static List<Map<String, Double>> rows() {
        return Reference.rows("trajectories");
    }

    @ParameterizedTest
    @MethodSource("rows")
    void matchesTheReferenceAtTheDefaultTolerance(Map<String, Double> row) {
        double[] state = Simulation.of(Reference.at(HOLLING, row)).solve(100).at(row.get("t"));
        assertThat(state[0]).isCloseTo(row.get("u"), withinPercentage(1e-6));
        assertThat(state[1]).isCloseTo(row.get("v"), withinPercentage(1e-6));
    }

    @Test
    void zeroDelayMatchesAnOdeSolver() {
        OrdinaryDifferentialEquation undelayed = new OrdinaryDifferentialEquation() {
            @Override
            public int getDimension() {
                return 2;
            }

            @Override
            public double[] computeDerivatives(double t, double[] x) {
                double hunt = x[1] * Math.exp(-x[1] / x[0]);
                return new double[] {2 * x[0] * (1 - x[0] / 20) - 5.5 * hunt, 2 * hunt - x[1]};
            }
        };
        double[] expected = new GraggBulirschStoerIntegrator(1e-12, 1, 1e-14, 1e-13)
                .integrate(undelayed, new ODEState(0, new double[] {16, 6}), 30)
                .getPrimaryState();
        assertThat(Simulation.of(HOLLING.with("tau", 0)).solve(30).at(30)).containsExactly(expected, within(1e-8));
    }

    @Test
    void rowsDoNotDependOnTheirSpacing() {
        Map<Double, Double> fine = new HashMap<>();
        Simulation.of(HOLLING).stream(10.05, 0.1, (t, x) -> fine.put(t, x[0]));
        Map<Double, Double> coarse = new HashMap<>();
        Simulation.of(HOLLING).stream(10.05, 0.7, (t, x) -> coarse.put(t, x[0]));
        assertThat(coarse).hasSize(16).containsKeys(0.0, 2.1, 10.05);
        assertThat(fine).containsAllEntriesOf(coarse);
    }
}
