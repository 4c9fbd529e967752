package org.mora.verification.internal.papers;

import static org.mora.verification.internal.papers.Claim.exact;
import static org.mora.verification.internal.papers.Claim.near;
import static org.mora.verification.internal.papers.Claim.words;

import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.mora.models.Models;
import org.mora.solver.Boundaries;
import org.mora.solver.Boundaries.Kind;
import org.mora.solver.Model;
import org.mora.solver.Range;
import org.mora.solver.Simulation;

/** The data of the figure in doi:10.1371/journal.pone.0265825, and what the paper states. */
public record DiscreteVsContinuous(RunSettings settings) {
    private static final Range BY_HOSTS = new Range("fh", -1, 3, 120);
    private static final Range BY_PARASITOIDS = new Range("fp", -1.5, 2, 121);
    private static final SemiDiscreteForms DEFAULTS = new SemiDiscreteForms(2, 0.5, -0.3);

    /** (25) without deaths: one season of attacks on the larvae L, of which I are parasitised. */
    private static final String SEASON = """
            param fh = 0.5, fp = -0.3, P = 0.5
            state L = 2, I = 0
            L -> I at L^(1 + fh) * P^(1 + fp)
            """;

    /** The attack rate's scale changes no multiplier. This one keeps H near 1, where c = 1 lets it overflow. */
    static Model scaledMap(double eggs) {
        return Models.source("semi-discrete")
                .set("c=if(fh == 0, log(R), -expm1(-fh*log(R))/fh) / (R - 1)^(1 + fp)")
                .model()
                .with("R", eggs);
    }

    public Region discrete(double eggs) {
        return Region.of(scaledMap(eggs), BY_HOSTS, BY_PARASITOIDS, settings);
    }

    public Region continuous(double eggs) {
        return Region.of(PredatorPrey.deterministic(Math.log(eggs)), BY_HOSTS, BY_PARASITOIDS, settings);
    }

    /** In groups that can fail one by one. */
    public List<Supplier<List<Claim>>> claims() {
        return List.of(this::flow, DiscreteVsContinuous::map, DiscreteVsContinuous::stability);
    }

    private List<Claim> flow() {
        double r = Math.log(2);
        Boundaries boundaries = PredatorPreyClaims.boundaries(r, settings);
        double upper = Queries.heightAt(boundaries, Kind.HOPF, 0.5);
        double lower = Queries.heightAt(boundaries, Kind.TRANSCRITICAL, 0.5);
        double corner = PredatorPreyClaims.corner(boundaries, Kind.HOPF);
        return List.of(
                exact("(5)", "in continuous time, stability ends above at fp = r·fh/γ; r = ln 2", r * 0.5, upper),
                exact("(5)", "it ends below at fp = −1 − fh", -1.5, lower),
                exact("(15a)", "it needs fh > −1/(1 + r/γ)", -1 / (1 + r), corner),
                exact("(16a)", "for fh = 0 it ends at fp = 0", 0, Queries.heightAt(boundaries, Kind.HOPF, 0)));
    }

    private static List<Claim> map() {
        Model model = DEFAULTS.model();
        double[] season = Simulation.of(Models.parse("season", SEASON))
                .relativeTolerance(1e-12)
                .solve(1)
                .at(1);
        double[] year = after(1, model);
        double[] state = Queries.state(model);
        Model classical = Models.load("nicholson-bailey");
        double hosts = after(5, model.with("fh", 0).with("fp", 0))[0];
        return List.of(
                words("(2)", "the equilibrium of nicholson-bailey", "unstable", Queries.stability(classical)),
                exact(
                        "(2), (8)",
                        "with fh = fp = 0 the map is that model: H after 5 years",
                        after(5, classical)[0],
                        hosts),
                exact("(8a), (25)", "the map's next H, against the integrated season", year[0], season[0]),
                exact("(8b), (25)", "the same for P", year[1], season[1]),
                exact("(9)", "H*", DEFAULTS.hosts(), state[0]),
                exact("(9)", "P* = (R − 1)·H*", (DEFAULTS.eggs() - 1) * DEFAULTS.hosts(), state[1]),
                exact("(29)", "the Jacobian's trace, against the sum of the multipliers", DEFAULTS.trace(), sum(model)),
                exact("(29)", "its determinant, against their product", DEFAULTS.determinant(), product(model)));
    }

    private static double[] after(int years, Model map) {
        return Simulation.of(map.with("H", 1).with("P", 0.5)).solve(years).at(years);
    }

    private static List<Claim> stability() {
        Model model = scaledMap(2);
        SemiDiscreteForms beyond = new SemiDiscreteForms(2, 0.5, -1.6);
        String verdict = Queries.stability(model.with("fp", beyond.fp()));
        double corner = Queries.root(fh -> product(model.with("fh", fh).with("fp", 1e-6 - 1 - fh)) - 1, -0.9, -0.1);
        String printed = beyond.jury(1) ? "stable" : "unstable";
        double fertile = mostCooperation(1e4, 1.5);
        double atZero = mostCooperation(2, 0);
        return List.of(
                bound("in discrete time, the fp at which stability ends; R = 2, fh = 0.5", 2, 0.5),
                bound("the same for fh = 1.5", 2, 1.5),
                bound("the same for R = 20, fh = 1.5", 20, 1.5),
                near("(11a)", "it tends to 0 as R tends to 1; R = 1.001", 0, mostCooperation(1.001, 0.5), 0.001),
                near("(11b)", "it tends to fh − 1 as R grows; R = 10000, fh = 1.5", 0.5, fertile, 0.001),
                exact("Sec. IV B", "it is 0 at fh = 1, whatever R is; R = 20", 0, mostCooperation(20, 1)),
                near(
                        "(15b)",
                        "stability needs fh > 1 − ln(2R − 1)/ln R; 1e-6 inside the corner",
                        DEFAULTS.corner(),
                        corner,
                        1e-5),
                exact("(16b)", "for fh = 0 it ends at fp = (R − 1)/(R·ln R) − 1", DEFAULTS.leastInterference(), atZero),
                words("(31)", "the verdict with 1 + Tr − Det > 0; fp = −1.6", printed, verdict)
                        .misprint(),
                words("(31)", "the verdict with 1 − Tr + Det > 0", beyond.jury(-1) ? "stable" : "unstable", verdict)
                        .corrected());
    }

    private static Claim bound(String text, double eggs, double fh) {
        return exact("(10)", text, new SemiDiscreteForms(eggs, fh, 0).mostCooperation(), mostCooperation(eggs, fh));
    }

    /** The fp at which the largest multiplier leaves the unit circle, for fh from 0 to 2. */
    static double mostCooperation(double eggs, double fh) {
        return Queries.threshold(scaledMap(eggs).with("fh", fh), "fp", -0.9, 1.5);
    }

    static double sum(Model model) {
        return multipliers(model).mapToDouble(Complex::getReal).sum();
    }

    static double product(Model model) {
        return multipliers(model).reduce(Complex.ONE, Complex::multiply).getReal();
    }

    private static Stream<Complex> multipliers(Model model) {
        return Queries.coexistence(model).rightmost(2).list().stream()
                .flatMap(root -> Collections.nCopies(root.multiplicity(), new Complex(root.re(), root.im())).stream());
    }
}
