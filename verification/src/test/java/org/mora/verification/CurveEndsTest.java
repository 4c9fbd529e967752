package org.mora.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mora.solver.Boundaries.Kind.BOGDANOV_TAKENS;
import static org.mora.solver.Boundaries.Kind.CUSP;
import static org.mora.solver.Boundaries.Kind.FOLD;
import static org.mora.solver.Boundaries.Kind.HOPF;
import static org.mora.verification.Curves.assertAt;
import static org.mora.verification.Curves.complete;
import static org.mora.verification.Curves.first;
import static org.mora.verification.Curves.marked;
import static org.mora.verification.Curves.model;
import static org.mora.verification.Curves.only;
import static org.mora.verification.Curves.range;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mora.models.Models;
import org.mora.solver.Boundaries;
import org.mora.solver.Chart;
import org.mora.solver.Model;
import org.mora.solver.Plane;
import org.mora.solver.Range;

/** Cusps and degenerate ends are followed to their exact places, and any other stop is a failure. */
class CurveEndsTest {
    /** The Hopf curve fp = r·fh meets the line 1 + fh + fp = 0, on which every density is an equilibrium. */
    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.6931471805599453, 1, 2, 2.995732273553991, 5})
    void aHopfCurveEndsAtZeroFrequencyOnALineOfEquilibria(double r) {
        Model model = Models.load("attack-rate").with("r", r).with("gamma_r", 1000);
        Boundaries boundaries = complete(Plane.of(model, new Range("fh", -1, 3, 120), new Range("fp", -1.5, 2, 121))
                .at("coexistence"));
        Boundaries.Curve hopf = only(boundaries, HOPF);
        assertAt(first(hopf), BOGDANOV_TAKENS, -1 / (1 + r), -r / (1 + r), 1e-8);
        assertThat(first(hopf).omega()).hasValue(0);
        assertThat(hopf.points()).filteredOn(point -> point.kind() != HOPF).hasSize(1);
        assertThat(boundaries.notes()).noneMatch(note -> note.contains("stops"));
    }

    /** On that line, and on a + b = 0 in a linear equation, a root is zero at every state. Neither is a fold. */
    @Test
    void aLineOfEquilibriaIsOneCurve() {
        Model linear = model("param a = -1, b = -1; state x = 1; x' = a*x + b*x(t - 1)");
        for (Plane plane : List.of(
                Plane.of(Models.load("attack-rate").with("r", 0.7), range("fh", -1, 1), range("fp", -1, 1)),
                Plane.of(linear, range("a", -3, 3), range("b", -5, 3)))) {
            assertThat(complete(plane).curves())
                    .extracting(Boundaries.Curve::kind)
                    .containsExactly(HOPF, Boundaries.Kind.TRANSCRITICAL);
        }
    }

    /** The equilibrium 2^(1/(b − a²)) has the root −2(b − a²)/x, and is as small as 1e-84 beside the parabola. */
    @Test
    void aVanishingEquilibriumIsNotCarriedPastItsEnd() {
        Model model = model("param a = 0, b = 1; state x = 1; x' = 2 - x^(b - a^2)");
        assertThat(Plane.of(model, range("a", -1, 1.5), range("b", -0.5, 2))
                        .chart()
                        .cells())
                .filteredOn(cell -> Math.abs(cell.y() - cell.x() * cell.x()) > 0.05)
                .allSatisfy(cell -> assertThat(cell.state())
                        .isEqualTo(cell.y() > cell.x() * cell.x() ? Chart.Verdict.STABLE : Chart.Verdict.UNSTABLE));
    }

    /** The cusp is moved to within a hair of the grid's middle line. */
    @Test
    void aCuspIsFoundHoweverNarrowlyALineMissesIt() {
        SplittableRandom random = new SplittableRandom(7);
        double middle = (6 + 0.2 * Math.sin(2.4 * 6)) / 6 - 1;
        for (int trial = 0; trial < 16; trial++) {
            double place = middle + (trial % 2 == 0 ? 1 : -1) * Math.pow(10, random.nextDouble(-14, -3));
            Model model = model("param p = 0.1, q = 1, c = 0; state x = 1; x' = p - c + q*x - x^3")
                    .with("c", place);
            Boundaries boundaries = complete(
                    Plane.of(model, new Range("p", -1, 1, 50), new Range("q", -1, random.nextDouble(1, 3), 50)));
            assertThat(boundaries.curves()).hasSize(1);
            assertThat(marked(only(boundaries, FOLD), CUSP)).singleElement().satisfies(cusp -> {
                assertThat(cusp.x()).isCloseTo(place, within(1e-9));
                assertThat(cusp.y()).isCloseTo(0, within(1e-9));
            });
        }
    }

    /** The damping jumps where the stiffness is 1e-8, at a ten-thousandth of the curve's highest frequency. */
    @Test
    void aHopfCurveThatBreaksOffAtALowFrequencyIsAFailure() {
        Model model = model("param k = 0.5, c = 0; state x = 1, v = 0; equilibrium rest: x = 0, v = 0;"
                + "x' = v; v' = -exp(20*(k - 1))*x - (c + if(k < 0.08, 0.3, 0))*v");
        Boundaries boundaries = Plane.of(model, new Range("k", 0, 1, 50), new Range("c", -0.2, 1, 50))
                .at("rest")
                .boundaries();
        assertThat(boundaries.failures()).anyMatch(failure -> failure.contains("stops at k = 0.08"));
    }
}
