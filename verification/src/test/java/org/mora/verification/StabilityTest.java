package org.mora.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mora.models.Models;
import org.mora.solver.Chart;
import org.mora.solver.Equilibria;
import org.mora.solver.Equilibrium;
import org.mora.solver.Model;
import org.mora.solver.Plane;
import org.mora.solver.Range;
import org.mora.solver.Roots;

/** Equilibria, roots and charts of models in the language, whose Jacobians are exact. */
class StabilityTest {
    private static Model model(String statements) {
        return Models.parse("test", statements.replace(";", "\n"));
    }

    private static Roots roots(String statements, int count) {
        Roots roots = Equilibria.of(model(statements)).preferred().rightmost(count);
        assertThat(roots.confirmed()).as("%s", roots).isTrue();
        return roots;
    }

    private static void assertRootsOf(UnaryOperator<Complex> characteristic, Roots roots) {
        assertThat(roots.list()).isNotEmpty();
        for (Roots.Root root : roots.list()) {
            Complex z = new Complex(root.re(), root.im());
            assertThat(characteristic.apply(z).norm()).as("%s", root).isLessThan(1e-10 * (1 + z.norm()));
        }
    }

    @Test
    void holling3HasTheReferenceRoots() {
        Map<Map<String, Double>, List<Map<String, Double>>> cases = Reference.rows("roots").stream()
                .collect(Collectors.groupingBy(
                        row -> Reference.at(Models.load("holling3"), row).parameters()));
        assertThat(cases).hasSize(5);
        for (List<Map<String, Double>> rows : cases.values()) {
            Equilibrium equilibrium = Equilibria.of(Reference.at(Models.load("holling3"), rows.get(0)))
                    .preferred();
            assertThat(equilibrium.state())
                    .containsExactly(
                            new double[] {rows.get(0).get("u"), rows.get(0).get("v")}, within(1e-9));
            Roots roots = equilibrium.rightmost(2 * rows.size());
            assertThat(roots.confirmed()).isTrue();
            List<Roots.Root> upper =
                    roots.list().stream().filter(root -> root.im() >= 0).toList();
            for (int i = 0; i < rows.size(); i++) {
                assertThat(upper.get(i).re()).isCloseTo(rows.get(i).get("re"), within(1e-9));
                assertThat(upper.get(i).im()).isCloseTo(rows.get(i).get("im"), within(1e-9));
            }
        }
    }

    @Test
    void holling3ChangesStabilityAtTheReferenceHopfPoints() {
        for (Map<String, Double> row : Reference.rows("hopf")) {
            Range tau = new Range("tau", row.get("tau"), row.get("tau"), 1);
            Range a = new Range("a", row.get("a_hopf") - 1e-8, row.get("a_hopf") + 1e-8, 2);
            Chart chart =
                    Plane.of(Reference.at(Models.load("holling3"), row), tau, a).chart();
            assertThat(chart.cells()).extracting(Chart.Cell::unstable).containsExactly(0, 2);
        }
    }

    @Test
    void holling3HasNoRootsAtExtinction() {
        Equilibria equilibria = Equilibria.of(Models.load("holling3"));
        assertThat(equilibria.all())
                .extracting(Equilibrium::name)
                .containsExactly("coexistence", "prey_only", "extinction");
        assertThat(equilibria.all()).extracting(Equilibrium::differentiable).containsExactly(true, true, false);
    }

    @Test
    void aChartAgreesWithRootsFoundAfreshInEachCell() {
        Model model = model(
                "param k = 1, tau = 1;state x = 1, v = 0;x' = v;v' = -x - 0.1*v + k*x(t - tau);equilibrium rest: x = 0, v = 0");
        for (Chart.Cell cell : Plane.of(model, new Range("k", -0.9, 0.9, 7), new Range("tau", 0, 25, 11))
                .chart()
                .cells()) {
            Roots fresh = Equilibria.of(model.with("k", cell.x()).with("tau", cell.y()))
                    .preferred()
                    .rightmost(4);
            assertThat(cell.unstable()).as("%s", cell).isEqualTo(fresh.unstable());
            assertThat(cell.re()).isCloseTo(fresh.list().get(0).re(), within(1e-12));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "integral(s, 1, 2, x(t - s))",
                "integral(s, t - 2, t - 1, x(s))",
                "integral(s, 0, 2.3, if(s > 1 and s < 2, 1, 0) * x(t - s))",
                "integral(s, 1, sqrt(2), 2*s*x(t - s^2))"
            })
    void aUniformKernelHoweverItIsWritten(String integral) {
        Roots roots = roots("state x = 1;equilibrium rest: x = 0;x' = -2*" + integral, 8);
        assertThat(roots.unstable()).isEqualTo(2);
        assertThat(roots.list()).hasSize(8);
        assertRootsOf(
                z -> z.add(z.negate()
                        .exp()
                        .subtract(z.multiply(-2).exp())
                        .multiply(2)
                        .divide(z)),
                roots);
    }

    @Test
    void aGammaKernelLosesStabilityWhereItsChainOfOrdinaryEquationsDoes() {
        // λ(λ + c)² + r·c² = 0 has imaginary roots at r = 2c.
        Model model =
                model("param r = 1, c = 1;state x = 0.5;x' = r*x*(1 - integral(s, 0, 40/c, c^2*s*exp(-c*s)*x(t - s)))");
        for (Chart.Cell cell : Plane.of(model, new Range("r", 1.5, 3, 4), new Range("c", 1.1, 1.1, 1))
                .chart()
                .cells()) {
            assertThat(cell.unstable()).as("%s", cell).isEqualTo(cell.x() > 2.2 ? 2 : 0);
            Complex z = new Complex(cell.re(), cell.im());
            assertThat(z.multiply(z.add(1.1).square()).add(cell.x() * 1.21).norm())
                    .isLessThan(1e-10);
        }
    }

