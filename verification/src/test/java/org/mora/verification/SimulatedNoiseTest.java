package org.mora.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.mora.models.Models;
import org.mora.solver.Ensemble;
import org.mora.solver.Equilibria;
import org.mora.solver.Equilibrium;
import org.mora.solver.Model;
import org.mora.solver.Plane;
import org.mora.solver.Range;
import org.mora.spectra.Band;
import org.mora.spectra.LinearNoise;

/** Every tolerance is four standard errors, and each error must be small enough to mean something. */
class SimulatedNoiseTest {
    private static Equilibrium equilibrium(String text) {
        return Equilibria.of(Models.parse("test", text)).preferred();
    }

    private static void assertEstimates(Estimate estimate, double exact, double largestError) {
        assertThat(estimate.error()).isLessThan(largestError);
        assertThat(estimate.value()).isCloseTo(exact, within(4 * estimate.error()));
    }

    /** Quadratic forcing moves the mean of z from the equilibrium by 1/2, which must not show as power at zero. */
    @Test
    void spectraMatchClosedFormsAndTheirLimitsCoverThem() {
        Equilibrium rest =
                equilibrium("state x = 0, y = 0, z = 0\nnoise W\nx' = -x + W\ny' = -y + x(t - 0.5)\nz' = -z + x^2");
        Range omega = new Range("omega", 0, 3, 11);
        SimulatedNoise.Spectra spectra = SimulatedNoise.create().paths(256).spectra(rest, omega);
        int covered = 0;
        for (int k = 0; k < omega.count(); k++) {
            double w = omega.value(k);
            double[] exact = {1 / (1 + w * w), Math.pow(1 + w * w, -2), 2 / (4 + w * w) / (1 + w * w)};
            for (int i = 0; i < exact.length; i++) {
                Estimate power =
                        spectra.power(rest.model().variables().get(i), k).orElseThrow();
                assertEstimates(power, exact[i], 0.15 * exact[i]);
                covered += power.low() < exact[i] && exact[i] < power.high() ? 1 : 0;
            }
        }
        assertThat(covered).isGreaterThanOrEqualTo(27);
        assertEstimates(spectra.phase("x", "y", 5).orElseThrow(), -0.75 - Math.atan(1.5), 0.01);
        assertThat(spectra.coherence("x", "y", 5).orElseThrow().value()).isGreaterThan(0.99);
    }

    /** The delay is in no characteristic root, so the roots alone would choose paths hardly longer than it. */
    @Test
    void aLongDelayBetweenTwoVariablesKeepsTheirCoherenceAndPhase() {
        Equilibrium rest = equilibrium("state x = 0, y = 0\nnoise W\nx' = -x + W\ny' = -y + x(t - 10)");
        SimulatedNoise.Spectra spectra = SimulatedNoise.create().paths(32).spectra(rest, new Range("omega", 0, 1, 2));
        assertThat(spectra.coherence("x", "y", 1).orElseThrow().value()).isGreaterThan(0.99);
        assertEstimates(spectra.phase("x", "y", 1).orElseThrow(), 4 * Math.PI - 10 - Math.PI / 4, 0.02);
    }

    /** x″ + x′/2 + x = W has variance 1 and its peak at √(7/8). */
    @Test
    void momentsOfADampedOscillator() {
        Equilibrium rest = equilibrium("state x = 0, v = 0\nnoise W\nx' = v\nv' = -x - v/2 + W");
        SimulatedNoise.Moments moments = SimulatedNoise.create().paths(128).moments(rest, Band.absolute(0.2), 2);
        double w = Math.sqrt(15) / 4;
        assertEstimates(moments.variance("x"), 1, 0.02);
        assertEstimates(moments.peak("x").orElseThrow(), Math.sqrt(0.875), 0.03);
        assertEstimates(moments.coherence("v").orElseThrow(), 0.428319, 0.02);
        assertEstimates(
                moments.correlation("x", "x", 2).orElseThrow(),
                Math.exp(-0.5) * (Math.cos(2 * w) + Math.sin(2 * w) / (4 * w)),
                0.01);
        assertEstimates(moments.correlation("x", "v", 1).orElseThrow(), -Math.exp(-0.25) * Math.sin(w) / w, 0.01);
        assertThat(moments.cv2("x")).isEmpty();
        assertEstimates(moments.amplification("x").orElseThrow(), 64.0 / 15, 0.5);
        assertEstimates(moments.quality("v").orElseThrow(), 2, 0.2);
        assertThat(moments.amplification("v"))
                .as("a velocity has no power at zero")
                .isEmpty();
        assertThat(moments.fano("x")).isEmpty();
    }

