package org.mora.verification.internal.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.mora.models.Models;
import org.mora.solver.Equilibria;
import org.mora.solver.Equilibrium;
import org.mora.solver.Model;
import org.mora.solver.Roots;
import org.mora.spectra.LinearNoise;

/** The papers' closed forms against the general engines, at seeded random parameters. */
class ClosedFormsTest {
    private static final int DRAWS = 25;

    private static SplittableRandom random(RepetitionInfo repetition) {
        return new SplittableRandom(repetition.getCurrentRepetition());
    }

    private static void same(double computed, double closedForm) {
        assertThat(computed).isCloseTo(closedForm, within(1e-8 * Math.max(Math.abs(closedForm), 0.01)));
    }

    @RepeatedTest(DRAWS)
    void holling3(RepetitionInfo repetition) {
        SplittableRandom random = random(repetition);
        // Light predation and b̄ between d and e·d keep coexistence feasible and stable.
        double d = random.nextDouble(0.5, 1.5);
        double tau = random.nextDouble(0.05, 0.6);
        Holling3Forms forms = new Holling3Forms(
                random.nextDouble(2, 3),
                random.nextDouble(5, 50),
                random.nextDouble(0.5, 2),
                random.nextDouble(0.7, 1.5),
                d * Math.exp(d * tau + random.nextDouble(0.2, 1)),
                d,
                tau);
        LinearNoise theory = Queries.theory(forms.model());
        double omega = random.nextDouble(0, 3);
        same(theory.mean("u"), forms.prey());
        same(theory.mean("v"), forms.predators());
        same(theory.power("u", omega), forms.corrected().preyPower(omega));
        same(theory.power("v", omega), forms.corrected().predatorPower(omega));
        same(
                Equilibria.of(forms.model())
                        .named("prey_only")
                        .rightmost(1)
                        .list()
                        .get(0)
                        .re(),
                forms.invasionRate());
        for (Roots.Root root : theory.equilibrium().rightmost(3).list()) {
            Complex s = new Complex(root.re(), root.im());
            same(forms.corrected().determinant(s).norm() / (1 + s.norm() * s.norm()), 0);
        }
        if (repetition.getCurrentRepetition() <= 3) {
            same(theory.variance("u"), forms.corrected().area() / (2 * Math.PI));
        }
    }

    @RepeatedTest(DRAWS)
    void attackRateNoise(RepetitionInfo repetition) {
        SplittableRandom random = random(repetition);
        double r = random.nextDouble(0.3, 3);
        double fh = random.nextDouble(0, 2);
        AttackRateForms forms =
                new AttackRateForms(r, random.nextDouble(0.2, 6), fh, random.nextDouble(-0.9 - fh, r * fh - 0.05));
        // The forms are in units of the death rate, and hold for every c and σ.
        double gamma = random.nextDouble(0.3, 3);
        LinearNoise theory = Queries.theory(forms.model()
                .with("gamma", gamma)
                .with("r", r * gamma)
                .with("gamma_r", forms.memory() * gamma)
                .with("c", random.nextDouble(0.5, 2))
                .with("sigma", random.nextDouble(0.01, 1)));
        same(PredatorPrey.gain(theory, "h"), forms.preyNoise());
        same(PredatorPrey.gain(theory, "p"), forms.predatorNoise());
        same(theory.correlation("h", "p").orElseThrow(), forms.correlation());
    }

    @RepeatedTest(2 * DRAWS)
    void attackRateStability(RepetitionInfo repetition) {
        SplittableRandom random = random(repetition);
        AttackRateForms forms = new AttackRateForms(
                random.nextDouble(0.3, 3), 1000, random.nextDouble(-0.9, 2), random.nextDouble(-2, 1.5));
        Roots roots = Queries.coexistence(forms.model()).rightmost(1);
        assertThat(roots.stable()).isEqualTo(forms.stable());
        same(roots.list().get(0).re(), (forms.trace() + Math.sqrt(Math.max(0, forms.discriminant()))) / 2);
        same(roots.list().get(0).im(), Math.sqrt(Math.max(0, -forms.discriminant())) / 2);
    }

