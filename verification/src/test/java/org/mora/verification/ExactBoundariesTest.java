package org.mora.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mora.solver.Boundaries.Kind.BOGDANOV_TAKENS;
import static org.mora.solver.Boundaries.Kind.CUSP;
import static org.mora.solver.Boundaries.Kind.DOUBLE_HOPF;
import static org.mora.solver.Boundaries.Kind.FEASIBILITY;
import static org.mora.solver.Boundaries.Kind.FEASIBILITY_LIMIT;
import static org.mora.solver.Boundaries.Kind.FOLD;
import static org.mora.solver.Boundaries.Kind.GENERALISED_HOPF;
import static org.mora.solver.Boundaries.Kind.HOPF;
import static org.mora.solver.Boundaries.Kind.TRANSCRITICAL;
import static org.mora.solver.Boundaries.Kind.ZERO_HOPF;
import static org.mora.verification.Curves.assertAt;
import static org.mora.verification.Curves.complete;
import static org.mora.verification.Curves.distance;
import static org.mora.verification.Curves.first;
import static org.mora.verification.Curves.last;
import static org.mora.verification.Curves.marked;
import static org.mora.verification.Curves.model;
import static org.mora.verification.Curves.ofKind;
import static org.mora.verification.Curves.only;
import static org.mora.verification.Curves.range;

import java.util.HashSet;
import java.util.OptionalDouble;
import java.util.Set;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mora.solver.Boundaries;
import org.mora.solver.Chart;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Model;
import org.mora.solver.Plane;
import org.mora.solver.Range;

/** Models whose boundaries are known in closed form. */
class ExactBoundariesTest {
    private static final double DAMPING = 0.2;

    /** Curve m of x″ + cx′ + x + x³ = kx(t − τ) has ωτ = mπ − arg z and k = (−1)^m·|z|, where z = 1 − ω² + icω. */
    @Test
    void anOscillatorWithDelayedFeedbackGivesAllItsCurves() {
        Model model =
                model("param k = 0.1, tau = 1; state x = 0.1, v = 0; x' = v; v' = -0.2*v - x - x^3 + k*x(t - tau)");
        Boundaries boundaries = complete(Plane.of(model, range("tau", 0, 20), range("k", -0.9, 0.9)));

        Set<Integer> inBox = new HashSet<>();
        for (int m = 1; m < 20; m++) {
            for (double omega = 0.1; omega < 2; omega += 0.003) {
                double tau = (m * Math.PI - Math.atan2(DAMPING * omega, 1 - omega * omega)) / omega;
                double k = Math.pow(-1, m) * Math.hypot(1 - omega * omega, DAMPING * omega);
                if (tau <= 20 && Math.abs(k) <= 0.9) {
                    inBox.add(m);
                    assertThat(distance(boundaries, tau, k)).isLessThan(1.1e-4);
                }
            }
        }
        assertThat(boundaries.curves()).hasSameSizeAs(inBox).hasSizeGreaterThan(5);
        assertThat(boundaries.curves().stream().flatMap(curve -> curve.points().stream()))
                .allSatisfy(ExactBoundariesTest::assertOscillates);
        assertThat(marked(boundaries.curves().get(1), GENERALISED_HOPF)).hasSize(1);

        Boundaries.Point slow = marked(boundaries.curves().get(0), DOUBLE_HOPF).get(0);
        Boundaries.Point fast = marked(boundaries.curves().get(2), DOUBLE_HOPF).get(0);
        assertAt(fast, DOUBLE_HOPF, slow.x(), slow.y(), 1e-8);
        // The two values of ω² with the same |z| add up to 2 − c².
        assertThat(Math.pow(slow.omega().orElseThrow(), 2)
                        + Math.pow(fast.omega().orElseThrow(), 2))
                .isCloseTo(2 - DAMPING * DAMPING, within(1e-8));
    }