    /** The sources are mixed by a matrix, and c is an Ornstein-Uhlenbeck state that colours the noise of z. */
    @ParameterizedTest
    @EnumSource(
            value = Ensemble.Method.class,
            names = {"SSA", "LEAP", "AUTO"},
            mode = EnumSource.Mode.EXCLUDE)
    void noiseMatricesAndColouredNoise(Ensemble.Method method) {
        Equilibrium rest = equilibrium(
                "state x = 0, c = 0, z = 0\nnoise V, W\nx' = -x + V + 2*W\nc' = -2*c + 3*V - W\nz' = -z + c");
        SimulatedNoise.Moments moments =
                SimulatedNoise.create().method(method).paths(32).moments(rest, Band.DEFAULT, 0);
        assertEstimates(moments.variance("x"), 2.5, 0.15);
        assertEstimates(moments.variance("z"), 2.5 / 3, 0.06);
        assertEstimates(moments.correlation("x", "c", 0).orElseThrow(), 1 / 7.5, 0.04);
    }

    /**
     * The twins have the same mean, but differ by 0.07 in one correlation. Nonlinear terms lower it by about 0.8/size, so
     * the Itô equation meets the theory at a large size, and the jump process meets the Itô equation at a small one.
     */
    @ParameterizedTest
    @CsvSource({"var_u, holling3, holling3-linked", "var_u_linked, holling3-linked, holling3"})
    void threeLevelsAgreeAndTellTheTwinsApart(String column, String name, String twinName) {
        Map<String, Double> reference = Reference.rows("fluctuations").get(2);
        Equilibrium own =
                Equilibria.of(Reference.at(Models.load(name), reference)).preferred();
        Equilibrium twin =
                Equilibria.of(Reference.at(Models.load(twinName), reference)).preferred();
        SimulatedNoise.Moments large = SimulatedNoise.create().size(1e4).moments(own, Band.DEFAULT, 1);
        assertEstimates(large.variance("u"), reference.get(column) / 1e4, 4e-5);
        assertEstimates(
                lagged(large), LinearNoise.at(own).correlation("u", "v", 1).orElseThrow(), 0.006);
        assertThat(Math.abs(lagged(large).value()
                        - LinearNoise.at(twin).correlation("u", "v", 1).orElseThrow()))
                .isGreaterThan(0.04);

        SimulatedNoise small = SimulatedNoise.create().size(25).method(Ensemble.Method.PREDICTOR_CORRECTOR);
        SimulatedNoise.Moments jumps =
                small.method(Ensemble.Method.SSA).paths(160).moments(own, Band.DEFAULT, 1);
        assertEstimates(jumps.variance("u"), reference.get(column) / 25, 0.03);
        assertThat(errorsBetween(lagged(jumps), lagged(small.moments(own, Band.DEFAULT, 1))))
                .isLessThan(4);
        assertThat(errorsBetween(lagged(jumps), lagged(small.moments(twin, Band.DEFAULT, 1))))
                .isGreaterThan(4);
    }

    private static Estimate lagged(SimulatedNoise.Moments moments) {
        return moments.correlation("u", "v", 1).orElseThrow();
    }

    private static double errorsBetween(Estimate a, Estimate b) {
        return Math.abs(a.value() - b.value()) / Math.hypot(a.error(), b.error());
    }

    /** One gene that is on for a quarter of the time: the variance is k/4 + k²·(3/16)/3. */
    @ParameterizedTest
    @CsvSource({"12, the jump process", "1e5, whole-count leaps"})
    void oneGeneIsRightWithNoOptions(double k, String manner) {
        Equilibrium rest = equilibrium("param k = " + k + ", d = 1\nstate on = 0, off = 1, m = 0\noff -> on at off/2\n"
                + "on -> off at 1.5*on\non -> on + m at k*on\nm -> at d*m");
        SimulatedNoise.Moments moments = SimulatedNoise.create().moments(rest, Band.DEFAULT, 0);
        assertEstimates(moments.mean("m"), k / 4, 0.004 * k);
        assertEstimates(moments.fano("m").orElseThrow(), 1 + k / 4, 0.005 * k);
        assertThat(moments.notes()).singleElement().asString().contains(manner);
        Plane plane = Plane.of(rest.model(), new Range("k", k, k, 1), new Range("d", 1, 1, 1));
        assertThat(SimulatedNoise.create().map(plane, "m", Band.DEFAULT, cell -> {}))
                .contains("the simulation used " + manner + " in 1 of the cells");
    }

    @Test
    void theJumpProcessIsVerifiedToo() {
        Equilibrium rest =
                equilibrium("state x = 1, y = 1\n-> x at 1\nx -> y at x after 0.7 chance 0.5\ny -> at y / 2");
        VerificationResult result =
                Verification.of(rest).method(Ensemble.Method.SSA).size(20).run();
        assertThat(result.agrees()).as(result.verdict()).isTrue();
        assertThat(result.settings().method()).isEqualTo(Ensemble.Method.SSA);
    }

