package org.mora.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mora.models.Models;
import org.mora.solver.Boundaries;
import org.mora.solver.Chart;
import org.mora.solver.Delay;
import org.mora.solver.Ensemble;
import org.mora.solver.EnsembleSummary;
import org.mora.solver.Equilibria;
import org.mora.solver.Equilibrium;
import org.mora.solver.Formula;
import org.mora.solver.LyapunovExponent;
import org.mora.solver.Model;
import org.mora.solver.ModelBuilder;
import org.mora.solver.Plane;
import org.mora.solver.Range;
import org.mora.solver.Roots;
import org.mora.solver.Simulation;
import org.mora.solver.Trajectory;
import org.mora.solver.Variable;
import org.mora.spectra.Band;
import org.mora.spectra.LinearNoise;

/** Every analysis in discrete time, on maps with known answers. */
class MapsTest {
    private static final String HENON = "param a = 1.4, b = 0.3; state x = 0.1; next x = 1 - a*x^2 + b*x(t - 1)";

    private static Model model(String text) {
        return Models.parse("map", text.replace(';', '\n'));
    }

    private static Equilibrium origin(String text) {
        return Equilibria.of(model(text)).near(Map.of("x", 0.0));
    }

    @Test
    void lagsReadTheHistoryAndEventsActOnTheirGeneration() {
        Model model = model("state x = 1; history x = t; next x = x + x(t - 2); when t = 4: x = 10");
        List<Double> rows = new ArrayList<>();
        Simulation.of(model).stream(5, 2, (time, state) -> Collections.addAll(rows, time, state[0]));

        assertThat(rows).containsExactly(0.0, 1.0, 2.0, -2.0, 4.0, 10.0, 5.0, 8.0);
    }