    /** Whatever its form, an attack rate acts through its two log sensitivities. */
    @RepeatedTest(DRAWS)
    void handlingTimes(RepetitionInfo repetition) {
        SplittableRandom random = random(repetition);
        boolean sigmoid = repetition.getCurrentRepetition() % 2 == 0;
        double q = sigmoid ? random.nextDouble(1, 3) : 0;
        double handling = random.nextDouble(0.005, 0.03);
        double fp = random.nextDouble(-0.5, -0.3);
        Model model = sigmoid ? Models.load("attack-rate-type3").with("q", q) : Models.load("attack-rate-type2");
        LinearNoise theory = Queries.theory(model.with("Th", handling).with("fp", fp));
        double busy = handling * Math.pow(theory.mean("h"), q + 1);
        AttackRateForms forms = new AttackRateForms(2, 1, (q - busy) / (1 + busy), fp);
        same(PredatorPrey.gain(theory, "h"), forms.preyNoise());
        same(theory.correlation("h", "p").orElseThrow(), forms.correlation());
    }

    @RepeatedTest(DRAWS)
    void semiDiscrete(RepetitionInfo repetition) {
        SplittableRandom random = random(repetition);
        SemiDiscreteForms forms = new SemiDiscreteForms(
                random.nextDouble(1.3, 10), random.nextDouble(0.05, 2), random.nextDouble(-0.9, 0.5));
        Equilibrium equilibrium = Queries.coexistence(forms.model());
        same(equilibrium.state()[0], forms.hosts());
        same(DiscreteVsContinuous.sum(forms.model()), forms.trace());
        same(DiscreteVsContinuous.product(forms.model()), forms.determinant());
        same(DiscreteVsContinuous.mostCooperation(forms.eggs(), forms.fh()), forms.mostCooperation());
        same(DiscreteVsContinuous.mostCooperation(forms.eggs(), 0), forms.leastInterference());
        assertThat(equilibrium.rightmost(1).stable()).isEqualTo(forms.jury(-1));
    }

    @RepeatedTest(DRAWS)
    void gammaRisk(RepetitionInfo repetition) {
        SplittableRandom random = random(repetition);
        ParasitoidForms.Risk forms = new ParasitoidForms.Risk(random.nextDouble(1.3, 10), random.nextDouble(1.05, 3));
        same(Queries.coexistence(forms.model()).state()[0], forms.hosts());
        same(Queries.logSensitivity(forms.model(), 0, "R"), forms.sensitivity());
        same(HostParasitoid.hostNoise(forms.model().with("k", random.nextDouble(0.5, 3))), forms.hostNoise());
        ParasitoidForms.Risk two = new ParasitoidForms.Risk(2, forms.cv());
        same(HostParasitoid.hostNoise(two.model()), two.hostNoiseOfTwoEggs());
        same(HostParasitoid.correlation(two.model(), 0), two.correlationOfTwoEggs());
    }

    @RepeatedTest(DRAWS)
    void type3Parasitoid(RepetitionInfo repetition) {
        SplittableRandom random = random(repetition);
        ParasitoidForms.Response forms =
                new ParasitoidForms.Response(random.nextDouble(1.3, 10), random.nextDouble(1.05, 5));
        same(Queries.coexistence(forms.model()).state()[0], forms.hosts());
        same(Queries.logSensitivity(forms.model(), 0, "R"), forms.sensitivity());
        Roots.Root neutral = Queries.leadingRoot(forms.model().with("m", 1));
        same(2 * Math.PI / Math.atan2(neutral.im(), neutral.re()), forms.neutralPeriod());
        ParasitoidForms.Response two = new ParasitoidForms.Response(2, forms.m());
        same(HostParasitoid.correlation(two.model(), 0), two.correlationOfTwoEggs());
    }
}