    private static void assertOscillates(Boundaries.Point point) {
        double omega = point.omega().orElseThrow();
        Complex feedback = new Complex(0, -omega * point.x()).exp().multiply(point.y());
        Complex slope = new Complex(DAMPING, 2 * omega).add(feedback.multiply(point.x()));
        assertThat(new Complex(1 - omega * omega, DAMPING * omega)
                        .subtract(feedback)
                        .norm())
                .isLessThan(1e-10);
        assertThat(point.l1().orElseThrow())
                .isCloseTo(-3 * slope.reciprocal().getReal() / (omega * (1 + omega * omega)), within(1e-8));
    }

    @Test
    void aClosedCurveClosesAndShowsWhereItTurnsSubcritical() {
        Boundaries.Curve loop = only(complete(normalForm("0.25 - p^2 - q^2", "p - 0.1")), HOPF);

        assertThat(loop.closed()).isTrue();
        assertAt(last(loop), HOPF, first(loop).x(), first(loop).y(), 0);
        assertThat(loop.points()).allSatisfy(point -> {
            assertThat(Math.hypot(point.x(), point.y())).isCloseTo(0.5, within(1e-10));
            assertThat(point.l1().orElseThrow()).isCloseTo(2 * (point.x() - 0.1), within(1e-8));
        });
        assertThat(marked(loop, GENERALISED_HOPF)).hasSize(2);
        assertThat(loop.atX(0.3).stream()
                        .mapToDouble(Boundaries.Point::y)
                        .sorted()
                        .toArray())
                .containsExactly(new double[] {-0.4, 0.4}, within(1e-10));
    }

    @Test
    void anIslandAndAStripFarNarrowerThanTheMeshAreFound() {
        Boundaries.Curve island = only(complete(normalForm("0.0001 - (p - 0.13)^2 - (q - 0.27)^2", "-1")), HOPF);
        Boundaries strip = complete(normalForm("0.000001 - (p - 0.3*q)^2", "-1"));

        assertThat(island.closed()).isTrue();
        assertThat(island.points())
                .allSatisfy(point -> assertThat(Math.hypot(point.x() - 0.13, point.y() - 0.27))
                        .isCloseTo(0.01, within(1e-10)));
        assertThat(strip.curves().stream()
                        .mapToDouble(curve -> curve.atY(0).get(0).x())
                        .toArray())
                .containsExactly(new double[] {-0.001, 0.001}, within(1e-10));
    }

    /** z′ = (growth + i)z + cubic·|z|²z, whose coefficient is twice the cubic one. */
    private static Plane normalForm(String growth, String cubic) {
        Model model = model("param p = 0, q = 0; state x = 0.1, y = 0; let g = " + growth + " + (" + cubic
                + ")*(x^2 + y^2); x' = g*x - y; y' = x + g*y; equilibrium origin: x = 0, y = 0");
        return Plane.of(model, range("p", -1, 1), range("q", -1, 1)).at("origin");
    }

    /** The fold is at h = 1/4 and Hopf points have ω² = x² − (1 − x)², cos ωτ = (1 − x)/x. */
    @Test
    void harvestingEndsItsHopfCurveOnTheFold() {
        Model model = model("param h = 0.1, tau = 1; state x = 0.8; x' = x*(1 - x(t - tau)) - h");
        Boundaries boundaries = complete(Plane.of(model, range("h", 0, 0.4), range("tau", 0, 4)));

        assertAt(first(only(boundaries, HOPF)), HOPF, 0, Math.PI / 2, 1e-10);
        assertAt(last(only(boundaries, HOPF)), BOGDANOV_TAKENS, 0.25, 2, 1e-9);
        assertThat(only(boundaries, FOLD).points())
                .allSatisfy(point -> assertThat(point.x()).isCloseTo(0.25, within(1e-10)));
        assertAt(marked(only(boundaries, FOLD), BOGDANOV_TAKENS).get(0), BOGDANOV_TAKENS, 0.25, 2, 1e-9);
    }

    @Test
    void aFoldIsFollowedThroughItsCusp() {
        Model model = model("param p = 0, q = 1; state x = 1; x' = p + q*x - x^3");
        Boundaries.Curve fold = only(complete(Plane.of(model, range("p", -1, 1), range("q", -1, 2))), FOLD);

        assertThat(fold.points())
                .allSatisfy(point ->
                        assertThat(27 * point.x() * point.x()).isCloseTo(4 * Math.pow(point.y(), 3), within(1e-9)));
        assertThat(marked(fold, CUSP)).singleElement().satisfies(cusp -> assertAt(cusp, CUSP, 0, 0, 1e-9));
        assertThat(new double[] {first(fold).x(), last(fold).x()}).containsExactly(-1, 1);
    }

