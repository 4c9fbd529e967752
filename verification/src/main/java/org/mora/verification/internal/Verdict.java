package org.mora.verification.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.mora.solver.internal.Numbers;
import org.mora.verification.VerificationResult.Outcome;
import org.mora.verification.VerificationResult.Row;

/** The outcome of a comparison, and its reason in plain words. */
record Verdict(Outcome outcome, String text) {
    /** A noise level below this cannot explain a difference that sampling shows. */
    private static final double NEGLIGIBLE_NOISE = 1e-3;

    static Verdict of(Theory theory, Plan plan, List<Row> rows, int[] extinctions, int pathsAtZero) {
        List<Row> off = rows.stream().filter(row -> !row.agrees()).toList();
        if (off.isEmpty()) {
            double resolution = rows.stream()
                    .filter(row -> row.quantity().startsWith("var_"))
                    .mapToDouble(row -> row.allowed() / row.theory())
                    .max()
                    .orElseThrow();
            return new Verdict(
                    Outcome.AGREES,
                    "Simulation and theory agree: all " + rows.size()
                            + " quantities are within sampling error, which allows the variances to differ by at most "
                            + percent(resolution) + ".");
        }
        String opening = "Simulation and theory disagree on " + off.size() + " of " + rows.size() + " quantities. ";
        String remedy = theory.model().hasReactions() ? "Try a larger size." : "Try weaker noise.";
        if (Arrays.stream(extinctions).anyMatch(count -> count > 0)) {
            return new Verdict(Outcome.EXTINCTION, opening + extinction(theory, plan, extinctions) + remedy);
        }
        String large = opening + "The noise is too large for the linear theory: ";
        if (pathsAtZero > 0) {
            return new Verdict(
                    Outcome.LARGE_NOISE,
                    large + "a population touched zero in " + pathsAtZero + " of " + plan.paths() + " paths. "
                            + remedy);
        }
        if (plan.isBiased()) {
            return new Verdict(
                    Outcome.LONG_STEP,
                    opening + "The likely cause is the step of " + Numbers.show(plan.step())
                            + ", whose bias can exceed the sampling error. Leave the step to be chosen.");
        }
        Row furthest = off.stream()
                .max(Comparator.comparingDouble(row -> Math.abs(row.simulated() - row.theory()) / row.allowed()))
                .orElseThrow();
        String example = furthest.quantity() + " is " + percent(Math.abs(furthest.simulated() / furthest.theory() - 1))
                + (furthest.simulated() > furthest.theory() ? " above" : " below") + " the theory";
        if (NoiseLevel.of(theory, theory.variances()) > NEGLIGIBLE_NOISE) {
            return new Verdict(
                    Outcome.LARGE_NOISE,
                    large + "the paths stray far enough for nonlinear terms to show, and " + example + ". " + remedy);
        }
        return new Verdict(
                Outcome.UNEXPLAINED,
                opening + "Most clearly, " + example + ". No cause is evident: nothing died out and the"
                        + " drift is close to linear. Chance does this in " + percent(plan.falseAlarmRate())
                        + " of runs, so try another seed;"
                        + " noise whose strength varies much with the state does it too.");
    }

    /** Of the populations that died out, the smallest is the one to blame. */
    private static String extinction(Theory theory, Plan plan, int[] extinctions) {
        int smallest = IntStream.range(0, extinctions.length)
                .filter(i -> extinctions[i] > 0)
                .boxed()
                .min(Comparator.comparingDouble(i -> theory.state()[i]))
                .orElseThrow();
        return "The cause is extinction: " + theory.name(smallest) + " died out in " + extinctions[smallest] + " of "
                + plan.paths()
                + " paths. At size " + Numbers.show(plan.size()) + " its equilibrium is "
                + Numbers.show(theory.state()[smallest] * plan.size(), 3)
                + " individuals, and the linear theory cannot describe their loss. ";
    }

    private static String percent(double share) {
        return Numbers.show(100 * share, 2) + "%";
    }
}
