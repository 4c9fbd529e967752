package org.mora.verification.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.mora.solver.internal.Numbers;
import org.mora.verification.VerificationResult.Outcome;
import org.mora.verification.internal.Comparison.ComparedRow;
import org.mora.verification.internal.Comparison.Kind;

/** The outcome of a comparison in plain words: the amplification, the differences, and then whether they matter. */
final class Verdict {
    /** A noise level below this cannot explain a difference that sampling shows. */
    private static final double NEGLIGIBLE_NOISE = 1e-3;

    /** A sentence names this many variables: those that are amplified most, or that differ most. */
    private static final int MOST_NAMED = 3;

    private final Theory theory;
    private final Plan plan;
    private final List<ComparedRow> rows;
    private final Fates fates;
    private final OptionalDouble tolerance;

    /** The rows that decide, and those of them that fail. */
    private final List<ComparedRow> judged;

    private final List<ComparedRow> off;

    Verdict(Theory theory, Plan plan, List<ComparedRow> rows, Fates fates, OptionalDouble tolerance) {
        this.theory = theory;
        this.plan = plan;
        this.rows = rows;
        this.fates = fates;
        this.tolerance = tolerance;
        judged = rows.stream()
                .filter(row -> switch (row.kind()) {
                    case VARIANCE, PEAK -> true;
                    case BAND, EXTINCTION -> tolerance.isEmpty();
                    // Nonlinear terms fill in a low power at zero long before they change anything that matters.
                    case AMPLIFICATION -> false;
                })
                .toList();
        off = judged.stream()
                .filter(row -> tolerance.isEmpty() ? !row.agrees() : excess(row) > 1)
                .toList();
    }

    Outcome outcome() {
        if (off.isEmpty()) {
            return Outcome.AGREES;
        }
        if (fates.extinct() > 0) {
            return Outcome.EXTINCTION;
        }
        if (fates.escaped() > 0 || isClipped()) {
            return Outcome.LARGE_NOISE;
        }
        if (plan.isBiased()) {
            return Outcome.LONG_STEP;
        }
        // Under a tight tolerance, a difference may be no more than sampling error.
        return !isWithinSamplingError() && NoiseLevel.of(theory, theory.variances()) > NEGLIGIBLE_NOISE
                ? Outcome.LARGE_NOISE
                : Outcome.UNEXPLAINED;
    }

    String text() {
        return amplification() + "\n" + differences() + "\n" + (off.isEmpty() ? agreement() : disagreement())
                + closeCall() + oddAmplification();
    }

    private String amplification() {
        List<Integer> peaked = Arrays.stream(theory.fluctuating())
                .filter(i -> theory.peaks()[i] > 0)
                .boxed()
                .toList();
        if (peaked.isEmpty()) {
            return "The theory has no amplification: every spectrum is highest at zero frequency.";
        }
        return "Amplification (power at the peak over power at zero): "
                + leading(
                        peaked,
                        i -> Double.isNaN(theory.amplifications()[i]) ? 0 : theory.amplifications()[i],
                        "; ",
                        this::amplificationOf)
                + ".";
    }

    private String amplificationOf(int variable) {
        double ratio = theory.amplifications()[variable];
        if (Double.isNaN(ratio)) {
            return theory.name(variable) + " has no power at zero";
        }
        Optional<ComparedRow> found = of(Kind.AMPLIFICATION).stream()
                .filter(row -> row.variable() == variable)
                .findFirst();
        return theory.name(variable) + " " + Numbers.show(ratio, 3) + " in theory"
                + found.map(row -> " and " + Numbers.show(row.simulated(), 3) + " ± " + Numbers.show(row.margin(), 2)
                                + " simulated")
                        .orElse(", which these paths cannot measure");
    }

    private String differences() {
        Function<Kind, String> listed = kind -> leading(
                of(kind),
                row -> Math.abs(row.relative()),
                ", ",
                row -> (row.relative() < 0 ? "-" : "+") + percent(Math.abs(row.relative())) + " ± "
                        + percent(row.margin() / row.theory()) + " for " + theory.name(row.variable()));
        return "The simulated variance differs from the theory by " + listed.apply(Kind.VARIANCE)
                + (of(Kind.PEAK).isEmpty() ? "" : "; the peak frequency by " + listed.apply(Kind.PEAK))
                + " (95% intervals).";
    }

    /** The heaviest few, in their own order. */
    private static <T> String leading(
            List<T> all, Function<T, Double> weight, String separator, Function<T, String> words) {
        List<T> named = new ArrayList<>(all);
        named.retainAll(all.stream()
                .sorted(Comparator.comparing(weight).reversed())
                .limit(MOST_NAMED)
                .toList());
        return named.stream().map(words).collect(Collectors.joining(separator))
                + (named.size() < all.size() ? " (the largest of " + all.size() + ")" : "");
    }

