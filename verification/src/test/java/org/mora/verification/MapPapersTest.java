package org.mora.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mora.models.Models;
import org.mora.solver.Boundaries;
import org.mora.solver.Equilibria;
import org.mora.solver.Equilibrium;
import org.mora.solver.Model;
import org.mora.solver.Plane;
import org.mora.solver.Range;
import org.mora.solver.Roots;
import org.mora.solver.Simulation;
import org.mora.spectra.LinearNoise;

/** The host-parasitoid models against the closed forms of Singh 2021 and 2022. */
class MapPapersTest {
    private static Equilibrium coexistence(Model model) {
        return Equilibria.of(model).named("coexistence");
    }

    private static LinearNoise unitNoise(Model model) {
        return LinearNoise.at(coexistence(model.with("sigma", 1)));
    }

    private static double semiDiscreteBoundary(double r, double fh) {
        return (r + (fh * (r - 1) - r) * Math.pow(r, fh)) / (r * (Math.pow(r, fh) - 1));
    }

    @Test
    void gammaRiskHasThePublishedMoments() {
        LinearNoise noise = unitNoise(Models.load("gamma-risk"));

        assertThat(noise.cv2("H").orElseThrow()).isCloseTo(0.471109599909, within(1e-12));
        assertThat(noise.correlation("H", "P", 0).orElseThrow()).isCloseTo(0.922260536, within(1e-9));
        assertThat(noise.correlation("H", "P", 1).orElseThrow()).isCloseTo(0.873290740, within(1e-9));
        assertThat(noise.correlation("P", "H", -2).orElseThrow()).isCloseTo(0.645658631, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"2,1.7612", "5,1.5645", "10,1.5138"})
    void hostNoiseIsLeastAtAnIntermediateSpreadOfRisk(double r, double best) {
        Model model = Models.load("gamma-risk").with("R", r);
        double[] cv2 = DoubleStream.of(best - 2e-4, best, best + 2e-4)
                .map(cv -> unitNoise(model.with("CV", cv)).cv2("H").orElseThrow())
                .toArray();

        assertThat(cv2[1]).isLessThan(cv2[0]).isLessThan(cv2[2]);
    }

    @ParameterizedTest
    @CsvSource({"2,0.321637427,-0.0254824,0.691209", "3,0.129278274,-0.0505929,0.548738"})
    void typeThreeHasThePublishedMoments(double m, double cv2, double now, double later) {
        LinearNoise noise = unitNoise(Models.load("type3-parasitoid").with("m", m));

        assertThat(noise.cv2("H").orElseThrow()).isCloseTo(cv2, within(1e-9));
        assertThat(noise.correlation("H", "P").orElseThrow()).isCloseTo(now, within(1e-7));
        assertThat(noise.correlation("H", "P", 1).orElseThrow()).isCloseTo(later, within(1e-6));
    }

    @Test
    void closedFormsHoldOverRandomParameters() {
        SplittableRandom random = new SplittableRandom(5);
        Model gamma = Models.load("gamma-risk");
        Model semi = Models.load("semi-discrete");
        for (int trial = 0; trial < 20; trial++) {
            double r = random.nextDouble(1.2, 8);
            double cv = random.nextDouble(1.1, 2.2);
            double h = cv * cv + cv * cv / (Math.pow(r, cv * cv) - 1) - r / (r - 1);
            double expected = (h * h * h - 2 * h * (1 + h + h * h) * r + (2 + h * (2 + h * (2 + h))) * r * r)
                    / (h * (r - 1) * r * r * (1 - 2 * h + 3 * r + 2 * h * r));
            Model model = gamma.with("R", r).with("CV", cv).with("k", random.nextDouble(0.5, 3));
            assertThat(unitNoise(model).cv2("H").orElseThrow()).isCloseTo(expected, withinPercentage(1e-6));

            double fh = random.nextDouble(0.1, 2);
            double fp = semiDiscreteBoundary(r, fh);
            Equilibrium onEdge = coexistence(semi.with("R", r).with("fh", fh).with("fp", fp));
            Roots.Root top = onEdge.rightmost(1).list().get(0);
            double host = Math.pow((1 - Math.pow(r, -fh)) / (fh * Math.pow(r - 1, 1 + fp)), 1 / (1 + fh + fp));
            assertThat(onEdge.state()[0]).isCloseTo(host, withinPercentage(1e-8));
            assertThat(Math.hypot(top.re(), top.im())).isCloseTo(1, within(1e-12));
        }
    }

