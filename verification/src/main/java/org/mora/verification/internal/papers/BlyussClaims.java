package org.mora.verification.internal.papers;

import static org.mora.verification.internal.papers.Claim.exact;
import static org.mora.verification.internal.papers.Claim.near;
import static org.mora.verification.internal.papers.Claim.words;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.mora.solver.Attractor;
import org.mora.solver.Boundaries;
import org.mora.solver.Boundaries.Kind;
import org.mora.solver.ComputationException;
import org.mora.solver.EnsembleSummary;
import org.mora.solver.Equilibria;
import org.mora.solver.Model;
import org.mora.solver.Roots;
import org.mora.solver.Simulation;
import org.mora.solver.internal.Numbers;
import org.mora.spectra.Band;
import org.mora.spectra.LinearNoise;
import org.mora.verification.internal.papers.Blyuss.DelayPlane;
import org.mora.verification.internal.papers.Holling3Forms.Langevin;

/** What doi:10.1063/5.0055623 states. Parameters that a claim does not name are the catalogue's. */
record BlyussClaims(Blyuss figures) {
    private static final Holling3Forms DEFAULTS = new Holling3Forms(2, 20, 5.5, 1, 2, 1, 0.4);

    List<Supplier<List<Claim>>> groups() {
        return List.of(
                BlyussClaims::equilibria,
                this::curves,
                BlyussClaims::outcomes,
                BlyussClaims::spectra,
                this::coherence,
                this::ensembles);
    }

    static List<Claim> equilibria() {
        Model model = DEFAULTS.model();
        // Not from the equilibrium solver, whose starting guess in the model's file is this very formula.
        double[] end = Simulation.of(model).relativeTolerance(1e-12).solve(1500).at(1500);
        Roots.Root root = Queries.leadingRoot(model);
        Holling3Forms undelayed = new Holling3Forms(4, 20, 1, 1, 2, 1, 0);
        Roots.Root invader =
                Equilibria.of(model).named("prey_only").rightmost(1).list().get(0);
        double ratio = end[1] / end[0];
        double printed = Math.log(DEFAULTS.bbar()) / DEFAULTS.a();
        Complex residual = DEFAULTS.corrected().determinant(new Complex(root.re(), root.im()));
        Roots.Root hopf = Queries.leadingRoot(undelayed.model().with("a", undelayed.undelayedHopf()));
        return List.of(
                exact("(1), (2)", "with a in the exponent, v/u settles at ln(b̄)/a", printed, ratio)
                        .misprint(),
                exact("(1), (2)", "with α in the exponent, v/u settles at ln(b̄)/α", DEFAULTS.ratio(), ratio)
                        .corrected(),
                exact("(4)", "the prey settle at K(1 − a·ln(b̄)/(α·b̄·r))", DEFAULTS.prey(), end[0]),
                exact("(4)", "the predators settle at u*·ln(b̄)/α", DEFAULTS.predators(), end[1]),
                exact(
                        "(6)",
                        "rightmost root of the prey-only state, from λ = b̄·exp(−λτ) − 1",
                        DEFAULTS.invasionRate(),
                        invader.re()),
                exact("(9)", "the determinant's modulus at the rightmost root of coexistence", 0, residual.norm()),
                exact("after (9)", "Re λ where the condition for τ = 0 is an equality; r = 4", 0, hopf.re()));
    }

