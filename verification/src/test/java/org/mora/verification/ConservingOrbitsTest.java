package org.mora.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mora.verification.Curves.complete;
import static org.mora.verification.Curves.model;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mora.solver.Model;
import org.mora.solver.Orbit;
import org.mora.solver.OrbitDiagram;
import org.mora.solver.Orbits;
import org.mora.solver.Plane;
import org.mora.solver.Range;
import org.mora.solver.Simulation;
import org.mora.solver.Trajectory;

/** Orbits keep the totals that equilibria and boundaries keep, also where the parameter changes a total. */
class ConservingOrbitsTest {
    private static final String SWITCH = "param total = 3, tau = 3; state off = total - 1, on = 1;"
            + "let flux = off/(1 + on(t - tau)^8) - on; off' = -flux; on' = flux";

    private static final String RING = "param alpha = 1, gap = 2.1; let speed(h) = 1 + tanh(h - 2);"
            + "state a = gap + 0.05, b = gap - 0.05, c = gap, u = speed(gap), v = speed(gap), w = speed(gap);"
            + "a' = v - u; b' = w - v; c' = u - w;"
            + "u' = alpha*(speed(a(t - 1)) - u); v' = alpha*(speed(b(t - 1)) - v); w' = alpha*(speed(c(t - 1)) - w)";

    private static final String IMMUNITY =
            "param tau = 2; state S = 0.4, I = 0.2, R = 0.4;" + "S -> I at 3*S*I; I -> R at I; R -> S at I(t - tau)";

    private static OrbitDiagram along(Model model, Range range) {
        OrbitDiagram diagram = Orbits.of(model).along(range);
        assertThat(diagram.failures()).isEmpty();
        return diagram;
    }

    private static List<OrbitDiagram.Point> ofKind(OrbitDiagram diagram, OrbitDiagram.Kind kind) {
        return diagram.branches().stream()
                .flatMap(List::stream)
                .filter(point -> point.kind() == kind)
                .toList();
    }

    private static double[] hopfPoints(OrbitDiagram diagram) {
        return ofKind(diagram, OrbitDiagram.Kind.HOPF).stream()
                .mapToDouble(OrbitDiagram.Point::parameter)
                .sorted()
                .toArray();
    }

    private static double zero(DoubleUnaryOperator function, double low, double high) {
        return new BrentSolver(1e-14).solve(200, function::applyAsDouble, low, high);
    }

    /** The values solve ωτ = arccos(−a/b) mod 2π for the one equation that is left when the total is eliminated. */
    @Test
    void aTotalThatIsTheParameterHasTheHopfPointsOfItsBoundaries() {
        Model model = model(SWITCH);
        double[] expected = {2.022061138, 2.542993668, 3.906277746};
        assertThat(hopfPoints(along(model, new Range("total", 1, 6, 6)))).containsExactly(expected, within(1e-9));
        assertThat(
                        complete(Plane.of(model, Curves.range("total", 1, 6), Curves.range("tau", 2.9, 3.1)))
                                .curves()
                                .stream()
                                .flatMap(curve -> curve.atY(3).stream())
                                .mapToDouble(point -> point.x())
                                .sorted()
                                .toArray())
                .containsExactly(expected, within(1e-9));
    }

    /** The first wave has λ² + αλ + αV′(1 − exp(2πi/3))·exp(−λ) = 0, so ω + atan(ω/α) = π/3 fixes the critical V′. */
    private static double excessSlope(double alpha, double gap) {
        double omega = zero(w -> w + Math.atan(w / alpha) - Math.PI / 3, 0, 2);
        return Math.pow(Math.cosh(gap - 2), -2) - omega * Math.hypot(omega, alpha) / (alpha * Math.sqrt(3));
    }