    @Test
    void boundariesAreThePublishedOnes() {
        Boundaries.Curve semi = curve("semi-discrete", new Range("fh", -0.1, 2, 11), new Range("fp", -0.5, 0.5, 11));
        Boundaries.Curve gamma = curve("gamma-risk", new Range("R", 1.5, 5, 11), new Range("CV", 0.5, 2.1, 11));
        Boundaries.Curve type3 = curve("type3-parasitoid", new Range("R", 1.5, 5, 11), new Range("m", 0.3, 3, 11));

        assertThat(semi.atX(0.5).get(0).y()).isCloseTo(-0.146446609407, within(1e-11));
        assertThat(semi.atX(1.5).get(0).y()).isCloseTo(0.160188620509, within(1e-11));
        assertThat(semi.atX(0).get(0).y()).isCloseTo(1 / (2 * Math.log(2)) - 1, within(1e-11));
        assertThat(gamma.points()).allSatisfy(point -> assertThat(point.y()).isCloseTo(1, within(1e-10)));
        assertThat(type3.atX(2).get(0).y()).isCloseTo(1, within(1e-11));
        assertThat(2 * Math.PI / type3.atX(2).get(0).omega().orElseThrow()).isCloseTo(6, within(1e-10));
    }

    private static Boundaries.Curve curve(String name, Range x, Range y) {
        Boundaries found = Plane.of(Models.load(name), x, y).boundaries();
        assertThat(found.failures()).isEmpty();
        assertThat(found.curves()).extracting(Boundaries.Curve::kind).containsExactly(Boundaries.Kind.NEIMARK_SACKER);
        return found.curves().get(0);
    }

    /** The multipliers follow from the trace and the determinant of the paper's Jacobian (29). */
    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-300, -1e-12, 1e-8, -1e-5, 1.44e-3, 1.45e-3, -1.5e-3})
    void semiDiscreteIsExactAroundNicholsonBailey(double fh) {
        double a = fh == 0 ? Math.log(2) : -Math.expm1(-fh * Math.log(2)) / fh;
        double trace = 1 - fh * a + a;
        double determinant = (1 - fh * a) * a + a * (1 + fh * a);
        Model model = fh == 0
                ? Models.load("nicholson-bailey")
                : Models.load("semi-discrete").with("fh", fh).with("fp", 0);
        for (Model each :
                List.of(model, Models.load("semi-discrete").with("fh", fh).with("fp", 0))) {
            Roots.Root top = coexistence(each).rightmost(1).list().get(0);
            assertThat(top.re()).isCloseTo(trace / 2, within(1e-14));
            assertThat(top.im()).isCloseTo(Math.sqrt(determinant - trace * trace / 4), within(1e-14));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.4, 0, 1e-4, 0.5, 2})
    void integratingTheSeasonGivesTheMap(double fh) {
        Model season = Models.parse(
                "season",
                ("param fh = 0, fp = -0.3, P = 0.5; state L = 2, I = 0;"
                                + "let attacks = L^fh * P^fp * L * P; L' = -attacks; I' = attacks")
                        .replace(';', '\n'));
        double[] expected = Simulation.of(season.with("fh", fh))
                .relativeTolerance(1e-13)
                .solve(1)
                .at(1);

        assertThat(Simulation.of(Models.load("semi-discrete").with("fh", fh))
                        .solve(1)
                        .at(1))
                .containsExactly(expected, within(1e-11));
    }

    @Test
    void simulationAgreesWithTheTheoryOnlyForSmallNoise() {
        Model model = Models.load("type3-parasitoid");

        assertThat(Verification.of(coexistence(model.with("sigma", 0.01))).run().agrees())
                .isTrue();
        assertThat(Verification.of(coexistence(model.with("sigma", 1))).run().agrees())
                .isFalse();
    }
}
