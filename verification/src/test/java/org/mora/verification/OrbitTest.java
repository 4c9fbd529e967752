package org.mora.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mora.models.Models;
import org.mora.solver.ComputationException;
import org.mora.solver.Equilibria;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Model;
import org.mora.solver.Orbit;
import org.mora.solver.OrbitDiagram;
import org.mora.solver.Orbits;
import org.mora.solver.Range;
import org.mora.solver.Roots;
import org.mora.solver.Simulation;
import org.mora.solver.Trajectory;

class OrbitTest {
    private static final String POLAR = "param m = 0;let q = x^2 + y^2;x' = g * x - y;y' = g * y + x;";

    static Model model(String text) {
        return text.contains("=") ? Models.parse("test", text.replace(';', '\n')) : Models.load(text);
    }

    private static double[] moduli(Orbit orbit) {
        return orbit.multipliers().stream()
                .mapToDouble(Orbit.Multiplier::modulus)
                .toArray();
    }

    private static OrbitDiagram along(Model model, String name, double from, double to) {
        OrbitDiagram diagram = Orbits.of(model).along(new Range(name, from, to, 9));
        assertThat(diagram.failures()).isEmpty();
        return diagram;
    }

    private static List<OrbitDiagram.Point> special(List<OrbitDiagram.Point> branch) {
        return branch.stream()
                .filter(point -> point.kind() != OrbitDiagram.Kind.REGULAR)
                .toList();
    }