    List<Claim> curves() {
        Boundaries low = figures.boundaries(DelayPlane.predation(2));
        Boundaries high = figures.boundaries(DelayPlane.predation(4));
        Holling3Forms forms = new Holling3Forms(2, 20, 5.6, 1, 4, 1, 0);
        double first =
                Queries.crossings(high, Kind.FEASIBILITY, forms.a()).min().orElse(Double.NaN);
        double second =
                Queries.crossings(high, Kind.FEASIBILITY, forms.a()).max().orElse(Double.NaN);
        double largestCoefficient = Stream.of(low, high)
                .flatMap(boundaries -> Queries.curves(boundaries, Kind.HOPF))
                .flatMap(curve -> curve.points().stream())
                .flatMapToDouble(point -> point.l1().stream())
                .max()
                .orElse(Double.NaN);
        double exchange = Queries.crossings(low, Kind.TRANSCRITICAL, 5).min().orElse(Double.NaN);
        String trend = Queries.trend(DoubleStream.of(1, 2, 4)
                .map(a -> Queries.heightAt(figures.boundaries(DelayPlane.fecundity(a)), Kind.HOPF, 0.8))
                .toArray());
        return List.of(
                exact("(5)", "τ₁ = −ln(−W₋₁(c)/(c·b)); a = 5.6, b = 4", forms.feasibleDelay(-1, 1), first)
                        .misprint(),
                exact("(5)", "τ₁ with W₋₁(−c)", forms.feasibleDelay(-1, -1), first)
                        .corrected(),
                exact("(5)", "τ₂ = −ln(−W₀(c)/(c·b)); a = 5.6, b = 4", forms.feasibleDelay(0, 1), second)
                        .misprint(),
                exact("(5)", "τ₂ with W₀(−c)", forms.feasibleDelay(0, -1), second)
                        .corrected(),
                exact("(8)", "the prey-only state is stable beyond τ = ln b", Math.log(2), exchange),
                words(
                        "Fig. 1a, b",
                        "the Hopf curves are supercritical: sign of the largest l1 on them",
                        "negative",
                        Queries.sign(largestCoefficient)),
                words("Fig. 1c", "ln b̄ on the Hopf curve at τ = 0.8, as a goes through 1, 2 and 4", "rises", trend));
    }

    static List<Claim> outcomes() {
        Model inTheStrip = Blyuss.heavyPredation(0.3);
        String upper = outcome(inTheStrip.with("a", 6.5));
        String lower = outcome(inTheStrip.with("a", 5.5));
        return List.of(
                words(
                                "Fig. 1a",
                                "the outcome between the Hopf and feasibility curves; τ = 0.3, a = 6.5",
                                "periodic",
                                upper)
                        .discrepancy(),
                words("Fig. 1a", "the outcome in the lower part of that strip; τ = 0.3, a = 5.5", "periodic", lower)
                        .corrected(),
                words("Fig. 2a", "the outcome at a = 6, τ = 0.05", "extinction", outcome(Blyuss.heavyPredation(0.05))),
                words("Fig. 2b", "the same at τ = 0.3", "periodic", outcome(inTheStrip)),
                words("Fig. 2c", "the same at τ = 0.6", "coexistence", outcome(Blyuss.heavyPredation(0.6))),
                words("Fig. 2d", "the same at τ = 0.8", "prey_only", outcome(Blyuss.heavyPredation(0.8))));
    }

    private static String outcome(Model model) {
        Attractor attractor = Attractor.of(model);
        if (attractor.kind() == Attractor.Kind.UNDECIDED) {
            throw new ComputationException(attractor.reason());
        }
        return attractor.label();
    }

