package org.mora.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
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
    @EnumSource(value = Ensemble.Method.class, names = "SSA", mode = EnumSource.Mode.EXCLUDE)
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
        VerificationResult result = of("state x = 1\n-> x at 1\nx -> at x").run();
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