    @ParameterizedTest
    @CsvSource({"1, 2", "2, 3"})
    void aMeshLineThatGrazesACuspIsNoFailure(double halfWidth, double top) {
        Model model = model("param p = 0.1, q = 1; state x = 1; x' = p + q*x - x^3");
        Plane plane = Plane.of(model, new Range("p", -halfWidth, halfWidth, 200), new Range("q", -1, top, 200));
        assertThat(marked(only(complete(plane), FOLD), CUSP)).hasSize(1);
    }

    @Test
    void aLinearEquationHasAZeroCoefficientAndADoubleZero() {
        Model model = model("param a = -1, b = -1; state x = 1; x' = a*x + b*x(t - 1)");
        Boundaries boundaries = complete(Plane.of(model, range("a", -3, 3), range("b", -4, 4)));

        assertThat(only(boundaries, TRANSCRITICAL).points())
                .allSatisfy(point -> assertThat(point.x() + point.y()).isCloseTo(0, within(1e-10)));
        assertAt(last(only(boundaries, HOPF)), BOGDANOV_TAKENS, 1, -1, 1e-9);
        assertThat(marked(only(boundaries, HOPF), HOPF))
                .allSatisfy(point -> assertThat(point.l1()).hasValue(0));
    }

    /** Without the top predator the Hopf point has K = 1/3 + 2x, x = 2/19; the predator invades across that line. */
    @Test
    void aFoodChainHasCurvesOnEveryFace() {
        Model model = model(
                "param K = 1, d = 0.01; state x = 0.5, y = 0.3, z = 8; let eat = 5*x*y/(1 + 3*x); let top = 0.1*y*z/(1 + 2*y); -> x at x; x -> at x^2/K + eat; -> y at eat; y -> at 0.4*y + top; -> z at top after 1; z -> at d*z");
        Boundaries boundaries = complete(Plane.of(model, range("K", 0, 2), range("d", 0, 0.04)));
        double x = 2.0 / 19;
        double capacity = 1.0 / 3 + 2 * x;
        double y = (1 - x / capacity) * (1 + 3 * x) / 5;
        double death = 0.1 * y / (1 + 2 * y);

        assertThat(boundaries.curves())
                .extracting(Boundaries.Curve::kind)
                .containsExactly(HOPF, HOPF, FOLD, TRANSCRITICAL, TRANSCRITICAL);
        assertAt(last(boundaries.curves().get(0)), FEASIBILITY_LIMIT, capacity, death, 1e-8);
        assertAt(marked(boundaries.curves().get(1), ZERO_HOPF).get(0), ZERO_HOPF, capacity, death, 1e-8);
        assertAt(first(only(boundaries, FOLD)), FEASIBILITY_LIMIT, capacity, death, 1e-8);
    }

    /** The population persists where g > 0, and oscillates as in Hutchinson's equation with r = g. */
    @Test
    void anEquilibriumFeasibleOnlyInASliverIsReachedFromTheOneItCrosses() {
        Model model = model(
                "param p = 0, q = 0; state u = 1; let g = 0.0002 - (p - 0.11)^2; -> u at u*(1 + g); u -> at u*(1 + 0.0002*u(t - 10000*(q + 1)))");
        Boundaries boundaries = complete(Plane.of(model, range("p", -1, 1), range("q", -1, 1)));

        assertThat(ofKind(boundaries, TRANSCRITICAL)).hasSize(2);
        assertThat(only(boundaries, HOPF).points())
                .allSatisfy(point -> assertThat((0.0002 - Math.pow(point.x() - 0.11, 2)) * 10000 * (point.y() + 1))
                        .isCloseTo(Math.PI / 2, within(1e-8)));
    }

