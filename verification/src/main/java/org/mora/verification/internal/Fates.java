package org.mora.verification.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.mora.solver.internal.integrate.ensemble.SampledBlock;
import org.mora.solver.internal.steady.linear.SteadySystem;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Noise;
import org.mora.solver.internal.system.Quantity;

/** Counts the paths that did not stay where they should: those that touched zero, died out or left the basin. */
public final class Fates {
    /** With this many individuals or fewer, a diffusion is no longer a close guide to the jumps. */
    static final double FEW = 20;

    private final Relaxation relaxation;
    private final Plan plan;

    /** By variable. */
    private final int[] extinctions;

    private int extinct;
    private int atZero;
    private int escaped;
    private int scarce;

    /** Of one block: the paths in which a population died out. */
    private final BitSet dead = new BitSet();

    Fates(Relaxation relaxation, Plan plan) {
        this.relaxation = relaxation;
        this.plan = plan;
        extinctions = new int[relaxation.state().length];
    }

    static Fates of(Relaxation relaxation, Plan plan, SampledBlock block) {
        Fates fates = new Fates(relaxation, plan);
        List<double[][]> living = new ArrayList<>();
        for (int path = 0; path < block.paths(); path++) {
            double[][] ending = block.ending(path);
            int[] lost = lost(relaxation, ending);
            Arrays.stream(lost).forEach(i -> fates.extinctions[i]++);
            fates.dead.set(path, lost.length > 0);
            if (lost.length == 0) {
                living.add(ending);
            }
        }
        fates.extinct = block.paths() - living.size();
        fates.atZero = block.pathsDownTo(0, relaxation.origin().presentPopulations());
        fates.escaped = relaxation.isAtRest() ? new Basin(relaxation, plan, living).outside() : 0;
        fates.scarce = block.pathsDownTo(FEW / plan.size(), relaxation.counted());
        return fates;
    }

    /**
     * The populations that have died out for good: the largest set that has been zero for the longest delay, and to
     * which nothing is added while it stays so.
     */
    static int[] lost(Relaxation relaxation, double[][] ending) {
        int[] empty = Arrays.stream(relaxation.origin().presentPopulations())
                .filter(i -> Arrays.stream(ending).allMatch(state -> state[i] == 0))
                .toArray();
        for (int before = -1; empty.length > 0 && empty.length != before; ) {
            before = empty.length;
            double[] state = relaxation.state().clone();
            Arrays.stream(empty).forEach(i -> state[i] = 0);
            boolean[] supplied = supplied(relaxation.model(), state);
            empty = Arrays.stream(empty).filter(i -> !supplied[i]).toArray();
        }
        return empty;
    }

    /** By variable, whether the drift or a noise term can raise it. A rate of 0/0 raises nothing. */
    private static boolean[] supplied(BoundModel model, double[] state) {
        SteadySystem system = new SteadySystem(model);
        Noise noise = model.layout().noise();
        double[] drift = new double[state.length];
        double[] amplitudes = new double[noise.terms().size()];
        system.residual(state, drift);
        system.evaluate(model.kernel(Quantity.NOISE), state, amplitudes);
        boolean[] supplied = new boolean[state.length];
        for (int i = 0; i < state.length; i++) {
            supplied[i] = drift[i] > 0;
        }
        for (int k = 0; k < amplitudes.length; k++) {
            Noise.Term term = noise.terms().get(k);
            supplied[term.variable()] |= !noise.demographic().get(term.source()) && Math.abs(amplitudes[k]) > 0;
        }
        return supplied;
    }

    void add(Fates more) {
        Arrays.setAll(extinctions, i -> extinctions[i] + more.extinctions[i]);
        extinct += more.extinct;
        atZero += more.atZero;
        escaped += more.escaped;
        scarce += more.scarce;
    }

    int extinct() {
        return extinct;
    }

    boolean allDiedOut() {
        return extinct == plan.paths();
    }

    int atZero() {
        return atZero;
    }

    int escaped() {
        return escaped;
    }

    /** For a path of the block that these were read {@link #of}. */
    boolean diedOut(int path) {
        return dead.get(path);
    }

    /** The share of the paths in which a population of the reactions fell to a few individuals. */
    double scarceShare() {
        return (double) scarce / plan.paths();
    }

    /** Of the populations that died out, the smallest is the one to blame. */
    int firstToDie() {
        return IntStream.range(0, extinctions.length)
                .filter(i -> extinctions[i] > 0)
                .boxed()
                .min(Comparator.comparingDouble(i -> relaxation.state()[i]))
                .orElseThrow();
    }

    String extinction() {
        int smallest = firstToDie();
        return relaxation.model().variables().get(smallest) + " died out in " + ofAll(extinctions[smallest]);
    }

    String escape() {
        return "the noise carries paths out of the equilibrium's basin, and at least " + ofAll(escaped)
                + " end outside it";
    }

    String ofAll(int count) {
        return count + " of " + plan.paths() + " paths";
    }

    /** The estimates are of the surviving paths alone, or of all. */
    List<String> doubts(boolean ofSurvivors) {
        String remedy = relaxation.model().hasReactions() ? "try a larger size" : "try weaker noise";
        List<String> doubts = new ArrayList<>();
        if (extinct > 0) {
            String effect = ofSurvivors
                    ? "The estimates are of the " + (plan.paths() - extinct) + " paths in which nothing died out"
                    : "The estimates include those paths, so they are not stationary and depend on the paths' length";
            doubts.add(extinction() + ". " + effect + "; " + remedy);
        } else if (atZero > 0 && plan.clips()) {
            doubts.add("a population touched zero in " + ofAll(atZero)
                    + ". Steps that would go below zero are clipped, which biases the estimates; " + remedy);
        }
        if (scarceShare() > Sampling.MOST_SCARCE && plan.clips()) {
            doubts.add("a population fell to " + (int) FEW + " individuals or fewer in " + ofAll(scarce)
                    + ", where a diffusion is only a rough guide; the methods ssa and leap keep whole counts");
        }
        if (escaped > 0) {
            doubts.add(escape() + ". The estimates then describe neither the basin nor the long run, and may depend on"
                    + " the paths' length; " + remedy + ", or a long ensemble");
        }
        return doubts;
    }
}
