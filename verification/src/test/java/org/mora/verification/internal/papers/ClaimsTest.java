package org.mora.verification.internal.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mora.solver.ComputationException;
import org.mora.solver.EnsembleSummary;
import org.mora.solver.Progress;

class ClaimsTest {
    private static final RunSettings EFFORT = new RunSettings(1, 1, stage -> Progress.NONE);

    private static void areAsExpected(List<Supplier<List<Claim>>> groups, int knownToBeWrong) {
        List<Claim> claims =
                groups.stream().flatMap(group -> group.get().stream()).toList();
        assertThat(claims).filteredOn(Claim::unexpected).isEmpty();
        assertThat(claims).filteredOn(claim -> !claim.agrees()).hasSize(knownToBeWrong);
        for (int i = 0; i < claims.size(); i++) {
            if (claims.get(i).knownToBeWrong()) {
                assertThat(claims.get(i + 1).remark()).isEqualTo("corrected");
            }
        }
    }

    @Test
    void blyussWithoutItsLargeEnsembles() {
        BlyussClaims claims = new BlyussClaims(new Blyuss(EFFORT));
        areAsExpected(
                List.of(
                        BlyussClaims::equilibria,
                        claims::curves,
                        BlyussClaims::outcomes,
                        BlyussClaims::spectra,
                        claims::coherence),
                9);
    }

    /** The shares come from two independent jump simulations; a clipped diffusion gives 98% for both species. */
    @Test
    void blyussAtSizeOneLosesEveryPredatorAndOverHalfOfThePrey() {
        List<EnsembleSummary.Row> rows = new Blyuss(new RunSettings(1, 2, stage -> Progress.NONE))
                .smallEnsemble()
                .rows();
        EnsembleSummary.Row end = rows.get(rows.size() - 1);
        double rounding = 0.005;
        assertThat(end.zeroShare("v")).isEqualTo(1);
        assertThat(end.zeroShare("u")).isCloseTo(0.56, within(rounding + 4 * Math.sqrt(0.56 * 0.44 / Blyuss.PATHS)));
    }

    @Test
    void predatorPrey() {
        areAsExpected(new PredatorPrey(EFFORT).claims(), 3);
    }

    @Test
    void discreteVsContinuous() {
        areAsExpected(new DiscreteVsContinuous(EFFORT).claims(), 1);
    }

    @Test
    void hostParasitoid() {
        areAsExpected(new HostParasitoid(EFFORT).claims(), 4);
    }

    @Test
    void bothAFailedStatementAndAMisprintThatHoldsAreUnexpected() {
        Claim holds = Claim.exact("(1)", "x", 2 + 1e-8, 2);
        Claim fails = Claim.exact("(1)", "x", 2 + 3e-8, 2);
        assertThat(Stream.of(holds, holds.corrected(), holds.misprint(), fails, fails.corrected(), fails.misprint())
                        .map(Claim::remark))
                .containsExactly("", "corrected", "unexpected", "unexpected", "unexpected", "known misprint");
    }

    @Test
    void aMissingValueConfirmsNoMisprint() {
        assertThatThrownBy(() -> Claim.exact("(1)", "x", 2, Double.NaN).misprint())
                .isInstanceOf(ComputationException.class);
    }
}