    @Test
    void aRingOfCarsHasItsHopfPointsAlongItsLengthAndAlongAnotherParameter() {
        double[] gaps = {zero(gap -> excessSlope(1, gap), 0.5, 2), zero(gap -> excessSlope(1, gap), 2, 3.5)};
        assertThat(gaps).containsExactly(new double[] {0.9010658217, 3.098934178}, within(1e-9));
        assertThat(hopfPoints(along(model(RING), new Range("gap", 0.5, 3.5, 4))))
                .containsExactly(gaps, within(1e-10));
        assertThat(hopfPoints(along(model(RING).with("gap", 3.2), new Range("alpha", 0.5, 0.7, 3))))
                .containsExactly(new double[] {zero(alpha -> excessSlope(alpha, 3.2), 0.5, 0.7)}, within(1e-10));
    }

    /** Eliminating S and R leaves one equation with a distributed delay, which needs no total. */
    @Test
    void immunityThatWanesHasTheOrbitsOfItsReducedEquation() {
        Range range = new Range("tau", 1, 8, 8);
        OrbitDiagram full = along(model(IMMUNITY), range);
        OrbitDiagram reduced = along(
                model("param tau = 2; state I = 0.2; I' = 3*I*(0.6 + 0.2*tau - I - integral(s, 0, tau, I(t - s))) - I"),
                range);
        assertThat(hopfPoints(full)).hasSize(1).containsExactly(hopfPoints(reduced), within(1e-9));
        for (double tau : new double[] {6, 8}) {
            Orbit orbit = at(full, tau);
            Orbit expected = at(reduced, tau);
            assertThat(orbit.period()).isCloseTo(expected.period(), within(1e-6));
            assertThat(orbit.maxima()[1]).isCloseTo(expected.maxima()[0], within(1e-6));
            // Two totals, and the trivial multiplier.
            assertThat(orbit.multipliers().stream()
                            .mapToDouble(Orbit.Multiplier::modulus)
                            .toArray())
                    .containsExactly(
                            new double[] {1, 1, 1, expected.multipliers().get(1).modulus()}, within(1e-6));
            assertThat(orbit.stable()).isTrue();
            // The history puts more under way than R holds, so R dips below zero.
            assertThat(orbit.minima()[2]).isNegative();
            assertThat(orbit.notes()).containsExactly("the population R is negative on part of the orbit");
        }
    }

    private static Orbit at(OrbitDiagram diagram, double parameter) {
        return ofKind(diagram, OrbitDiagram.Kind.REGULAR).stream()
                .filter(point -> point.parameter() == parameter)
                .findFirst()
                .orElseThrow()
                .orbit();
    }

    /** A simulation keeps every total by itself. The delays are nested, or several, and a history adds to the total. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "state S = 0.4, I = 0.1; S' = I(t - 8) - 6*S*I; I' = 6*S*I - I",
                "state S = 0.5, I = 0.1; history I = 0.1 - 0.01*t; S + I -> 2 I at 4*S*I; I -> S at I after 6",
                "state S = 0.5, I = 0.1; S' = 0.5*I(t - 5) + 0.5*I(t - 6) - 5*S*I; I' = 5*S*I - I",
                "state S = 0.6, I = 0.1; let new = 6*S*I; S' = I(t - 9) - new; I' = new(t - 0.2) - I"
            })
    void aSimulationSettlesOnTheOrbitThatCountsThoseUnderWay(String text) {
        Model model = model(text);
        Orbit orbit = Orbits.of(model).find();
        double period = orbit.period();
        Trajectory path = Simulation.of(model).relativeTolerance(1e-12).solve(201 * period);
        assertThat(path.at(201 * period)).containsExactly(path.at(200 * period), within(1e-6));
        assertThat(IntStream.range(0, 20_000)
                        .mapToDouble(k -> path.at((200 + k / 20_000.0) * period)[1])
                        .max()
                        .orElseThrow())
                .isCloseTo(orbit.maxima()[1], within(1e-6));
        assertThat(orbit.multiplierError()).isLessThan(1e-6);
    }
}
