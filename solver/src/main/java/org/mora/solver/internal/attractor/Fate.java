package org.mora.solver.internal.attractor;

import org.mora.solver.Attractor;

/**
 * The verdict on a run.
 *
 * @param state the equilibrium that is reached, or the one that a small cycle surrounds; otherwise empty
 * @param period of the oscillation at the end of the run, perhaps a multiple of the least; NaN if it has none
 * @param gain the factor by which that oscillation has yet to grow about the state
 */
public record Fate(Attractor.Kind kind, double[] state, double period, double gain, String reason) {
    static Fate of(Attractor.Kind kind) {
        return new Fate(kind, new double[0], Double.NaN, 1, "");
    }

    static Fate resting(double[] state) {
        return new Fate(Attractor.Kind.EQUILIBRIUM, state, Double.NaN, 1, "");
    }

    static Fate periodic(double period) {
        return new Fate(Attractor.Kind.PERIODIC, new double[0], period, 1, "");
    }

    static Fate undecided(String reason, double period) {
        return new Fate(Attractor.Kind.UNDECIDED, new double[0], period, 1, reason);
    }
}
