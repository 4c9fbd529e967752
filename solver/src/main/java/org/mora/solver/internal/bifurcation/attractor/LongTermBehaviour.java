package org.mora.solver.internal.bifurcation.attractor;

import org.mora.solver.Attractor;

/**
 * The verdict on a run.
 *
 * @param state the equilibrium that is reached, or the one that a small cycle surrounds; otherwise empty
 * @param period of the oscillation at the end of the run, perhaps a multiple of the least; NaN if it has none
 * @param gain the factor by which that oscillation has yet to grow about the state
 */
public record LongTermBehaviour(Attractor.Kind kind, double[] state, double period, double gain, String reason) {
    static LongTermBehaviour of(Attractor.Kind kind) {
        return new LongTermBehaviour(kind, new double[0], Double.NaN, 1, "");
    }

    static LongTermBehaviour resting(double[] state) {
        return new LongTermBehaviour(Attractor.Kind.EQUILIBRIUM, state, Double.NaN, 1, "");
    }

    static LongTermBehaviour periodic(double period) {
        return new LongTermBehaviour(Attractor.Kind.PERIODIC, new double[0], period, 1, "");
    }

    static LongTermBehaviour undecided(String reason, double period) {
        return new LongTermBehaviour(Attractor.Kind.UNDECIDED, new double[0], period, 1, reason);
    }
}
