package org.mora.verification.internal.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mora.models.Models;
import org.mora.solver.Boundaries;
import org.mora.solver.Model;
import org.mora.solver.Progress;
import org.mora.solver.Simulation;
import org.mora.spectra.LinearNoise;

/** Values of the papers' models that were computed independently of both the papers and Mora. */
class PublishedValuesTest {
    @Test
    void attackRateNoise() {
        LinearNoise theory = Queries.theory(Models.load("attack-rate"));
        assertThat(PredatorPrey.gain(theory, "h")).isCloseTo(1.12398921833, within(1e-10));
        assertThat(PredatorPrey.gain(theory, "p")).isCloseTo(1.14555256065, within(1e-10));
        assertThat(theory.correlation("h", "p").orElseThrow()).isCloseTo(-0.201909351173, within(1e-10));
    }

    @Test
    void attackRateTendsToTheUndelayedResultInProportionToTheDelay() {
        double[] errors = DoubleStream.of(1e-2, 1e-3, 1e-4, 1e-5)
                .map(tau -> PredatorPrey.gain(
                                Queries.theory(Models.load("attack-rate").with("tau", tau)), "h")
                        - 1.12398921833)
                .toArray();
        for (int i = 1; i < errors.length; i++) {
            assertThat(Math.log10(errors[i - 1] / errors[i])).isCloseTo(1, within(0.05));
        }
        assertThat(errors[errors.length - 1]).isBetween(0.0, 1e-3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"lotka-volterra", "attack-rate", "attack-rate-type2", "attack-rate-type3"})
    void solutionsTendToTheUndelayedOnesInProportionToTheDelay(String name) {
        DoubleUnaryOperator end = tau -> Simulation.of(Models.load(name).with("tau", tau))
                .relativeTolerance(1e-11)
                .solve(2)
                .at(2, "p");
        double undelayed = end.applyAsDouble(0);
        assertThat(Math.log10((end.applyAsDouble(1e-3) - undelayed) / (end.applyAsDouble(1e-4) - undelayed)))
                .isCloseTo(1, within(0.05));
    }

    /** Where its trace vanishes the model has a first integral, so no cycle is born and l1 is zero. */
    @ParameterizedTest
    @ValueSource(doubles = {0.7, 2, 3})
    void attackRateHasCentresAllAlongItsHopfLine(double r) {
        Boundaries boundaries = PredatorPreyClaims.boundaries(r, new RunSettings(1, 1, stage -> Progress.NONE));
        assertThat(Queries.curves(boundaries, Boundaries.Kind.HOPF).flatMap(curve -> curve.points().stream()))
                .hasSizeGreaterThan(10)
                .noneMatch(point -> point.kind() == Boundaries.Kind.GENERALISED_HOPF)
                // At the double zero root in the corner, rounding errors grow without bound.
                .filteredOn(point -> point.omega().orElseThrow() > 0.01)
                .allMatch(point -> point.l1().orElseThrow() == 0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {30, 100, 300, 1e4})
    void aSteepAttackRateIsNotTakenForAConservedTotal(double fh) {
        Model model = Models.load("attack-rate").with("fh", fh).with("fp", 0);
        assertThat(Queries.coexistence(model).state()).containsExactly(new double[] {1, 2, 2}, within(1e-12));
        assertThat(Queries.stability(model)).isEqualTo("stable");
    }

    @Test
    void aDelayMakesLotkaVolterraUnstable() {
        assertThat(Queries.stability(Models.load("lotka-volterra").with("tau", 0.01)))
                .isEqualTo("unstable");
    }

    @ParameterizedTest
    @CsvSource({"0.5, -0.146446609407", "1.5, 0.160188620509"})
    void semiDiscreteBoundary(double fh, double fp) {
        assertThat(DiscreteVsContinuous.mostCooperation(2, fh)).isCloseTo(fp, within(1e-11));
    }

    @Test
    void gammaRisk() {
        Model model = HostParasitoid.risk();
        assertThat(HostParasitoid.hostNoise(model)).isCloseTo(0.471109599909, within(1e-10));
        assertThat(IntStream.rangeClosed(0, 2)
                        .mapToDouble(lag -> HostParasitoid.correlation(model, lag))
                        .toArray())
                .containsExactly(new double[] {0.922260536, 0.873290740, 0.645658631}, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"2, 1.7612", "5, 1.5645", "10, 1.5138"})
    void quietestSpreadOfRisk(double eggs, double cv) {
        assertThat(HostParasitoidClaims.quietest(eggs)).isCloseTo(cv, within(5e-5));
    }

    @ParameterizedTest
    @CsvSource({"2, 0.321637427, -0.0254824, 0.691209", "3, 0.129278274, -0.0505929, 0.548738"})
    void type3Parasitoid(double m, double noise, double sameYear, double nextYear) {
        Model model = HostParasitoid.response().with("m", m);
        assertThat(HostParasitoid.hostNoise(model)).isCloseTo(noise, within(1e-9));
        assertThat(HostParasitoid.correlation(model, 0)).isCloseTo(sameYear, within(1e-7));
        assertThat(HostParasitoid.correlation(model, 1)).isCloseTo(nextYear, within(1e-6));
    }
}