    static List<Claim> spectra() {
        LinearNoise theory = Queries.theory(DEFAULTS.model());
        double power = theory.power("u", 0.5);
        Langevin corrected = DEFAULTS.corrected();
        Holling3Forms other = new Holling3Forms(2, 20, 3, 0.8, 3, 0.7, 0.5);
        double otherPower = Queries.theory(other.model()).power("u", 0.5);
        double area = corrected.area();
        String trend = Queries.trend(DoubleStream.of(0.2, 0.4, 0.5)
                .mapToObj(tau -> Queries.theory(Blyuss.model().with("a", 5).with("tau", tau)))
                .mapToDouble(delayed -> delayed.peak("u").orElseThrow())
                .toArray());
        double printed = new Langevin(DEFAULTS, DEFAULTS.b(), 1).preyPower(0.5);
        double unweighted = new Langevin(other, other.bbar(), 1).preyPower(0.5);
        double weighted = other.corrected().preyPower(0.5);
        double expanded = other.corrected().preyPowerExpanded(0.5);
        double phase = theory.phase("u", "v", theory.peak("u").orElseThrow()).orElseThrow();
        return List.of(
                exact("(14), (16)", "P_u(0.5) with the coefficient a·d/b", printed, power)
                        .misprint(),
                exact("(14), (16)", "P_u(0.5) with a·d/b̄", corrected.preyPower(0.5), power)
                        .corrected(),
                exact("(14), (16)", "P_v(0.5) with a·d/b̄", corrected.predatorPower(0.5), theory.power("v", 0.5))
                        .corrected(),
                exact(
                                "(14), (16)",
                                "P_u(0.5) with 1 − F and F²; a = b = 3, α = 0.8, d = 0.7, τ = 0.5",
                                unweighted,
                                otherPower)
                        .misprint(),
                exact("(14), (16)", "the same with 1 − αF and αF²", weighted, otherPower)
                        .corrected(),
                exact("after (16)", "the same with |det M|² as it is multiplied out", expanded, otherPower)
                        .misprint(),
                exact("after (16)", "the same with the determinant of M itself", weighted, otherPower)
                        .corrected(),
                exact("Sec. III", "the variance of u is A = ∫ 2P dω", area, theory.variance("u"))
                        .misprint(),
                exact("Sec. III", "the variance of u is A/2π", area / (2 * Math.PI), theory.variance("u"))
                        .corrected(),
                words("Fig. 3", "the peak frequency for a = 5, as τ goes through 0.2, 0.4 and 0.5", "falls", trend),
                words(
                        "Fig. 4",
                        "predators lag their prey: sign of the phase at the peak",
                        "negative",
                        Queries.sign(phase)));
    }

    List<Claim> coherence() {
        double hopf = Queries.heightAt(figures.boundaries(DelayPlane.predation(2)), Kind.HOPF, DEFAULTS.tau());
        Columns overdamped = Blyuss.overdampedCoherence();
        String growth = "where the leading root is real, the coherence of u as a grows; τ = "
                + Numbers.show(Blyuss.OVERDAMPED_DELAY) + ", band ";
        double[] relative = overdamped.column("coherence_relative");
        return List.of(
                words(
                                "Fig. 5",
                                growth + Band.DEFAULT,
                                "rises",
                                DoubleStream.of(relative).allMatch(share -> share == 0)
                                        ? "stays at 0"
                                        : Queries.trend(relative))
                        .discrepancy(),
                words(
                                "Fig. 5",
                                "the same with the band " + Blyuss.ABSOLUTE_BAND,
                                "rises",
                                Queries.trend(overdamped.column("coherence_absolute")))
                        .corrected(),
                near(
                        "Fig. 5",
                        "the coherence of u tends to 1 at the Hopf curve; 0.0001 below it in a, band " + Band.DEFAULT,
                        1,
                        Queries.theory(Blyuss.model().with("a", hopf - 1e-4))
                                .coherence("u", Band.DEFAULT)
                                .orElseThrow(),
                        0.001));
    }

    List<Claim> ensembles() {
        double deterministic = Blyuss.deterministic().at(Blyuss.END, "v");
        EnsembleSummary.Row small = last(figures.smallEnsemble());
        EnsembleSummary.Row large = last(figures.largeEnsemble());
        double variance = DEFAULTS.corrected().area() / (2 * Math.PI);
        // Four standard errors, and 2% for the bias of a first-order scheme this near the Hopf curve.
        double allowed = (4 * Math.sqrt(2.0 / Blyuss.PATHS) + 0.02) * variance;
        return List.of(
                near(
                                "Fig. 4",
                                "the mean of v at t = 100 is the deterministic value, to 2%; size 1, jump process",
                                deterministic,
                                small.mean("v"),
                                0.02 * deterministic)
                        .discrepancy(),
                near(
                                "Fig. 4",
                                "the same at size 1000, by the paper's predictor-corrector",
                                deterministic,
                                large.mean("v"),
                                0.02 * deterministic)
                        .corrected(),
                near(
                        "Fig. 4, (16)",
                        "size × variance of u at t = 100 is A/2π; size 1000, by that scheme",
                        variance,
                        Blyuss.LARGE * large.sd("u") * large.sd("u"),
                        allowed));
    }

    private static EnsembleSummary.Row last(EnsembleSummary summary) {
        return summary.rows().get(summary.rows().size() - 1);
    }
}