    /** Here u* = 1 − (p − q/0.6)/1.2, and v* over u* grows without bound as q falls to zero. */
    @Test
    void aRatioDependentFeasibilityCurveReachesTheEdge() {
        Model model = model(
                "param p = 1, q = 0.3; state u = 1, v = 1; let eat = p*u*v/(u + 1.2*v); -> u at u; u -> at u^2 + eat; -> v at 0.6*eat after 0.3; v -> at q*v");
        Boundaries.Curve curve = only(complete(Plane.of(model, range("p", 0, 4), range("q", 0, 2))), FEASIBILITY);

        assertThat(curve.points())
                .allSatisfy(point -> assertThat(point.x()).isCloseTo(1.2 + point.y() / 0.6, within(1e-7)));
        assertThat(first(curve).y()).isZero();
        assertThat(last(curve).x()).isEqualTo(4);
    }

    @Test
    void aCurveMetOnManyLinesIsTracedOnce() {
        Model model = model(
                "param p = 1, q = 0.1; state u = 1, v = 1; let eat = 2.753*u*v/(0.341 + u + 0.321*v); -> u at u; u -> at u*u(t - 0.509)/3.565 + eat; -> v at eat*exp(-0.2*p) after p; v -> at q*v + 0.076*v^2");
        Boundaries boundaries = complete(Plane.of(model, range("p", 0, 12), range("q", 0, 2)));

        assertThat(boundaries.curves())
                .extracting(curve -> Math.round(1e6 * last(curve).y()))
                .hasSizeGreaterThan(2)
                .doesNotHaveDuplicates();
    }

    /** The chart counts roots by the argument principle, which shares nothing with continuation. */
    @Test
    void aCurveLiesBetweenAnyTwoCellsThatDifferWithTwoDelays() {
        Model model = model(
                "param p = 1, q = 1; state x = 0.1; x' = -0.3*x - 1.4*tanh(x(t - p)) - 0.9*x(t - q); equilibrium zero: x = 0");
        Plane plane = Plane.of(model, range("p", 0, 8), range("q", 0, 8)).at("zero");
        Boundaries boundaries = complete(plane);
        Chart chart = plane.chart();

        int changes = 0;
        for (int i = 1; i < chart.x().count(); i++) {
            for (int j = 0; j < chart.y().count(); j++) {
                Chart.Cell left = chart.cell(i - 1, j);
                Chart.Cell right = chart.cell(i, j);
                if (left.unstable() != right.unstable()) {
                    changes++;
                    assertThat(boundaries.curves().stream().flatMap(curve -> curve.atY(left.y()).stream()))
                            .anyMatch(point -> point.x() > left.x() && point.x() < right.x());
                }
            }
        }
        assertThat(changes).isGreaterThan(50);
    }

