package org.mora.verification.internal;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.mora.solver.Roots;
import org.mora.solver.internal.bifurcation.Framing;
import org.mora.solver.internal.integrate.paths.InitialCondition;
import org.mora.solver.internal.integrate.paths.PilotRun;
import org.mora.solver.internal.system.BoundModel;

/**
 * How fast disturbances of a stable equilibrium move and die away: all that is needed to plan a simulation.
 *
 * @param roots the rightmost characteristic roots, rightmost first; for a map, the logarithms of its multipliers
 * @param fastest a bound on the model's rates and resonances
 */
public record Relaxation(BoundModel model, double[] state, List<Complex> roots, double fastest) {
    /** In decay times. A root that is repeated along a chain multiplies its decay by a power of t. */
    private static final double DELAY_PER_VARIABLE = 1.5;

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
