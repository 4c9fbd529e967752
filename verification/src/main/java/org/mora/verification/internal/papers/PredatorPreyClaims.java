package org.mora.verification.internal.papers;

import static org.mora.verification.internal.papers.Claim.exact;
import static org.mora.verification.internal.papers.Claim.near;
import static org.mora.verification.internal.papers.Claim.words;
import static org.mora.verification.internal.papers.PredatorPrey.gain;

import java.util.List;
import java.util.function.Supplier;
import org.mora.models.Models;
import org.mora.solver.Boundaries;
import org.mora.solver.Boundaries.Kind;
import org.mora.solver.Model;
import org.mora.solver.Range;
import org.mora.solver.Roots;
import org.mora.spectra.LinearNoise;

/** What doi:10.1371/journal.pone.0255880 states. Parameters that a claim does not name are the catalogue's. */
record PredatorPreyClaims(RunSettings settings) {
    private static final AttackRateForms DEFAULTS = new AttackRateForms(2, 1, 0.5, 0.3);

    List<Supplier<List<Claim>>> groups() {
        return List.of(
                this::stability, PredatorPreyClaims::responses, PredatorPreyClaims::noise, PredatorPreyClaims::limits);
    }

    static Boundaries boundaries(double r, RunSettings settings) {
        return Queries.whole(
                settings.plane(PredatorPrey.deterministic(r), new Range("fh", -1, 2, 40), new Range("fp", -2, 2, 40))
                        .at(Queries.COEXISTENCE)
                        .boundaries());
    }

    /** The least fh on the curves of a kind, which is where the stable region has its corner. */
    static double corner(Boundaries boundaries, Kind kind) {
        return Queries.curves(boundaries, kind)
                .flatMap(curve -> curve.points().stream())
                .mapToDouble(Boundaries.Point::x)
                .min()
                .orElse(Double.NaN);
    }

    private List<Claim> stability() {
        Model model = PredatorPrey.deterministic(2);
        Boundaries boundaries = boundaries(2, settings);
        Roots.Root root = Queries.leadingRoot(model);
        double stated = Queries.root(fp -> new AttackRateForms(2, 1, 0.5, fp).discriminant(), -1.4, 0);
        double found = Queries.root(fp -> squaredGap(model.with("fp", fp)), -1.4, 0);
        Model classical = Models.load("lotka-volterra");
        double period = 2 * Math.PI / Queries.leadingRoot(classical).im();
        double product = root.re() * root.re() + root.im() * root.im();
        double lower = Queries.heightAt(boundaries, Kind.TRANSCRITICAL, 0.5);
        return List.of(
                exact("after (2)", "lotka-volterra has the period 2π/√(rγ)", 2 * Math.PI / Math.sqrt(2), period),
                words("after (2)", "its equilibrium", "neutral", Queries.stability(classical)),
                exact("(7)", "the sum of the two roots is γ·fp − r·fh", DEFAULTS.trace(), 2 * root.re()),
                exact("(7)", "their product is r·γ·(1 + fh + fp)", DEFAULTS.determinant(), product),
                exact("(8)", "stability ends above at fp = r·fh/γ", 1, Queries.heightAt(boundaries, Kind.HOPF, 0.5)),
                exact("(8)", "stability ends below at fp = −1 − fh", -1.5, lower),
                exact("(9)", "stability needs fh > −1/(1 + r/γ)", -1.0 / 3, corner(boundaries, Kind.HOPF)),
                exact("(10)", "the fp at which a node becomes a focus", stated, found));
    }

    /** (λ₁ − λ₂)² of the two rightmost roots, which changes sign smoothly where they meet. */
    private static double squaredGap(Model model) {
        List<Roots.Root> roots = Queries.coexistence(model).rightmost(2).list();
        if (roots.get(0).multiplicity() > 1) {
            return 0;
        }
        return Math.pow(roots.get(0).re() - roots.get(1).re(), 2)
                - Math.pow(roots.get(0).im() - roots.get(1).im(), 2);
    }

