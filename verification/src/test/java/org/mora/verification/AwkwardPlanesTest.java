package org.mora.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mora.solver.Boundaries.Kind.HOPF;
import static org.mora.verification.Curves.complete;
import static org.mora.verification.Curves.model;
import static org.mora.verification.Curves.ofKind;
import static org.mora.verification.Curves.only;
import static org.mora.verification.Curves.range;

import org.junit.jupiter.api.Test;
import org.mora.models.Models;
import org.mora.solver.Boundaries;
import org.mora.solver.Chart;
import org.mora.solver.Equilibria;
import org.mora.solver.Model;
import org.mora.solver.Plane;
import org.mora.solver.Range;
import org.mora.solver.Roots;

/** Crowded curves, folded branches and distributed delays. */
class AwkwardPlanesTest {
    private static final String BISTABLE = "param a = 1, b = 0.3; state x = 1; x' = b + a*x - x^3";

    /** Curve k of x′ = −x − p·x(t − τ) has ωτ + atan ω = (2k + 1)π, with ω² = p² − 1. */
    @Test
    void curvesOfAVeryHighOrderStayWhole() {
        Model model = model("param p = 1, tau = 1; state x = 1; x' = -x - p*x(t - tau); equilibrium zero: x = 0");
        Boundaries boundaries = complete(
                Plane.of(model, range("tau", 5.9, 6), range("p", 198, 200)).at("zero"));

        assertThat(boundaries.curves()).hasSize((int) (Math.floor(order(6, 200)) - Math.floor(order(5.9, 198))));
        assertThat(boundaries.curves().stream().flatMap(curve -> curve.points().stream()))
                .allSatisfy(point -> assertThat(Math.IEEEremainder(order(point.x(), point.y()), 1))
                        .isCloseTo(0, within(1e-8)));
    }

    private static double order(double tau, double p) {
        double omega = Math.sqrt(p * p - 1);
        return (omega * tau + Math.atan(omega) - Math.PI) / (2 * Math.PI);
    }

    @Test
    void theManyCurvesOfASaddleAreLeftOutWithANote() {
        Boundaries boundaries = complete(Plane.of(Models.load("blowflies"), range("tau", 0, 30), range("P", 0, 40)));

        // At the far corner ωτ is 22.7 for the steady state, which has passed four of its curves.
        assertThat(ofKind(boundaries, HOPF))
                .filteredOn(curve -> curve.equilibrium().equals("steady"))
                .hasSize(4);
        assertThat(boundaries.curves()).hasSizeLessThan(20);
        assertThat(boundaries.notes()).anyMatch(note -> note.contains("left out where") && note.contains("extinction"));
    }

    /** At the far corner prey_only has 949 unstable roots, and one step of the mesh crosses dozens of curves. */
    @Test
    void aStepAcrossManyCurvesOfASaddleTracesOnlyTheFirst() {
        Model model = model("param L = 1, tau = 1; state v = 1; v' = exp(L)*v(t - tau) - v; equilibrium zero: v = 0");
        Boundaries boundaries = complete(Plane.of(model, range("tau", 0, 1), range("L", 0.5, 8)));

        // Curve k has ωτ + atan ω = 2πk.
        assertThat(boundaries.curves()).hasSize(4);
        for (int k = 1; k <= 4; k++) {
            Boundaries.Point point = boundaries.curves().get(k - 1).atY(8).get(0);
            assertThat(order(point.x(), Math.exp(8))).isCloseTo(k - 0.5, within(1e-8));
        }
    }

    /** Here h = 2^(−fp/(1 + fh + fp)), which is stable exactly when fp < 2 fh and 1 + fh + fp > 0. */
    @Test
    void anEquilibriumThatRunsOffExponentiallyGivesNoFalseCurve() {
        Model model = Models.load("attack-rate").with("c", 1);
        Boundaries boundaries = complete(Plane.of(model, range("fh", -1, 2), range("fp", -1, 2)));

        assertThat(boundaries.curves()).hasSize(2);
        assertThat(only(boundaries, HOPF).points())
                .allSatisfy(point -> assertThat(point.y()).isCloseTo(2 * point.x(), within(1e-8)));
        Curves.assertAt(Curves.first(only(boundaries, HOPF)), Boundaries.Kind.ZERO_FREQUENCY, -1.0 / 3, -2.0 / 3, 1e-7);
        Boundaries.Curve edge = only(boundaries, Boundaries.Kind.FEASIBILITY);
        assertThat(edge.points())
                .allSatisfy(point -> assertThat(point.x() + point.y()).isCloseTo(-1, within(1e-7)));
        Curves.assertAt(Curves.first(edge), Boundaries.Kind.FEASIBILITY, -1, 0, 1e-7);
        Curves.assertAt(Curves.last(edge), Boundaries.Kind.FEASIBILITY, 0, -1, 1e-7);
    }