    private String agreement() {
        if (tolerance.isPresent()) {
            return "Simulation and theory agree: every variance"
                    + (of(Kind.PEAK).isEmpty() ? "" : " and peak frequency") + " is within " + asked() + ".";
        }
        double resolution = of(Kind.VARIANCE).stream()
                .mapToDouble(row -> row.allowed() / row.theory())
                .max()
                .orElseThrow();
        return "Simulation and theory agree: all " + judged.size()
                + " tested quantities are within sampling error, which allows the variances to differ by at most "
                + percent(resolution) + ".";
    }

    private String disagreement() {
        String opening = "Simulation and theory disagree "
                + (tolerance.isPresent() ? "by more than " + asked() + " " : "") + "on " + off.size() + " of "
                + judged.size() + " quantities. ";
        String remedy = theory.model().hasReactions() ? "Try a larger size." : "Try weaker noise.";
        return opening
                + switch (outcome()) {
                    case EXTINCTION -> extinction() + remedy;
                    case LARGE_NOISE -> "The noise is too large for the linear theory: " + largeNoise() + ". " + remedy;
                    case LONG_STEP ->
                        "The likely cause is the step of " + Numbers.show(plan.step())
                                + ", whose bias can exceed the sampling error. Leave the step to be chosen.";
                    case UNEXPLAINED, AGREES -> "Most clearly, " + example() + ". " + noCause();
                };
    }

    private String largeNoise() {
        if (fates.escaped() > 0) {
            return fates.escape();
        }
        return isClipped()
                ? "a population touched zero in " + fates.ofAll(fates.atZero())
                : "the paths stray far enough for nonlinear terms to show, and " + example();
    }

    private String noCause() {
        return isWithinSamplingError()
                ? "That is within sampling error."
                : "No cause is evident: nothing died out and the drift is close to linear. Chance does this in "
                        + percent(plan.falseAlarmRate())
                        + " of runs, so try another seed; noise whose strength varies much with the state does it too.";
    }

    /** Empty unless the intervals leave open on which side of the tolerance the truth lies. */
    private String closeCall() {
        if (tolerance.isEmpty()) {
            return "";
        }
        double reach = tolerance.getAsDouble();
        Function<ComparedRow, Boolean> open =
                row -> Math.abs(Math.abs(row.relative()) - reach) < row.margin() / row.theory();
        boolean unsure = off.isEmpty()
                ? judged.stream().anyMatch(open::apply)
                : off.stream().allMatch(open::apply);
        return unsure ? " An interval spans the tolerance, so more paths could change this verdict." : "";
    }

    private String oddAmplification() {
        List<ComparedRow> odd =
                of(Kind.AMPLIFICATION).stream().filter(row -> !row.agrees()).toList();
        return odd.isEmpty() || !off.isEmpty()
                ? ""
                : " The amplification, which does not count here, differs for "
                        + leading(odd, this::excess, ", ", row -> theory.name(row.variable()))
                        + ": the power at zero is the first to show nonlinear terms.";
    }

    private String example() {
        ComparedRow furthest =
                off.stream().max(Comparator.comparingDouble(this::excess)).orElseThrow();
        return furthest.quantity() + " is " + percent(Math.abs(furthest.relative()))
                + (furthest.relative() > 0 ? " above" : " below") + " the theory";
    }

    /** A row's difference, as a multiple of what counts as agreement. */
    private double excess(ComparedRow row) {
        return tolerance.isPresent()
                ? Math.abs(row.relative()) / tolerance.getAsDouble()
                : Math.abs(row.simulated() - row.theory()) / row.allowed();
    }

    private String extinction() {
        return "The cause is extinction: " + fates.extinction() + ". At size " + Numbers.show(plan.size())
                + " its equilibrium is " + Numbers.show(theory.state()[fates.firstToDie()] * plan.size(), 3)
                + " individuals, and the linear theory cannot describe their loss. ";
    }

    private boolean isClipped() {
        return fates.atZero() > 0 && plan.clips();
    }

    private boolean isWithinSamplingError() {
        return off.stream().allMatch(ComparedRow::agrees);
    }

    private List<ComparedRow> of(Kind kind) {
        return rows.stream().filter(row -> row.kind() == kind).toList();
    }

    private String asked() {
        return Numbers.show(100 * tolerance.orElseThrow()) + "%";
    }

    private static String percent(double share) {
        return Numbers.show(100 * share, 2) + "%";
    }
}