    @Test
    void anEquilibriumThatGoesToInfinityStopsBeingFeasible() {
        Model model =
                model("param p = 1, q = 0.5; state u = 1, v = 1; -> u at p*u; u -> v at u*v/(1 + u); v -> at q*v");
        Boundaries.Curve curve = only(complete(Plane.of(model, range("p", 0.1, 2), range("q", 0.1, 2))), FEASIBILITY);

        assertThat(curve.points()).allSatisfy(point -> assertThat(point.y()).isCloseTo(1, within(1e-9)));
        assertThat(new double[] {first(curve).x(), last(curve).x()}).containsExactly(0.1, 2);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "-r*x(t - tau - x) | 1.5707963267948966",
                "-r*integral(s, 0, tau, x(t - s))/tau | 4.934802200544679"
            })
    void otherDelaysGetCurves(String equation, double product) {
        boolean linear = equation.contains("integral");
        Model model = model("param r = 1, tau = 1; state x = 0.1; equilibrium zero: x = 0; x' = " + equation);
        Boundaries boundaries = complete(
                Plane.of(model, range("r", 0, 3), range("tau", 0.5, 2.5)).at("zero"));

        assertThat(only(boundaries, HOPF).points()).allSatisfy(point -> {
            assertThat(point.x() * point.y()).isCloseTo(product, within(1e-9));
            assertThat(point.l1()).isEqualTo(linear ? OptionalDouble.of(0) : OptionalDouble.empty());
        });
        assertThat(boundaries.notes().stream().anyMatch(note -> note.contains("state-dependent")))
                .isEqualTo(!linear);
    }

    @Test
    void aCurveThatMeetsAJumpKeepsItsPointsAndSaysWhereItStopped() {
        Model model = model(
                "param a = 1, tau = 1; state x = 0.1; x' = -a*x(t - tau)*if(tau > 2, 2, 1) - x*abs(x); equilibrium zero: x = 0");
        Boundaries boundaries = Plane.of(model, range("tau", 0, 3), range("a", 0, 1.5))
                .at("zero")
                .boundaries();
        Boundaries.Curve before = boundaries.curves().get(0);

        assertAt(first(before), HOPF, Math.PI / 3, 1.5, 1e-10);
        assertAt(last(before), HOPF, 2, Math.PI / 4, 1e-5);
        assertThat(boundaries.failures())
                .anyMatch(text -> text.startsWith("the hopf curve of zero stops at tau = 2, a = 0.785398")
                        && text.contains("jump"));
        assertThat(before.points()).allSatisfy(point -> assertThat(point.l1()).isEmpty());
        assertThat(boundaries.notes()).anyMatch(note -> note.contains("three derivatives"));
    }

    /** With S = 1 − I this is Hutchinson's equation for I, with r = b − 1 and a capacity of 1 − 1/b. */
    @Test
    void aConservedTotalKeepsItsStartingValue() {
        Model model =
                model("param b = 2, tau = 1; state S = 0.9, I = 0.1; S' = I - b*S(t - tau)*I; I' = b*S(t - tau)*I - I");
        Boundaries boundaries = complete(Plane.of(model, range("b", 0, 3), range("tau", 0, 3)));
        double wright = (1 - 1.5 * Math.PI) / (5 * (1 + Math.PI * Math.PI / 4));

        assertThat(only(boundaries, TRANSCRITICAL).points())
                .allSatisfy(point -> assertThat(point.x()).isCloseTo(1, within(1e-9)));
        assertThat(only(boundaries, HOPF).points()).allSatisfy(point -> {
            assertThat((point.x() - 1) * point.y()).isCloseTo(Math.PI / 2, within(1e-9));
            // The unit eigenvector has two equal parts, which halves the coefficient.
            assertThat(point.l1().orElseThrow()).isCloseTo(wright / 2 / Math.pow(1 - 1 / point.x(), 2), within(1e-7));
        });
    }

    /** At a root iω of λ + a·exp(−λ) = bλ·exp(−λ), b = cos ω and a = ω·sin ω. */
    @Test
    void aNeutralEquationGetsItsHopfCurve() {
        Model model =
                model("param a = 1, b = 0.2; state x = 0.5; x' = -a*x(t - 1) + b*x'(t - 1); equilibrium zero: x = 0");
        Boundaries.Curve curve = only(
                complete(Plane.of(model, range("a", 0.1, 2.5), range("b", -0.7, 0.7))
                        .at("zero")),
                HOPF);

        assertThat(curve.points()).allSatisfy(point -> {
            double omega = point.omega().orElseThrow();
            assertAt(point, HOPF, omega * Math.sin(omega), Math.cos(omega), 1e-10);
            assertThat(point.l1()).isEmpty();
        });
        assertThat(new double[] {first(curve).y(), last(curve).y()}).containsExactly(0.7, -0.7);
    }

    @Test
    void aContinuumOfEquilibriaIsNamedAsTheReasonForFindingNothing() {
        Model model = model("param b = 2, g = 1; state S = 0.9, I = 0.1; S -> I at b*S*I; I -> at g*I");

        assertThat(Plane.of(model, range("b", 0, 3), range("g", 0.1, 2))
                        .boundaries()
                        .failures())
                .anyMatch(text -> text.contains("conserves"));
    }

    @Test
    void aMapsLagIsRefusedAsAnAxis() {
        Model model = model("param a = 2, b = 1; state x = 0.5; next x = a*x*(1 - x(t - b))");

        assertThatThrownBy(() ->
                        Plane.of(model, range("a", 1, 3), range("b", 0, 1)).boundaries())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("whole number");
    }
}
