package org.mora.verification.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.mora.solver.Roots;
import org.mora.solver.internal.bifurcation.Framing;
import org.mora.solver.internal.integrate.paths.InitialCondition;
import org.mora.solver.internal.integrate.paths.PilotRun;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Noise;

/**
 * How fast disturbances move and die away: all that is needed to plan a simulation.
 *
 * @param state the equilibrium at which the paths start
 * @param roots the rightmost characteristic roots, rightmost first; for a map, the logarithms of its multipliers. Where
 *     the paths leave the equilibrium, those that would give their spectral peaks
 * @param fastest a bound on the model's rates and resonances
 * @param settling the time that paths need to leave the equilibrium and settle elsewhere; zero if they stay
 */
public record Relaxation(BoundModel model, double[] state, List<Complex> roots, double fastest, double settling) {
    /** In decay times. A root that is repeated along a chain multiplies its decay by a power of t. */
    private static final double DELAY_PER_VARIABLE = 1.5;

    /** The start is then forgotten to a thousandth. */
    private static final double BURN_IN_DECAY_TIMES = 7;

    /** A cycle's spectrum is followed up to this harmonic. */
    private static final double HARMONICS = 4;

    /** At a stable equilibrium. */
    public Relaxation(BoundModel model, double[] state, List<Complex> roots, double fastest) {
        this(model, state, roots, fastest, 0);
    }

    /** The function finds a number of rightmost roots. */
    public static Relaxation of(BoundModel model, double[] state, IntFunction<Roots> rightmost) {
        // Enough to reach a fast, lightly damped oscillation behind the slow modes.
        List<Complex> roots = rightmost.apply(2 * state.length + 2).list().stream()
                .map(root -> Framing.exponent(model, root))
                .toList();
        if (model.isDiscrete()) {
            // Nothing in a map is faster than one generation.
            Stream<Complex> slowed = roots.stream().map(z -> new Complex(Math.max(-1, z.getReal()), z.getImaginary()));
            return new Relaxation(model, state, slowed.toList(), Math.PI);
        }
        double rate = new PilotRun(InitialCondition.steadyAt(model, state), 0).rateAtStart();
        return new Relaxation(model, state, roots, Math.max(roots.get(0).norm(), rate));
    }

    /** Whether the paths stay around a stable equilibrium, whose roots then describe them. */
    boolean isAtRest() {
        return settling == 0;
    }

    double burnIn() {
        return isAtRest() ? memory(BURN_IN_DECAY_TIMES) : settling;
    }

    /** The frequency up to which the spectra have features. */
    double detail() {
        double largest = roots.stream().mapToDouble(Complex::norm).max().orElseThrow();
        return isAtRest() || model.isDiscrete() || largest == 0 ? fastest : Math.min(fastest, HARMONICS * largest);
    }

    /** As if nothing died away more slowly than this. */
    Relaxation dampedBy(double least) {
        List<Complex> damped = roots.stream()
                .map(root -> new Complex(Math.min(-least, root.getReal()), root.getImaginary()))
                .toList();
        return new Relaxation(model, state, damped, fastest, settling);
    }

    /** The populations that are present and that reactions change. */
    int[] counted() {
        Noise noise = model.layout().noise();
        return Arrays.stream(origin().presentPopulations())
                .filter(i -> noise.terms().stream()
                        .anyMatch(term ->
                                term.variable() == i && noise.demographic().get(term.source())))
                .toArray();
    }

    /** The rate at which the slowest disturbance dies away. */
    double decay() {
        return -roots.get(0).getReal();
    }

    /**
     * The time after which a disturbance has shrunk by about e to this power. Along a chain of variables, delays and
     * repeated roots add to it without showing in the rightmost root.
     */
    double memory(double decayTimes) {
        return (decayTimes + DELAY_PER_VARIABLE * state.length) / decay() + state.length * model.longestLag();
    }

    /** The longest constant delay by which one variable could follow another. */
    double longestTransfer() {
        return state.length > 1 ? model.longestLag() : 0;
    }

    /** The reactions in a time unit at size 1. */
    double reactions() {
        return new PilotRun(origin(), 0).reactionsAtStart();
    }

    InitialCondition origin() {
        return InitialCondition.steadyAt(model, state);
    }
}