    @Test
    void aPopulationStopsAtZeroAndIsNotFeasibleBelow() {
        Model model = model("state x = 3; population x; next x = 0.5*x*(1 - x)");

        assertThat(Simulation.of(model).solve(1).at(1, "x")).isZero();
        assertThat(Equilibria.of(model).near(Map.of("x", -1.0)).feasible()).isFalse();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "state x = 2; next x = x^2 | x overflows in generation 10",
                "state x = 0.5; next x = log(x) | x is not a number (NaN) in generation 2",
                "param d = 1.5; state x = 1; next x = x(t - d) | the lag d is 1.5",
                "state x = 1; history x = log(t); next x = x(t - 1) | the history of x",
                "param s = -1; state x = 1; random R ~ gamma(1, s); next x = R | standard deviation of the gamma variable R is -1",
                "state x = 1; random R ~ lognormal(0, 1); next x = R | the mean of the lognormal variable R",
                "state x = 1; next x = 2*x; when x > 3: x = 0 | waits for a crossing",
                "state x = 1; population x; x -> at x | 'population' is for models without reactions"
            })
    void troubleIsNamed(String text, String message) {
        assertThatThrownBy(() -> Simulation.of(model(text)).solve(20)).hasMessageContaining(message);
    }

    @Test
    void optionsOfContinuousTimeAreRefused() {
        Model model = Models.load("gamma-risk");
        LinearNoise noise = LinearNoise.at(Equilibria.of(model).preferred());

        assertThatThrownBy(() -> Simulation.of(model).relativeTolerance(1e-6))
                .hasMessageContaining("relative tolerance");
        assertThatThrownBy(() -> Simulation.of(model).solve(2.5)).hasMessageContaining("the end time is 2.5");
        assertThatThrownBy(() -> Ensemble.of(model).step(0.1).run(5, 1)).hasMessageContaining("time step");
        assertThatThrownBy(() -> noise.power("H", 4)).hasMessageContaining("beyond π");
        assertThatThrownBy(() -> noise.correlation("H", "P", 0.5)).hasMessageContaining("the lag is 0.5");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 7, 60})
    void aPureLagHasItsMultipliersOnACircle(int lag) {
        Roots roots = origin("state x = 1; next x = -1.5*x(t - " + lag + ")").rightmost(100);

        assertThat(roots.confirmed()).isTrue();
        assertThat(roots.unstable()).isEqualTo(lag + 1);
        assertThat(roots.list())
                .hasSize(lag + 1)
                .allSatisfy(root -> assertThat(Math.hypot(root.re(), root.im()))
                        .isCloseTo(Math.pow(1.5, 1.0 / (lag + 1)), within(1e-14)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "state x = 1; next x = x - x(t - 1)/4 | 0.5 | 2",
                "state x = 1; next x = -1.5*x - 0.75*x(t - 1) - 0.125*x(t - 2) | -0.5 | 3",
                "state x = 1, y = 1; next x = x/2 + y(t - 3); next y = y/2 | 0.5 | 2",
                "state x = 1, y = 1; next x = x - y; next y = x - y | 0 | 2",
                "state x = 1, y = 1e9; next x = x(t - 9) - 1e-9*y(t - 9); next y = 1e9*x(t - 9) - y(t - 9) | 0 | 20"
            })
    void aRepeatedMultiplierIsListedOnce(String text, double value, int multiplicity) {
        Roots roots = origin(text).rightmost(1);

        assertThat(roots.confirmed()).isTrue();
        assertThat(roots.stable()).isTrue();

        assertThat(roots.list().get(0).re()).isCloseTo(value, within(1e-10));
        assertThat(roots.list().get(0).multiplicity()).isEqualTo(multiplicity);
    }

    @Test
    void cancellingLagsLeaveMultipliersAtZero() {
        Roots roots = origin("state x = 1, y = 1, z = 1; next x = y(t - 30)/4 + z(t - 30)/4; next y = x; next z = x")
                .rightmost(100);
        Roots.Root last = roots.list().get(roots.list().size() - 1);

        assertThat(roots.confirmed()).isTrue();
        assertThat(roots.list()).hasSize(33);
        assertThat(Math.hypot(last.re(), last.im())).isLessThan(1e-10);
        assertThat(last.multiplicity()).isEqualTo(31);
    }

    /** Levin and May 1976: x' = x − q·x(t − k) is stable for q below 2 cos(kπ/(2k + 1)). */
    @Test
    void aChartOverTheLagFollowsLevinAndMay() {
        Model model =
                model("param q = 1, k = 1; state x = 1; next x = x*exp(q*(1 - x(t - k))); equilibrium full: x = 1");
        Chart chart = Plane.of(model, new Range("k", 0, 12, 13), new Range("q", 0.03, 2.3, 30))
                .chart();

        assertThat(chart.cells())
                .allSatisfy(cell -> assertThat(cell.state())
                        .isEqualTo(
                                cell.y() < 2 * Math.cos(cell.x() * Math.PI / (2 * cell.x() + 1))
                                        ? Chart.Verdict.STABLE
                                        : Chart.Verdict.UNSTABLE));
    }

    @Test
    void henonsCurvesMeetAtTheirResonances() {
        Boundaries found = Plane.of(model(HENON), new Range("a", -1.5, 4, 11), new Range("b", -1.5, 0.5, 11))
                .boundaries();
        Map<Boundaries.Kind, List<Boundaries.Point>> points = found.curves().stream()
                .flatMap(curve -> curve.points().stream())
                .collect(Collectors.groupingBy(Boundaries.Point::kind));

        assertThat(points.get(Boundaries.Kind.FOLD))
                .allSatisfy(p -> assertThat(p.x()).isCloseTo(-0.25 * Math.pow(1 - p.y(), 2), within(1e-10)));
        assertThat(points.get(Boundaries.Kind.FLIP))
                .allSatisfy(p -> assertThat(p.x()).isCloseTo(0.75 * Math.pow(1 - p.y(), 2), within(1e-10)));
        assertThat(points.get(Boundaries.Kind.NEIMARK_SACKER)).allSatisfy(p -> {
            assertThat(p.y()).isCloseTo(-1, within(1e-10));
            assertThat(Math.cos(p.omega().orElseThrow())).isCloseTo(-p.x() * p.state()[0], within(1e-10));
        });
        assertThat(points.get(Boundaries.Kind.RESONANCE_1_1))
                .hasSize(2)
                .allSatisfy(p -> assertThat(p.x()).isCloseTo(-1, within(1e-9)));
        assertThat(points.get(Boundaries.Kind.RESONANCE_1_2))
                .hasSize(2)
                .allSatisfy(p -> assertThat(p.x()).isCloseTo(3, within(1e-9)));
    }

    /** Past the curve, x swings by 2·√(−ln|μ| / (ω·l1)). */
    @Test
    void theLyapunovCoefficientPredictsTheInvariantCircle() {
        Model model = model("param r = 2.001, K = 1; state x = 0.52; population x; next x = r*x*(1 - x(t - 1)/K)");
        Boundaries found = Plane.of(model, new Range("K", 0.5, 2, 11), new Range("r", 0.6, 2.5, 11))
                .boundaries();
        Boundaries.Point point =
                found.curves().get(found.curves().size() - 1).atX(1).get(0);
        Trajectory orbit = Simulation.of(model).solve(40_000);
        var late = IntStream.range(30_000, 40_000)
                .mapToDouble(t -> orbit.at(t, "x"))
                .summaryStatistics();

        assertThat(found.curves())
                .extracting(Boundaries.Curve::kind)
                .containsExactly(Boundaries.Kind.TRANSCRITICAL, Boundaries.Kind.NEIMARK_SACKER);
        assertThat(point.y()).isCloseTo(2, within(1e-11));
        assertThat((late.getMax() - late.getMin()) / 2)
                .isCloseTo(
                        2
                                * Math.sqrt(-0.5
                                        * Math.log(1.001)
                                        / (Math.PI / 3 * point.l1().orElseThrow())),
                        withinPercentage(1));
    }

    @Test
    void exponentsAreTheKnownOnes() {
        List<LyapunovExponent> henon = Simulation.of(model(HENON)).lyapunovExponents(2, 200_000);
        List<LyapunovExponent> flat = Simulation.of(model("state x = 1, y = 1; next x = x/2; next y = x"))
                .lyapunovExponents(2, 200);

        assertThat(henon.get(0).value())
                .isCloseTo(0.41922, within(4 * henon.get(0).error()));
        assertThat(henon.get(0).error()).isLessThan(2e-3);
        assertThat(henon.get(0).value() + henon.get(1).value()).isCloseTo(Math.log(0.3), within(1e-10));
        assertThat(flat.get(0).value()).isCloseTo(-Math.log(2), within(1e-12));
        assertThat(flat.get(1).value()).isNaN();
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.999999, -0.6, 0, 0.6, 0.999999})
    void aFirstOrderProcessHasItsTextbookSpectrum(double a) {
        LinearNoise noise = LinearNoise.at(origin("state x = 0; random e ~ normal(0, 2); next x = " + a + "*x + e"));
        double ratio = (1 + Math.abs(a)) / (1 - Math.abs(a));

        assertThat(noise.variance("x")).isCloseTo(4 / ((1 - a) * (1 + a)), withinPercentage(1e-7));
        assertThat(noise.power("x", 1)).isCloseTo(4 / (1 - 2 * a * Math.cos(1) + a * a), withinPercentage(1e-11));
        assertThat(noise.correlation("x", "x", 37).orElseThrow()).isCloseTo(Math.pow(a, 37), within(1e-12));
        assertThat(noise.peak("x")).hasValue(a < 0 ? Math.PI : 0);
        assertThat(noise.coherence("x", Band.absolute(0.5)).orElseThrow())
                .isCloseTo(2 / Math.PI * Math.atan(ratio * Math.tan(0.25)), within(1e-7));
    }

    @Test
    void lambdasMakeAMapWithALagAndARandomVariable() {
        ModelBuilder builder = Model.builder("second order");
        Variable x = builder.variable("x", 0);
        Delay one = builder.delay(s -> 1);
        Formula e = builder.random("e", ModelBuilder.Distribution.GAMMA, s -> 2, s -> 0.01);
        Model model = builder.next(x, s -> s.get(x) - 0.5 * s.delayed(x, one) + Math.log(s.get(e) / 2))
                .build();
        Equilibrium equilibrium = Equilibria.of(model).preferred();
        LinearNoise noise = LinearNoise.at(equilibrium);

        assertThat(noise.variance("x")).isCloseTo(2.4 * 0.005 * 0.005, withinPercentage(1e-6));
        assertThat(noise.peak("x").orElseThrow()).isCloseTo(Math.acos(0.75), within(1e-8));
        assertThat(Verification.of(equilibrium).run().agrees()).isTrue();
    }

    /** The mean, the spread and the median, which for the gamma laws is from SciPy. */
    @ParameterizedTest
    @CsvSource({"normal,1,2", "lognormal,1,1.788854382", "gamma,1,1.836030374", "gamma,4,0.349390417"})
    void drawsFollowTheirLaw(String law, double sd, double median) {
        Model model = model("state x = 0, square = 0, low = 0; random R ~ " + law + "(2, " + sd + ");"
                + "next x = R; next square = (R - 2)^2; next low = R < " + median);
        EnsembleSummary.Row row =
                Ensemble.of(model).paths(160_000).run(1, 1).rows().get(1);

        assertThat(row.mean("x")).isCloseTo(2, within(4 * sd / 400));
        assertThat(row.mean("square")).isCloseTo(sd * sd, within(4 * row.sd("square") / 400));
        assertThat(row.mean("low")).isCloseTo(0.5, within(4 * 0.5 / 400));
    }

    @Test
    void anEnsembleDependsOnNeitherThreadsNorSpacing() {
        Ensemble ensemble = Ensemble.of(Models.load("gamma-risk")).paths(700);

        assertThat(ensemble.threads(1).run(10, 1).rows().get(10).sd("P"))
                .isEqualTo(ensemble.threads(3).run(10, 4).rows().get(3).sd("P"));
    }
}
