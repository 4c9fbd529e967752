package org.mora.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mora.solver.Boundaries.Kind.HOPF;
import static org.mora.solver.Boundaries.Kind.TRANSCRITICAL;
import static org.mora.verification.Curves.complete;
import static org.mora.verification.Curves.model;
import static org.mora.verification.Curves.only;
import static org.mora.verification.Curves.range;

import org.junit.jupiter.api.Test;
import org.mora.solver.Boundaries;
import org.mora.solver.Equilibria;
import org.mora.solver.Equilibrium;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Model;
import org.mora.solver.Plane;
import org.mora.solver.Range;
import org.mora.solver.Simulation;
import org.mora.spectra.LinearNoise;

/** Models that conserve a total are analysed at the total that they start with. */
class ConservedTotalsTest {
    private static final String IMMUNITY =
            "param b = 3, tau = 2; state S = 0.9, I = 0.1; S + I -> 2 I at b*S*I; I -> S at I after tau";

    /** The total is S + I + ∫I over the last τ, which is 1 + 2·0.1 + 0.2 with this history. */
    @Test
    void theEquilibriumCountsThoseUnderWayAndIsWhereASolutionEnds() {
        Model model = model(IMMUNITY + "; history I = 0.1 - 0.1*t");
        Equilibrium endemic = Equilibria.of(model).preferred();

        assertThat(endemic.state()).containsExactly(new double[] {1.0 / 3, (1.4 - 1.0 / 3) / 3}, within(1e-12));
        assertThat(Simulation.of(model).solve(60).at(60)).containsExactly(endemic.state(), within(1e-4));
        assertThat(endemic.rightmost(1).stable()).isTrue();
        assertThat(endemic.notes()).anyMatch(note -> note.contains("conserves S + I, counting those under way"));
        assertThat(Equilibria.of(model(IMMUNITY + "; equilibrium free: S = 1, I = 0"))
                        .named("free")
                        .state())
                .containsExactly(new double[] {1.2, 0}, within(1e-12));
    }

    /** On the level set this is Hutchinson's equation with r = b − 1. */
    @Test
    void aChartShowsTheStabilityAtAFixedTotal() {
        Model model = model("param b = 2, tau = 1; state S = 0.9, I = 0.1; S -> I at b*S(t - tau)*I; I -> S at I");

        assertThat(Plane.of(model, new Range("b", 1.2, 3, 5), new Range("tau", 0, 3, 5))
                        .chart()
                        .cells())
                .allSatisfy(cell -> {
                    assertThat(cell.marginal()).isFalse();
                    assertThat(cell.unstable()).isEqualTo((cell.x() - 1) * cell.y() < Math.PI / 2 ? 0 : 2);
                });
    }

    /** Eliminating S leaves one equation with a distributed delay, whose eigenvector lacks the part for S. */
    @Test
    void theCurvesAreThoseOfTheReducedEquation() {
        Boundaries full = complete(Plane.of(model(IMMUNITY), range("b", 0.3, 4), range("tau", 1, 7)));
        Model reduced = model(
                "param b = 3, tau = 2; state I = 0.1; I' = b*I*(1 + 0.1*tau - I - integral(s, 0, tau, I(t - s))) - I;"
                        + "equilibrium endemic: I = (1 + 0.1*tau - 1/b)/(1 + tau)");
        Boundaries.Point expected = only(
                        complete(Plane.of(reduced, range("b", 2.9, 3.1), range("tau", 4, 5))
                                .at("endemic")),
                        HOPF)
                .atX(3)
                .get(0);
        Boundaries.Point point = only(full, HOPF).atX(3).get(0);
        double omega = point.omega().orElseThrow();
        double force = 3 * point.state()[1];

        assertThat(only(full, TRANSCRITICAL).points())
                .allSatisfy(at -> assertThat(at.x() * (1 + 0.1 * at.y())).isCloseTo(1, within(1e-8)));
        assertThat(omega + Math.sin(omega * point.y())).isCloseTo(0, within(1e-9));
        assertThat(omega * omega).isCloseTo(force * (1 - Math.cos(omega * point.y())), within(1e-9));
        assertThat(point.l1().orElseThrow() * (1 + Math.pow(omega / force, 2)))
                .isCloseTo(expected.l1().orElseThrow(), withinPercentage(1e-4));
    }

    /** Without a delay, I is an Ornstein-Uhlenbeck process with the rate b − 1 and the intensity 2I. */
    @Test
    void theFluctuationsStayOnTheLevelSet() {
        LinearNoise plain =
                LinearNoise.at(Equilibria.of(model(IMMUNITY).with("tau", 0)).preferred());
        LinearNoise delayed = LinearNoise.at(Equilibria.of(model(IMMUNITY)).preferred());

        assertThat(plain.variance("I")).isCloseTo(1.0 / 3, within(1e-9));
        assertThat(plain.power("S", 0)).isCloseTo(1.0 / 3, within(1e-9));
        // At rest, infections balance recoveries: bI·δS is the difference of their noises.
        assertThat(delayed.power("S", 0)).isCloseTo(10.0 / 13, within(1e-9));
    }

    @Test
    void simulatedPathsAgreeThoughEachHasItsOwnTotal() {
        Verification verification =
                Verification.of(Equilibria.of(model(IMMUNITY)).preferred());

        assertThat(verification.smallNoiseSize()).isBetween(1e3, 1e5);
        assertThat(verification.size(1e5).paths(128).run().rows()).allMatch(VerificationResult.Row::agrees);
    }

    @Test
    void noiseThatChangesTheTotalIsRefused() {
        Model model = model("state x = 1, y = 2; noise W; x' = y - x + W; y' = x - y");

        assertThatThrownBy(() -> LinearNoise.at(Equilibria.of(model).preferred()))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("changes a total");
    }

    @Test
    void aTotalThatOnlyTheseParametersConserveKeepsItsRoot() {
        Model model = model("param k = 0; state x = 1, v = 0; x' = v; v' = -k*x(t - 1) - v");

        assertThat(Equilibria.of(model).preferred().rightmost(1).marginal()).isTrue();
    }
}