    private static List<Claim> responses() {
        Model type2 = Models.load("attack-rate-type2");
        double[] state = Queries.state(DEFAULTS.model().with("gamma", 0.5));
        Model type3 = Models.load("attack-rate-type3");
        String cooperating = Queries.stability(type2.with("fp", 0.5));
        String interfering = Queries.stability(type2.with("fp", -0.5));
        return List.of(
                exact("preprint (12b)", "predators die at rate 1, so that p*/h* = r; γ = 0.5", 2, state[1] / state[0])
                        .misprint(),
                exact("(12b)", "they die at rate γ, so that p*/h* = r/γ", 4, state[1] / state[0])
                        .corrected(),
                words("Sec. 2", "a type II response alone", "unstable", Queries.stability(type2)),
                words("Sec. 2", "a type III response alone", "stable", Queries.stability(type3)),
                words("Sec. 5", "a type II response with fp > 0; fp = 0.5", "stable", cooperating)
                        .misprint(),
                words("Sec. 5", "a type II response with fp < 0; fp = −0.5", "stable", interfering)
                        .corrected());
    }

    private static List<Claim> noise() {
        LinearNoise theory = Queries.theory(DEFAULTS.model());
        AttackRateForms plain = new AttackRateForms(1.0 / 3, 6, 0.5, 0);
        LinearNoise plainTheory = Queries.theory(plain.model());
        Model fixedAttack = DEFAULTS.model().with("c", 1);
        double prey = gain(theory, "h");
        double printed = DEFAULTS.preyNoiseWithoutBracket();
        double plainPrey = gain(plainTheory, "h");
        double plainPredators = gain(plainTheory, "p");
        double rho = theory.correlation("h", "p").orElseThrow();
        double plainRho = plainTheory.correlation("h", "p").orElseThrow();
        double preyShift = Queries.logSensitivity(fixedAttack, 0, "r");
        double predatorShift = Queries.logSensitivity(fixedAttack, 1, "r");
        return List.of(
                exact("(16b)", "the growth rate's variance is σ²/(2γr)", 0.1 * 0.1 / 2, theory.variance("growth")),
                exact("(23a)", "CV²h/CV²r as in the journal, without the numerator's bracket", printed, prey)
                        .misprint(),
                exact("(23a)", "CV²h/CV²r with the bracket, as in the preprint", DEFAULTS.preyNoise(), prey)
                        .corrected(),
                exact("(23b)", "CV²p/CV²r", DEFAULTS.predatorNoise(), gain(theory, "p")),
                exact(
                        "(25a)",
                        "CV²h/CV²r for fp = 0; r = 1/3, γr = 6",
                        plain.preyNoiseWithoutInterference(),
                        plainPrey),
                exact("(25b)", "CV²p/CV²r for the same", plain.predatorNoiseWithoutInterference(), plainPredators),
                exact("(31)", "the correlation of prey and predators", DEFAULTS.correlation(), rho),
                exact("(31)", "their correlation for fp = 0", 0, plainRho),
                exact("(32)", "d ln h*/d ln r = −fp/(1 + fh + fp); c = 1", -0.3 / 1.8, preyShift),
                exact("(32)", "d ln p*/d ln r = (1 + fh)/(1 + fh + fp); c = 1", 1.5 / 1.8, predatorShift));
    }

    private static List<Claim> limits() {
        Model model = PredatorPrey.preyDependent();
        LinearNoise steep = Queries.theory(model.with("fh", 1e4));
        LinearNoise slow = Queries.theory(model.with("gamma_r", 1e-4));
        double[] byPrey =
                PredatorPrey.noise(model, new Range("fh", 0.5, 10, 20)).column("gain_h");
        double[] byPredators = PredatorPrey.noise(PredatorPrey.predatorDependent(), new Range("fp", -1.4, 0.9, 20))
                .column("gain_h");
        return List.of(
                near("(26)", "CV²h/CV²r tends to 0 as fh grows; Fig. 2 at fh = 10000", 0, gain(steep, "h"), 0.001),
                near("(27)", "CV²p/CV²r tends to 1/(1 + γr/γ) there", 1.0 / 7, gain(steep, "p"), 0.001),
                near("(28)", "CV²h/CV²r tends to 0 with γr; Fig. 2 at γr = 0.0001", 0, gain(slow, "h"), 0.001),
                near("(29)", "CV²p/CV²r tends to 1 there", 1, gain(slow, "p"), 0.001),
                words("Fig. 2", "the prey's noise as fh grows", "falls", Queries.trend(byPrey)),
                words("Fig. 3", "the prey's noise as fp grows", "is not monotonic", Queries.trend(byPredators)));
    }
}