    @Test
    void anIntegralsLimitMayDependOnTheState() {
        double x = (Math.sqrt(5) - 1) / 2;
        assertRootsOf(
                z -> z.add(x).add(Complex.ONE.subtract(z.multiply(-1 - x).exp()).divide(z)),
                roots("state x = 0.5;x' = 1 - integral(s, 0, 1 + x, x(t - s))", 4));
    }

    @Test
    void aStateDependentDelayKeepsItsValueAtTheEquilibrium() {
        Roots roots = roots("state x = 1;x' = 3 - x(t - 1 - x^2/9)", 4);
        assertThat(roots.unstable()).isEqualTo(2);
        assertRootsOf(z -> z.add(z.multiply(-2).exp()), roots);
    }

    @Test
    void aNeutralEquationLosesStabilityAtItsClosedFormDelay() {
        // λ(1 + c·exp(−λτ)) + exp(−λτ) = 0 has the roots ±i/√(1 − c²) first at τ = √(1 − c²)·acos(−c).
        Model model = model("param c = 0.2, tau = 1;state u = 2;u' = u*(1 - u(t - tau) - c*u'(t - tau))");
        for (Chart.Cell cell : Plane.of(model, new Range("c", -0.9, 0.9, 13), new Range("tau", 0, 2, 21))
                .chart()
                .cells()) {
            boolean stable = cell.y() < Math.sqrt(1 - cell.x() * cell.x()) * Math.acos(-cell.x());
            assertThat(cell.state()).as("%s", cell).isEqualTo(stable ? Chart.Verdict.STABLE : Chart.Verdict.UNSTABLE);
        }
        Roots roots = Equilibria.of(model).preferred().rightmost(4);
        assertThat(roots.confirmed()).isTrue();
        assertRootsOf(z -> z.add(z.multiply(0.2).add(1).multiply(z.negate().exp())), roots);
        assertThat(Equilibria.of(model.with("tau", 0)).preferred().rightmost(4).list())
                .singleElement()
                .satisfies(root -> assertThat(root.re()).isCloseTo(-1 / 1.2, within(1e-15)));
        assertThatThrownBy(() -> Equilibria.of(model.with("c", 1.1)).preferred().rightmost(2))
                .hasMessageContaining("neutral");
        assertThatThrownBy(() -> Equilibria.of(model).preferred().rightOf(-2))
                .hasMessageContaining("right of -1.60944");
    }

    @Test
    void aNeutralChainThatComesFromTheLeftHasNoRightmostRoot() {
        Model model = model("param c = 0.5, a = 3;state x = 1;x' = -a*x + c*x'(t - 1)");
        Chart.Cell cell = Plane.of(model, new Range("c", -0.5, -0.5, 1), new Range("a", 3, 3, 1))
                .chart()
                .cell(0, 0);
        assertThat(cell.state()).isEqualTo(Chart.Verdict.STABLE);
        assertThat(cell.re()).isCloseTo(Math.log(0.5), within(1e-12));
        assertThat(cell.im()).isNaN();
        assertThat(Equilibria.of(model).preferred().rightmost(2).confirmed()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"-max(x(t - 1), 0) - x", "-sign(x(t - 1))", "-x - integral(s, 0, 1, abs(x(t - s)))/2", "-sqrt(x)"
            })
    void aSwitchAtItsThresholdIsNotDifferentiable(String rate) {
        assertThat(Equilibria.of(model("state x = 1;equilibrium rest: x = 0;x' = " + rate))
                        .preferred()
                        .differentiable())
                .isFalse();
    }

    @Test
    void aSwitchThatLeavesTheRateSmoothDoesNoHarm() {
        assertRootsOf(z -> z.add(z.negate().exp()), roots("state x = 1;x' = -x*abs(x) - x(t - 1 - abs(x))", 2));
    }

    @Test
    void aClosedEpidemicKeepsItsTotal() {
        Model model = model(
                "param b = 3e-4, w = 0.01;state S = 990, I = 10, R = 0;S + I -> 2 I at b*S*I;I -> R at 0.1*I;R -> S at w*R");
        List<Equilibrium> all = Equilibria.of(model).all();
        assertThat(all).hasSize(2);
        assertThat(all.get(0).state())
                .containsExactly(new double[] {1000 / 3.0, 2000 / 33.0, 20000 / 33.0}, within(1e-10));
        assertThat(all.get(1).state()).containsExactly(1000, 0, 0);
        for (Chart.Cell cell : Plane.of(model, new Range("b", 3e-5, 5e-4, 9), new Range("w", 0.01, 0.1, 3))
                .chart()
                .cells()) {
            assertThat(cell.state() == Chart.Verdict.ABSENT).as("%s", cell).isEqualTo(cell.x() < 1e-4);
        }
        assertThat(Equilibria.of(model.with("w", 0)).all()).hasSize(1);
    }

    @Test
    void refusesOrNotesWhatHasNoEquilibrium() {

        assertThatThrownBy(() -> Equilibria.of(model("state x = 1;x' = -x(t/2)")))
                .hasMessageContaining("depends on the time");
        assertThatThrownBy(() -> Equilibria.of(model("state x = 1;x' = -x;every 1: x = x + 1")))
                .hasMessageContaining("for ever");
        assertThat(Equilibria.of(model("state x = 1;x' = -x;when t = 1: x = 2")).notes())
                .anyMatch(note -> note.contains("events are left out"));
    }
}
