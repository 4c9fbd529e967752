package org.mora.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mora.models.Models;
import org.mora.solver.Equilibria;
import org.mora.solver.Model;
import org.mora.spectra.Band;
import org.mora.spectra.LinearNoise;

class FluctuationReferenceTest {
    private static final String LINKED = """
            param r = 2, K = 20, a = 5.5, alpha = 1, b = 2, d = 1, tau = 0.4
            state u = 16, v = 6
            let bbar = b * exp(-d * tau)
              -> u at r * u
            u ->   at r * u^2 / K
            u -> v at a * v * exp(-alpha * v / u) after tau chance bbar / a
            v ->   at d * v
            let F = log(bbar / d) / alpha
            let ustar = K * (1 - a * d * F / (r * bbar))
            equilibrium coexistence: u = ustar, v = F * ustar
            """;

    static List<Map<String, Double>> rows() {
        return Reference.rows("fluctuations");
    }

    @ParameterizedTest
    @MethodSource("rows")
    void matchesTheTable(Map<String, Double> row) {
        LinearNoise theory = theory(Reference.at(Models.load("holling3"), row));
        assertClose(theory.power("u", 0.5), row.get("Pu_at_0.5"));
        assertClose(theory.power("v", 0.5), row.get("Pv_at_0.5"));
        assertClose(theory.variance("u"), row.get("var_u"));
        assertClose(theory.variance("v"), row.get("var_v"));
        assertClose(theory.peak("u").orElseThrow(), row.get("peak_u"));
        assertClose(theory.coherence("u", Band.relative(0.1)).orElseThrow(), row.get("coherence_u_10pct"));
        assertClose(theory.coherence("u", Band.absolute(0.1)).orElseThrow(), row.get("coherence_u_0.1"));
    }

    @ParameterizedTest
    @MethodSource("rows")
    void linkedNoiseMatchesTheTableOrIsImpossible(Map<String, Double> row) {
        Model model = Reference.at(Models.parse("linked", LINKED), row);
        if (row.containsKey("var_u_linked")) {
            assertClose(theory(model).variance("u"), row.get("var_u_linked"));
        } else {
            assertThatThrownBy(() -> theory(model)).hasMessageContaining("a chance must be from 0 to 1");
        }
    }

    @Test
    void warnsOnlyWhenThePopulationsAreSmall() {
        LinearNoise theory = theory(Models.load("holling3"));
        assertThat(theory.warnings()).anyMatch(warning -> warning.contains("standard deviation of v"));
        assertThat(theory.size(10_000).warnings()).isEmpty();
    }

    @Test
    void absentPredatorsStayAbsent() {
        Model model = Models.load("holling3").with("tau", 0.8);
        LinearNoise theory =
                LinearNoise.at(Equilibria.of(model).named("prey_only")).size(100);
        // Logistic births and deaths: (2rK) / (2r) at size 1.
        assertClose(theory.variance("u"), 0.2);
        assertThat(theory.variance("v")).isZero();
        assertThat(theory.warnings()).singleElement().asString().contains("noise on v vanishes");
    }

    private static LinearNoise theory(Model model) {
        return LinearNoise.at(Equilibria.of(model).named("coexistence"));
    }

    /** The table has seven digits. */
    private static void assertClose(double actual, double expected) {
        assertThat(actual).isCloseTo(expected, within(1e-6 * expected));
    }
}
