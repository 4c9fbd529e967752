package org.mora.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mora.models.Models;
import org.mora.solver.Ensemble;
import org.mora.solver.Equilibria;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Model;
import org.mora.verification.VerificationResult.Outcome;

class VerificationTest {
    private static final String OSCILLATOR = "noise W\nstate x = 0\nx' = -x(t - 1.2) + W";

    private static Verification of(Model model) {
        return Verification.of(Equilibria.of(model).preferred());
    }

    private static Verification of(String text) {
        return of(Models.parse("test", text));
    }

    private static Model holling3() {
        return Models.load("holling3");
    }

    private static VerificationResult.Row row(VerificationResult result, String quantity) {
        return result.rows().stream()
                .filter(row -> row.quantity().equals(quantity))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void holling3AgreesWhenNoiseIsSmall() {
        VerificationResult result = of(holling3()).size(10_000).run();
        assertThat(result.agrees()).as(result.verdict()).isTrue();
        assertThat(row(result, "var_u").theory()).isCloseTo(809.3956e-4, within(1e-7));
        assertThat(row(result, "var_u").allowed()).isLessThan(0.03 * 809.3956e-4);
        assertThat(row(result, "peak_u").theory()).isCloseTo(0.4170473, within(1e-6));
        assertThat(row(result, "peak_u").allowed()).isLessThan(0.01 * 0.4170473);
        assertThat(row(result, "extinct").simulated()).isZero();
        assertThat(result.notes()).isEmpty();
    }

    /** Independent paths at size 100 have their peak at about 0.359, far from the theory's 0.417. */
    @ParameterizedTest
    @ValueSource(longs = {2, 3, 4})
    void holling3IsWithinFivePercentAtSize1000AndNotAt100(long seed) {
        List<VerificationResult> results =
                of(holling3()).tolerance(0.05).paths(256).seed(seed).runAtSizes(100, 1000);
        assertThat(results)
                .extracting(VerificationResult::outcome)
                .containsExactly(Outcome.LARGE_NOISE, Outcome.AGREES);
        VerificationResult.Row peak = row(results.get(0), "peak_u");
        assertThat(peak.error()).isBetween(0.001, 0.008);
        assertThat(peak.simulated()).isCloseTo(0.359, within(4 * peak.error()));
        assertThat(peak.difference().orElseThrow().high()).isLessThan(-0.1);
        assertThat(row(results.get(1), "var_v").difference().orElseThrow().high())
                .isLessThan(0.06);
        assertThat(row(results.get(1), "peak_v").difference().orElseThrow().low())
                .isGreaterThan(-0.03);
    }

    /** Averaging over a cycle raises the frequency by 3·0.4·⟨x²⟩/2 or more, many times the linear peak's width. */
    @Test
    void aPeakIsFollowedFarBeyondItsOwnWidth() {
        VerificationResult.Row peak = row(
                of("state x = 0, v = 0\nnoise W\nx' = v\nv' = -x - 0.4*x^3 - 0.05*v + 0.2*W")
                        .paths(128)
                        .run(),
                "peak_x");
        assertThat(peak.simulated()).isBetween(1.08, 1.25);
        assertThat(peak.error()).isBetween(0.001, 0.03);
    }

    @Test
    void aVerdictSaysWhenThePathsAreTooFewForTheTolerance() {
        VerificationResult result = of(OSCILLATOR).paths(16).tolerance(0.02).run();
        assertThat(result.verdict()).contains("more paths could change this verdict");
    }

    /** Each is often empty for long, but immigrants, switching or births under way bring it back. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "state x = 1\n-> x at 0.3\nx -> at x",
                "state on = 1, off = 0\noff -> on at 0.1*off\non -> off at on",
                "state x = 1, y = 1\n-> x at 0.5\nx -> y at x after 2\ny -> at y"
            })
    void aZeroThatIsNotAbsorbingIsNoExtinction(String model) {
        double size = model.contains("off") ? 11 : 1;
        VerificationResult result =
                of(model).method(Ensemble.Method.SSA).size(size).run();
        assertThat(row(result, "extinct").simulated()).isZero();
        assertThat(result.agrees()).as(result.verdict()).isTrue();
    }

    /** Neither stage stays empty while the other lives, but the two die out together. */
    @Test
    void stagesThatSupplyEachOtherDieOutTogether() {
        String stages = "state j = 1, a = 1\na -> a + j at 2*a\nj -> a at j\na -> at a*(1 + a)";
        VerificationResult result =
                of(stages).method(Ensemble.Method.SSA).size(3).paths(64).run();
        assertThat(result.outcome()).isEqualTo(Outcome.EXTINCTION);
    }

    /** Poisson counts with these means: few, often few, never few; and few beside a very busy reaction. */
    @ParameterizedTest
    @CsvSource({"3, 1, SSA", "28, 1, SSA", "100, 1, PREDICTOR_CORRECTOR", "3, 1e5, LEAP"})
    void autoKeepsWholeCountsUnlessAllStayLarge(double mean, double busy, Ensemble.Method method) {
        String other = busy > 1 ? "\nstate y = 1\n-> y at " + busy + "\ny -> at y" : "";
        Verification verification =
                of("state x = 1\n-> x at " + mean + "\nx -> at x" + other).paths(64);
        VerificationResult result = verification.run();
        assertThat(result.settings().method()).isEqualTo(method);
        assertThat(result.agrees()).as(result.verdict()).isTrue();
        assertThat(result.rows()).isEqualTo(verification.method(method).run().rows());
        assertThat(verification.step(0.05).run().settings().method()).isEqualTo(Ensemble.Method.PREDICTOR_CORRECTOR);
        assertThat(verification.theta(0.4).run().settings().method()).isEqualTo(Ensemble.Method.PREDICTOR_CORRECTOR);
    }

    /** The count is large, but a diffusion oversteps the bound of 200, where the rate turns negative. */
    @Test
    void autoKeepsWholeCountsWhereTheDiffusionFails() {
        VerificationResult result =
                of("state x = 190\n-> x at 200 - x\nx -> at x/100").paths(64).run();
        assertThat(result.settings().method()).isEqualTo(Ensemble.Method.SSA);
        assertThat(result.agrees()).as(result.verdict()).isTrue();
    }

    @Test
    void leavingTheBasinIsNamed() {
        Model model = Models.parse("test", "state x = 1\nnoise W\nx' = -x + tanh(2*x(t - 1)) + 0.45*W");
        VerificationResult result = Verification.of(Equilibria.of(model).near(Map.of("x", 1.0)))
                .paths(64)
                .run();
        assertThat(result.outcome()).isEqualTo(Outcome.LARGE_NOISE);
        assertThat(result.verdict()).contains("basin");
    }

    @Test
    void holling3DiesOutAtSizeOne() {
        VerificationResult result = of(holling3()).paths(64).run();
        assertThat(result.outcome()).isEqualTo(Outcome.EXTINCTION);
        assertThat(result.verdict()).contains("extinction", "v died out");
        assertThat(row(result, "extinct").simulated()).isEqualTo(1);
    }

    @Test
    void linkedNoiseAgreesWithItsOwnTheoryAndNotWithTheUnlinkedOne() {
        VerificationResult result = of("""
                param r = 2, K = 20, a = 5.5, tau = 0.4
                state u = 8, v = 2
                let hunt = v * exp(-v / u)
                -> u at r * u
                u -> at r * u^2 / K
                u -> v at a * hunt after tau chance 2 * exp(-tau) / a
                v -> at v
                """).size(1e5).run();
        assertThat(result.agrees()).as(result.verdict()).isTrue();
        VerificationResult.Row variance = row(result, "var_u");
        assertThat(variance.theory()).isCloseTo(853.9176e-5, within(1e-8));
        assertThat(Math.abs(variance.simulated() - 809.3956e-5)).isGreaterThan(variance.allowed());
    }

    @ParameterizedTest
    @EnumSource(
            value = Ensemble.Method.class,
            names = {"SSA", "LEAP", "AUTO"},
            mode = EnumSource.Mode.EXCLUDE)
    void aNoisyDelayAgreesWithItsClosedForm(Ensemble.Method method) {
        VerificationResult result = of(OSCILLATOR).method(method).paths(32).run();
        assertThat(result.agrees()).as(result.verdict()).isTrue();
        VerificationResult.Row variance = row(result, "var_x");
        assertThat(variance.simulated())
                .isCloseTo((1 + Math.sin(1.2)) / (2 * Math.cos(1.2)), within(variance.allowed()));
        assertThat(result.settings().method()).isEqualTo(method);
        assertThat(result.rows()).noneMatch(row -> row.quantity().equals("extinct"));
    }

    @Test
    void aSpectrumWithoutAnInteriorPeakGetsNoPeakRow() {
        VerificationResult result =
                of("state x = 1\n-> x at 1\nx -> at x").size(1000).run();
        assertThat(result.agrees()).as(result.verdict()).isTrue();
        assertThat(result.rows()).noneMatch(row -> row.quantity().startsWith("peak"));
        assertThat(result.spectrum("x")).isNotEmpty().allSatisfy(point -> {
            assertThat(point.theory()).isCloseTo(2e-3 / (1 + point.omega() * point.omega()), within(1e-12));
            // 512 paths give each bin an error of 4.4%.
            assertThat(point.simulated() / point.expected()).isCloseTo(1, within(5 * 0.044));
        });
    }

    @Test
    void nonlinearityWithoutExtinctionIsNamed() {
        VerificationResult result =
                of("noise W\nstate x = 0\nx' = -x - x^3 + 0.5 * W").paths(64).run();
        assertThat(result.outcome()).isEqualTo(Outcome.LARGE_NOISE);
        assertThat(result.verdict()).contains("too large for the linear theory", "weaker noise");
    }

    @Test
    void aResuppliedPopulationIsNotCalledExtinct() {
        VerificationResult result = of("state x = 1\n-> x at 1\nx -> at x")
                .method(Ensemble.Method.PREDICTOR_CORRECTOR)
                .run();
        assertThat(row(result, "extinct").simulated()).isZero();
        assertThat(result.outcome()).isEqualTo(Outcome.LARGE_NOISE);
    }

    @Test
    void aLongStepIsNamed() {
        VerificationResult result =
                of(OSCILLATOR).method(Ensemble.Method.EULER).step(0.1).paths(64).run();
        assertThat(result.outcome()).isEqualTo(Outcome.LONG_STEP);
    }

    @Test
    void threadsChangeNothing() {
        Verification verification = of("noise W\nstate x = 0\nx' = -x + W").paths(600);
        assertThat(verification.threads(3).run().rows())
                .isEqualTo(verification.threads(1).run().rows());
    }

    @Test
    void noiseIsSmallWhereThePopulationVariesByATenth() {
        // The squared coefficient of variation is 1/(0.03 size).
        assertThat(of("state x = 1\n-> x at 0.03\nx -> at x").smallNoiseSize()).isEqualTo(10_000);
        assertThat(of(OSCILLATOR).smallNoiseSize()).isEqualTo(1);
    }

    @Test
    void whatCannotBeVerifiedIsRefused() {
        assertThatThrownBy(() -> of(holling3().with("a", 6).with("tau", 0.3)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("unstable");
        assertThatThrownBy(() -> of("state x = 1\nx' = -x")).hasMessageContaining("no noise");
        assertThatThrownBy(() -> of("noise W\nstate x = 0\nx' = -x + x * W").run())
                .hasMessageContaining("nothing fluctuates");
        assertThatThrownBy(() -> of(OSCILLATOR.replace("1.2", "1.57079")).run())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("nearly marginal");
        assertThatThrownBy(() -> of(OSCILLATOR).paths(2)).hasMessageContaining("at least 16");
    }
}