    @Test
    void theHollingCycleIsDdeBifTools() {
        Orbit orbit = Orbits.of(model("holling3").with("a", 6).with("tau", 0.3)).find();
        assertThat(orbit.period()).isCloseTo(24.0960594026, within(1e-9));
        assertThat(orbit.minima()).containsExactly(new double[] {0.404413978, 0.201277782}, within(1e-8));
        assertThat(orbit.maxima()).containsExactly(new double[] {17.788784095, 2.939903294}, within(1e-8));
        assertThat(Arrays.copyOf(moduli(orbit), 2)).containsExactly(new double[] {1, 7.0793e-5}, within(1e-9));
        assertThat(orbit.stable()).isTrue();
        assertThat(orbit.notes()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1, 6.6632868593231", "100, 162.837071092"})
    void vanDerPolsPeriodIsThePublishedOne(double mu, double period) {
        Orbit orbit = Orbits.of(model("state x = 2, y = 0;x' = y;y' = " + mu + " * (1 - x^2) * y - x"))
                .find();
        assertThat(orbit.period()).isCloseTo(period, withinPercentage(1e-7));
        assertThat(moduli(orbit)).hasSize(2);
        assertThat(moduli(orbit)[1]).isLessThan(1e-3);
    }

    /** The integrator shares no method with the collocation. Its solution must return after the period, and no sooner. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "blowflies | 15 | 1500",
                "hutchinson | 3 | 300",
                "hutchinson | 5 | 900",
                "mackey-glass | 14 | 5000",
                "mackey-glass | 12.8 | 12000",
                "param tau = 1;state x = 0.5;x' = -0.2 * x - 2 * tanh(x(t - tau - 0.3 * sin(x))) | 1 | 200",
                "param tau = 1.5;state x = 0.5;x' = 2 * x * (1 - integral(s, 0.5, tau, x(t - s))) | 1.5 | 100",
                "param tau = 0;state x = 1, y = 0;x' = y(t - tau);y' = (1 - x^2) * y - x | 0 | 100"
            })
    void aSimulationRepeatsWithTheLeastPeriod(String text, double tau, double settled) {
        Model model = model(text).with("tau", tau);
        Orbit orbit = Orbits.of(model).find();
        double period = orbit.period();
        Trajectory path = Simulation.of(model).relativeTolerance(1e-11).solve(settled + 2 * period);
        double[] times = IntStream.range(0, 20_000)
                .mapToDouble(k -> settled + period * k / 20_000)
                .toArray();
        double top = orbit.maxima()[0];
        DoubleUnaryOperator mismatch = shift -> IntStream.range(0, 500)
                .mapToDouble(k -> times[40 * k])
                .map(t -> Math.abs(path.at(t + shift)[0] - path.at(t)[0]) / top)
                .max()
                .orElseThrow();
        assertThat(mismatch.applyAsDouble(period)).isLessThan(1e-6);
        assertThat(mismatch.applyAsDouble(period / 2)).isGreaterThan(1e-2);
        double[] values = Arrays.stream(times).map(t -> path.at(t)[0]).sorted().toArray();
        assertThat(orbit.minima()[0]).isCloseTo(values[0], withinPercentage(0.01));
        assertThat(top).isCloseTo(values[values.length - 1], withinPercentage(0.01));
        assertThat(moduli(orbit)[0]).isCloseTo(1, within(1e-8));
    }

    @Test
    void theSecondMultiplierIsTheRateAtWhichASimulationConverges() {
        Model model = model("mackey-glass").with("tau", 14);
        Orbit orbit = Orbits.of(model).find();
        Trajectory path = Simulation.of(model).relativeTolerance(1e-13).solve(2500);
        DoubleUnaryOperator change = t -> path.at(t + orbit.period())[0] - path.at(t)[0];
        double ratio = change.applyAsDouble(1500 + orbit.period()) / change.applyAsDouble(1500);
        assertThat(orbit.multipliers().get(1).re()).isCloseTo(ratio, within(1e-3));
    }

    @Test
    void aConservedTotalKeepsItsValue() {
        String rates =
                "param d = 0.5;state P = 1, Z = 1;P' = N * P / (1 + N) - Z * P / (1 + P);Z' = Z * P / (1 + P) - d * Z;";
        Model closed = model(rates + "state N = 4;N' = d * Z - N * P / (1 + N)");
        Model reduced = model(rates + "let N = 6 - P - Z");
        Orbit expected = Orbits.of(reduced).find();
        List<OrbitDiagram.Point> branch =
                along(closed, "d", 0.5, 0.9).branches().get(0);
        for (Orbit orbit :
                List.of(Orbits.of(closed).find(), branch.get(branch.size() - 1).orbit())) {
            assertThat(orbit.period()).isCloseTo(expected.period(), within(1e-7));
            assertThat(moduli(orbit)).containsExactly(new double[] {1, 1, moduli(expected)[1]}, within(1e-7));
        }
        Model underWay =
                model("state S = 0.4, I = 0.1;S' = integral(s, 7, 8, I(t - s)) - 6 * S * I;I' = 6 * S * I - I");
        assertThatThrownBy(() -> Orbits.of(underWay).find()).hasMessageContaining("under way");
    }

    @Test
    void unitsDoNotMatter() {
        Orbit orbit = Orbits.of(model("state x = 2e-9, y = 1e12;let g = 1 - (x * 1e9)^2 - (y / 1e12)^2;"
                        + "x' = 1e6 * (g * x - y / 1e21);y' = 1e6 * (g * y + x * 1e21)"))
                .find();
        assertThat(orbit.period()).isCloseTo(2e-6 * Math.PI, withinPercentage(1e-8));
        assertThat(orbit.maxima()[0]).isCloseTo(1e-9, withinPercentage(1e-8));
        assertThat(orbit.minima()[1]).isCloseTo(-1e12, withinPercentage(1e-8));
        assertThat(moduli(orbit)[1]).isCloseTo(Math.exp(-4 * Math.PI), withinPercentage(1e-5));
    }

    @Test
    void repeatedMultipliersOfALargeSystemAreAllFound() {
        String driven = IntStream.range(0, 18)
                .mapToObj(i -> ";state z" + i + " = 0;z" + i + "' = x(t - 7) - " + (i < 3 ? 0.25 : i) + " * z" + i)
                .collect(Collectors.joining());
        Orbit orbit = Orbits.of(model(POLAR + "state x = 1, y = 0;let g = 1 - q" + driven))
                .find();
        double slow = Math.exp(-Math.PI / 2);
        assertThat(moduli(orbit)).containsExactly(new double[] {1, slow, slow, slow}, within(1e-8));
        assertThat(orbit.maxima()[2]).isCloseTo(1 / Math.hypot(1, 0.25), within(1e-8));
    }

    @Test
    void aSubcriticalBranchHasItsClosedForm() {
        List<OrbitDiagram.Point> branch = along(model(POLAR + "state x = 1, y = 0;let g = m + q - q^2"), "m", -0.4, 0.4)
                .branches()
                .get(0);
        assertThat(special(branch))
                .extracting(OrbitDiagram.Point::kind)
                .containsExactly(OrbitDiagram.Kind.HOPF, OrbitDiagram.Kind.FOLD);
        assertThat(special(branch).get(1).parameter()).isCloseTo(-0.25, within(1e-9));
        assertThat(branch).filteredOn(point -> point.parameter() == -0.1).hasSize(2);
        assertThat(branch.get(branch.size() - 1).parameter()).isEqualTo(0.4);
        for (OrbitDiagram.Point point : branch) {
            Orbit orbit = point.orbit();
            double q = Math.pow(orbit.maxima()[0], 2);
            double multiplier = Math.exp(4 * Math.PI * q * (1 - 2 * q));
            assertThat(point.parameter()).isCloseTo(q * q - q, within(1e-8));
            assertThat(orbit.period()).isCloseTo(2 * Math.PI, within(1e-8));
            assertThat(moduli(orbit))
                    .containsExactly(new double[] {Math.max(1, multiplier), Math.min(1, multiplier)}, within(1e-6));
            if (point.kind() == OrbitDiagram.Kind.REGULAR) {
                assertThat(orbit.stable()).isEqualTo(q > 0.5);
            }
        }
    }

    /** Near a Hopf point the orbit is 2·Re(z·q·exp(iωt)) with |z|² = −σ/(ω·l1), for a unit vector q. */
    @ParameterizedTest
    @CsvSource({"0.1, 5.5, -0.119012131", "0.3, 5.3, -0.0224020524", "0.5, 7.25, -0.00948713107"})
    void aBranchLeavesItsHopfPointAsTheLyapunovCoefficientSays(double tau, double beyond, double l1) {
        Model model = model("holling3").with("tau", tau);
        List<OrbitDiagram.Point> branch =
                along(model, "a", 4, beyond).branches().get(0);
        Orbit first = branch.get(1).orbit();
        Roots.Root root =
                Equilibria.of(first.model()).preferred().rightmost(1).list().get(0);
        double square =
                Math.pow(first.maxima()[0] - first.minima()[0], 2) + Math.pow(first.maxima()[1] - first.minima()[1], 2);
        assertThat(-root.re() / (root.im() * square / 16)).isCloseTo(l1, withinPercentage(1));
        assertThat(first.stable()).isTrue();
    }

    @Test
    void aBranchBetweenTwoHopfPointsIsFollowedOnce() {
        OrbitDiagram diagram = along(model(POLAR + "state x = 1, y = 0;let g = 1 - m^2 - q"), "m", 2, -2);
        assertThat(diagram.branches()).hasSize(1);
        assertThat(special(diagram.branches().get(0)).stream()
                        .mapToDouble(OrbitDiagram.Point::parameter)
                        .toArray())
                .containsExactly(new double[] {1, -1}, within(1e-10));
    }

    @Test
    void anIsolaIsFoundBySimulationAndCloses() {
        OrbitDiagram diagram = along(model(POLAR + "state x = 1.5, y = 0;let g = 1 - m^2 - (q - 2)^2"), "m", -1.6, 1.6);
        assertThat(special(diagram.branches().get(0)).stream()
                        .mapToDouble(OrbitDiagram.Point::parameter)
                        .sorted()
                        .toArray())
                .containsExactly(new double[] {-1, 1}, within(1e-8));
        assertThat(diagram.notes()).anyMatch(note -> note.contains("closes on itself"));
    }

    @Test
    void aDivergingPeriodEndsABranch() {
        OrbitDiagram diagram = along(
                model(
                        "param m = 0;state x = 1, y = 0;let g = 1 - x^2 - y^2;x' = g * x - y * (1 - m * x);y' = g * y + x * (1 - m * x)"),
                "m",
                0,
                2);
        List<OrbitDiagram.Point> branch = diagram.branches().get(0);
        assertThat(branch.get(branch.size() - 1).parameter()).isBetween(0.9999, 1.0);
        assertThat(branch)
                .allSatisfy(point -> assertThat(point.orbit().period())
                        .isCloseTo(
                                2 * Math.PI / Math.sqrt(1 - Math.pow(point.parameter(), 2)), withinPercentage(1e-4)));
        assertThat(diagram.notes()).anyMatch(note -> note.contains("period grows without bound"));
    }

    /** Sparrow (The Lorenz Equations, 1982) gives r = 13.926 for the homoclinic orbit. */
    @Test
    void anUnstableBranchKeepsItsMultipliersOnTheWayToASaddle() {
        Model lorenz =
                model("param r = 20;state x = 1, y = 1, z = 1;x' = 10*(y - x);y' = x*(r - z) - y;z' = x*y - 8/3*z");
        List<OrbitDiagram.Point> branch = along(lorenz, "r", 10, 30).branches().get(0);
        assertThat(branch.get(0).parameter()).isCloseTo(470.0 / 19, within(1e-10));
        assertThat(branch.get(branch.size() - 1).parameter()).isBetween(13.926, 13.927);
        assertThat(branch)
                .filteredOn(point -> point.parameter() > 13.93)
                .allSatisfy(point -> assertThat(point.orbit().multiplierError()).isLessThan(1e-6));
    }

    @Test
    void aPeriodDoublingLiesWhereTheSimulatedPeriodDoubles() {
        Model model = model("mackey-glass");
        OrbitDiagram.Point doubling =
                special(along(model, "tau", 4, 15).branches().get(0)).get(1);
        assertThat(doubling.kind()).isEqualTo(OrbitDiagram.Kind.PERIOD_DOUBLING);
        double period = doubling.orbit().period();
        assertThat(Orbits.of(model.with("tau", doubling.parameter() - 0.02))
                        .find()
                        .period())
                .isCloseTo(period, withinPercentage(1));
        assertThat(Orbits.of(model.with("tau", doubling.parameter() + 0.02))
                        .find()
                        .period())
                .isCloseTo(2 * period, withinPercentage(1));
    }

    /** An orbit of period T at the delay τ is also one at τ + T. */
    @Test
    void aFailedBranchKeepsItsPointsAndTheNextReappears() {
        Model model = model("hutchinson");
        OrbitDiagram diagram = Orbits.of(model).along(new Range("tau", 1, 10, 4));
        assertThat(diagram.failures()).singleElement().asString().contains("branch 1 stops at tau = 6.", "falls below");
        assertThat(diagram.branches().get(0).get(0).parameter()).isCloseTo(Math.PI / 2, within(1e-11));
        List<OrbitDiagram.Point> second = diagram.branches().get(1);
        Orbit last = second.get(second.size() - 1).orbit();
        assertThat(last.unstable()).isEqualTo(2);
        assertThat(Orbits.of(model.with("tau", 10 - last.period())).find().period())
                .isCloseTo(last.period(), within(1e-7));
    }

    @ParameterizedTest
    @CsvSource({
        "hutchinson, 'an equilibrium, capacity'",
        "mackey-glass, irregular",
        "state x = 1;x' = x(t - 1), without bound"
    })
    void aHistoryThatLeadsElsewhereIsReported(String text, String cause) {
        assertThatThrownBy(() -> Orbits.of(model(text)).find())
                .isInstanceOf(ComputationException.class)
                .hasMessageContaining(cause)
                .hasMessageContaining("--along");
    }

    @ParameterizedTest
    @CsvSource({
        "next x = 3.2 * x * (1 - x), is a map",
        "x' = -x + sin(t), depends on the time",
        "x' = -x - 0.5 * x'(t - 1), neutral",
        "x' = 1;when x > 1: x = 0, has the event",
        "x' = -sign(x(t - 1)), jump"
    })
    void whatCollocationCannotDoIsRefusedByName(String text, String cause) {
        Model model = model("state x = 0.5;" + text);
        assertThatThrownBy(() -> Orbits.of(model))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }
}