    /** x′ = −x(t − τ) + σW has variance σ²(1 + sin τ)/(2 cos τ) below τ = π/2. */
    @Test
    void aMapMatchesAClosedFormWhateverTheThreads() {
        Model model =
                Models.parse("test", "param tau = 1, sigma = 1\nstate x = 0\nnoise W\nx' = -x(t - tau) + sigma * W");
        Plane plane = Plane.of(model, new Range("tau", 0.2, 1.8, 3), new Range("sigma", 1, 2, 6));
        List<SimulatedNoise.Cell> cells = new ArrayList<>();
        List<SimulatedNoise.Cell> again = new ArrayList<>();
        SimulatedNoise.create().paths(32).map(plane.threads(1), "x", Band.DEFAULT, cells::add);
        SimulatedNoise.create().paths(32).map(plane.threads(2), "x", Band.DEFAULT, again::add);
        assertThat(again).isEqualTo(cells).hasSize(18);
        Set<Long> scaled = new HashSet<>();
        for (SimulatedNoise.Cell cell : cells.subList(0, 12)) {
            double exact = cell.y() * cell.y() * (1 + Math.sin(cell.x())) / (2 * Math.cos(cell.x()));
            assertEstimates(cell.variance().orElseThrow(), exact, 0.06 * exact);
            scaled.add(Math.round(1e9 * cell.variance().orElseThrow().value() / exact));
        }
        assertThat(scaled).as("each cell has its own noise").hasSize(12);
        assertThat(cells.subList(12, 18)).allMatch(cell -> cell.variance().isEmpty());
    }

    /** The variances are those of an Ornstein-Uhlenbeck process, an autoregression and a Poisson distribution. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "noise W; x' = -x + W | PREDICTOR_CORRECTOR | 0.5",
                "random A ~ normal(0, 1); next x = 0.6*x + A | PREDICTOR_CORRECTOR | 1.5625",
                "-> x at 20; x -> at x | SSA | 20"
            })
    void anEventAtAFixedTimeIsLeftOutAsInTheTheory(String law, Ensemble.Method method, double variance) {
        Equilibrium rest = equilibrium("state x = 1\nwhen t == 30: x = x + 100\n" + law.replace("; ", "\n"));
        SimulatedNoise.Moments moments =
                SimulatedNoise.create().method(method).paths(128).moments(rest, Band.DEFAULT, 0);
        assertEstimates(moments.variance("x"), variance, 0.03 * variance);
    }

    @Test
    void theJumpProcessSaysThatItIgnoresAStep() {
        Equilibrium rest = equilibrium("param b = 20, d = 1\nstate x = 20\n-> x at b\nx -> at d*x");
        SimulatedNoise exact =
                SimulatedNoise.create().method(Ensemble.Method.SSA).paths(8);
        String note = "the step changes nothing here: the jump process takes no steps";
        assertThat(exact.moments(rest, Band.DEFAULT, 0).notes()).doesNotContain(note);
        assertThat(exact.step(0.5).moments(rest, Band.DEFAULT, 0).notes()).contains(note);
        Plane plane = Plane.of(rest.model(), new Range("b", 20, 30, 2), new Range("d", 1, 2, 2));
        assertThat(exact.step(0.5).map(plane, "x", Band.DEFAULT, cell -> {})).contains(note);
        Verification verification =
                Verification.of(rest).method(Ensemble.Method.SSA).paths(16);
        assertThat(verification.run().notes()).isEmpty();
        assertThat(verification.step(0.5).run().notes())
                .singleElement()
                .asString()
                .contains("takes no steps");
    }

    @ParameterizedTest
    @CsvSource({"0.33, true", "0.32, false"})
    void milsteinSaysWhenItRoundsADelayInTheNoise(double delay, boolean rounded) {
        Equilibrium rest = equilibrium("state x = 1\nnoise W\nx' = 1 - x + 0.1*x(t - " + delay + ")*W");
        SimulatedNoise simulated = SimulatedNoise.create()
                .method(Ensemble.Method.MILSTEIN)
                .step(0.02)
                .paths(16);
        Verification verification = Verification.of(rest)
                .method(Ensemble.Method.MILSTEIN)
                .step(0.02)
                .paths(16);
        for (List<String> notes : List.of(
                simulated.moments(rest, Band.DEFAULT, 0).notes(),
                verification.run().notes())) {
            assertThat(notes)
                    .filteredOn(note -> note.contains("round it to whole steps"))
                    .hasSize(rounded ? 1 : 0);
        }
    }
}
