package org.mora.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mora.solver.Boundaries.Kind.FEASIBILITY;
import static org.mora.solver.Boundaries.Kind.HOPF;
import static org.mora.solver.Boundaries.Kind.TRANSCRITICAL;
import static org.mora.solver.Boundaries.Kind.ZERO_FREQUENCY;
import static org.mora.verification.Curves.assertAt;
import static org.mora.verification.Curves.complete;
import static org.mora.verification.Curves.first;
import static org.mora.verification.Curves.last;
import static org.mora.verification.Curves.only;
import static org.mora.verification.Curves.range;

import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mora.models.Models;
import org.mora.solver.Boundaries;
import org.mora.solver.Model;
import org.mora.solver.Plane;

class Holling3BoundariesTest {
    private static final Model MODEL = Models.load("holling3");
    private static final Boundaries LOW = complete(Plane.of(MODEL, range("tau", 0, 1), range("a", 0, 25)));
    private static final Boundaries HIGH =
            complete(Plane.of(MODEL.with("b", 4), range("tau", 0, 1.5), range("a", 0, 25)));

    @Test
    void hopfAndFeasibilityPointsMatchTheReference() {
        assertThat(Reference.rows("hopf")).hasSize(10).allSatisfy(row -> {
            Boundaries boundaries = row.get("b") == 2 ? LOW : HIGH;
            assertThat(only(boundaries, HOPF).atX(row.get("tau")))
                    .singleElement()
                    .satisfies(point -> {
                        assertThat(point.y()).isCloseTo(row.get("a_hopf"), within(1e-9));
                        assertThat(point.omega().orElseThrow()).isCloseTo(row.get("omega"), within(1e-9));
                    });
            assertThat(only(boundaries, FEASIBILITY).atX(row.get("tau")))
                    .singleElement()
                    .satisfies(point -> assertThat(point.y()).isCloseTo(row.get("a_feasible"), within(1e-9)));
        });
    }

    /** The values are DDE-BifTool's, to nine digits. */
    @ParameterizedTest
    @CsvSource({"0.1, -0.119012131", "0.3, -0.0224020524", "0.5, -0.00948713107"})
    void lyapunovCoefficientsMatchTheReference(double tau, double l1) {
        assertThat(only(LOW, HOPF).atX(tau).get(0).l1().orElseThrow()).isCloseTo(l1, withinPercentage(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"2, 0.021, 0.023", "4, 0.6, 0.65"})
    void hopfCurvesRunFromTheFeasibilityCurveToTheEdge(double b, double earliest, double latest) {
        Boundaries.Curve hopf = only(b == 2 ? LOW : HIGH, HOPF);
        Boundaries.Point start = first(hopf);

        assertThat(start.x()).isBetween(earliest, latest);
        assertAt(start, ZERO_FREQUENCY, start.x(), feasibleUpTo(b, start.x()), 1e-8);
        assertThat(start.omega()).hasValue(0);
        assertThat(start.l1()).isEmpty();
        assertThat(start.state()).containsExactly(0, 0);
        assertThat(last(hopf).y()).isEqualTo(25);
    }

    /** The delays at which u* = 0 are (ln(b/d) + W(−rα/a))/d, on both real branches of Lambert's W. */
    @Test
    void feasibilityMatchesTheLambertFormulas() {
        double a = 5.6;
        UnivariateFunction lambert = w -> w * Math.exp(w) + 2 / a;
        double lower = new BrentSolver(1e-14).solve(100, lambert, -5, -1);
        double principal = new BrentSolver(1e-14).solve(100, lambert, -1, 0);
        Boundaries.Curve curve = only(HIGH, FEASIBILITY);

        assertThat(curve.atY(a).stream().mapToDouble(Boundaries.Point::x).toArray())
                .containsExactly(new double[] {Math.log(4) + lower, Math.log(4) + principal}, within(1e-9));
        assertThat(curve.points())
                .allSatisfy(point -> assertThat(point.y()).isCloseTo(feasibleUpTo(4, point.x()), within(1e-8)));
        assertThat(first(curve).x()).isZero();
        assertThat(last(curve).y()).isEqualTo(25);
    }

    @Test
    void theTranscriticalLineAppearsOnce() {
        Boundaries.Curve line = only(LOW, TRANSCRITICAL);

        assertThat(LOW.curves()).hasSize(3);
        assertThat(line.points()).allSatisfy(point -> assertThat(point.x()).isCloseTo(Math.log(2), within(1e-10)));
        assertThat(first(line).y()).isZero();
        assertThat(last(line).y()).isEqualTo(25);
    }

    @Test
    void aChosenEquilibriumGetsOnlyItsOwnCurves() {
        Plane plane = Plane.of(MODEL, range("tau", 0, 1), range("a", 0, 10));

        assertThat(complete(plane.at("prey_only")).curves())
                .extracting(Boundaries.Curve::kind)
                .containsExactly(TRANSCRITICAL);
        assertThat(complete(plane.at("coexistence")).curves())
                .extracting(Boundaries.Curve::kind)
                .containsExactly(HOPF, TRANSCRITICAL, FEASIBILITY);
    }

    @Test
    void unitsChangeOnlyTheSizeOfTheCoefficient() {
        Model large = MODEL.with("K", 2e11).with("u", 1.6e11).with("v", 6e10);
        Boundaries.Point point = only(
                        complete(Plane.of(large, range("tau", 1, 0), range("a", 0, 10))
                                .at("coexistence")),
                        HOPF)
                .atX(0.3)
                .get(0);

        assertThat(point.y()).isCloseTo(5.283126858, within(1e-9));
        assertThat(point.l1().orElseThrow()).isCloseTo(-0.0224020524e-20, withinPercentage(1e-6));
    }

    /** Every population is zero along K = 0, and the curves do not depend on K. */
    @Test
    void curvesReachAnEdgeOnWhichTheModelIsSingular() {
        Boundaries.Curve curve = only(
                complete(Plane.of(MODEL, range("K", 0, 50), range("r", 0, 4)).at("coexistence")), FEASIBILITY);
        double survival = 2 * Math.exp(-0.4);

        assertThat(first(curve).x()).isZero();
        assertThat(curve.points())
                .allSatisfy(
                        point -> assertThat(point.y()).isCloseTo(5.5 * Math.log(survival) / survival, within(1e-8)));
    }

    private static double feasibleUpTo(double b, double tau) {
        double survival = b * Math.exp(-tau);
        return 2 * survival / Math.log(survival);
    }
}