    /** The equilibrium 2^(1/(b − a²)) is infinite on one side of the parabola and zero on the other. */
    @Test
    void aCurvedEdgeOfExponentialGrowthIsTracedAcrossTheBox() {
        Model model =
                model("param a = 0, b = 1; state x = 1; x' = 2 - x^(b - a^2); equilibrium e: x = 2^(1/(b - a^2))");
        Boundaries boundaries = complete(Plane.of(model, range("a", -1, 1.5), range("b", -0.5, 2)));

        assertThat(boundaries.curves()).hasSize(1);
        Boundaries.Curve edge = only(boundaries, Boundaries.Kind.FEASIBILITY);
        assertThat(edge.points())
                .allSatisfy(point -> assertThat(point.y()).isCloseTo(point.x() * point.x(), within(1e-7)));
        Curves.assertAt(Curves.first(edge), Boundaries.Kind.FEASIBILITY, -1, 1, 1e-7);
        Curves.assertAt(Curves.last(edge), Boundaries.Kind.FEASIBILITY, Math.sqrt(2), 2, 1e-7);
        assertThat(edge.atX(0.7).get(0).y()).isCloseTo(0.49, within(1e-7));
    }

    @Test
    void anEquilibriumWithoutAJacobianInPartOfTheBoxGetsANote() {
        Boundaries boundaries = complete(Plane.of(Models.load("mackey-glass"), range("tau", 0, 30), range("n", 0, 12)));

        // At the far corner ωτ is 14.7, past the crossings at 1.77 + 2πk for k = 0, 1 and 2.
        assertThat(ofKind(boundaries, HOPF)).hasSize(3);
        assertThat(boundaries.notes()).anyMatch(note -> note.contains("n = 1") && note.contains("Jacobian"));
    }

    @Test
    void aChartNeverTakesTheMiddleSheet() {
        Chart chart = Plane.of(model(BISTABLE), new Range("a", -1, 2.1, 60), new Range("b", -1, 1.1, 120))
                .chart();

        assertThat(chart.cells()).extracting(Chart.Cell::state).containsOnly(Chart.Verdict.STABLE);
    }

    @Test
    void theCurvesOfAFoldedBranchHaveNamesOnAFineMesh() {
        Model model = model("param a = 1, b = 0.3; state x = 1; x' = b + a*x(t - 2) - x(t - 2)^3");
        Plane plane = Plane.of(model, new Range("a", -1, 2, 200), new Range("b", -1, 1, 200));

        assertThat(complete(plane).curves())
                .extracting(Boundaries.Curve::equilibrium)
                .hasSize(4)
                .doesNotContain("other");
    }

    /** The root of (λ + 5)(λ + 1) + 4 = 4·exp(−30(λ + 1)) next to −1, from SciPy. */
    @Test
    void theRightmostRootOfALongTailIsConfirmed() {
        Roots roots = Equilibria.of(model("state x = 1; x' = -5*x - 4*integral(s, 0, 30, exp(-s)*x(t - s))"))
                .preferred()
                .rightmost(1);

        assertThat(roots.confirmed()).isTrue();
        assertThat(roots.list().get(0).re()).isCloseTo(-1.000329781042654, within(1e-9));
        assertThat(roots.list().get(0).im()).isCloseTo(0.20270458228091992, within(1e-9));
    }

    /** A gamma kernel is a chain of ordinary equations, whose eigenvector has two more parts. */
    @Test
    void aGammaKernelHasTheLyapunovCoefficientOfItsChain() {
        Boundaries.Point kernel = hopf(
                "state x = 1; x' = r*x*(1 - integral(s, 0, 36, a^2*s*exp(-a*s)*x(t - s)^2)); equilibrium one: x = 1");
        Boundaries.Point chain = hopf(
                "state x = 1, y = 1, z = 1; x' = r*x*(1 - z); y' = a*(x^2 - y); z' = a*(y - z); equilibrium one: x = 1, y = 1, z = 1");

        // At r = a = ω the parts have the squared sizes 1, 2 and 1.
        assertThat(kernel.x()).isCloseTo(1, within(1e-9));
        assertThat(kernel.l1().orElseThrow()).isCloseTo(4 * chain.l1().orElseThrow(), withinPercentage(1e-4));
    }

    private static Boundaries.Point hopf(String text) {
        Plane plane = Plane.of(model("param r = 1, a = 1; " + text), range("r", 0.5, 1.02), range("a", 0.99, 2));
        return only(complete(plane.at("one")), HOPF).atY(1).get(0);
    }

    /** The delayed term is of the order 1e-310 at the only unstable root, which is therefore the diagonal entry. */
    @Test
    void aRootAtWhichTheDelayedTermsUnderflowIsConfirmed() {
        Roots roots = Equilibria.of(model("state x = 1, y = 1; x' = 75*x - y; y' = -0.4*y - x(t - 9.55)"))
                .preferred()
                .rightmost(1);

        assertThat(roots.confirmed()).isTrue();
        assertThat(roots.unstable()).isEqualTo(1);
        assertThat(roots.list().get(0).re()).isCloseTo(75, within(1e-10));
    }

    @Test
    void aContinuumBesideIsolatedEquilibriaIsMentioned() {
        Model model = model("param a = 1, tau = 1; state x = 0.9, y = 1.1; x' = a*x*(1 - x(t - tau)); y' = x*(1 - y)");
        Boundaries boundaries =
                Plane.of(model, range("a", 1, 2), range("tau", 0.5, 2)).boundaries();

        assertThat(ofKind(boundaries, HOPF)).hasSize(1);
        assertThat(boundaries.notes()).anyMatch(note -> note.contains("continuum"));
    }
}
