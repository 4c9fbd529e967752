package org.mora.solver;

import java.util.List;

/** A periodic solution of a model without its noise. Immutable and thread-safe. {@link Orbits} finds them. */
public interface Orbit {
    /** A Floquet multiplier: the factor by which one kind of disturbance changes in one period. */
    record Multiplier(double re, double im) {
        public double modulus() {
            return Math.hypot(re, im);
        }
    }

    Model model();

    /** The least period. */
    double period();

    /** The state at any time. Where in the cycle time 0 lies is arbitrary. */
    double[] at(double time);

    /** Each variable's least value. */
    double[] minima();

    /** Each variable's greatest value. */
    double[] maxima();

    /**
     * The largest multipliers, largest first, with both of a complex pair. The trivial one, which should be 1, is among
     * them if it is large enough. One that is too small to be told from zero is given as zero.
     */
    List<Multiplier> multipliers();

    /** How many multipliers, listed or not, lie outside the unit circle. The trivial one is not counted. */
    int unstable();

    default boolean stable() {
        return unstable() == 0;
    }

    /** False if the multipliers are too inaccurate to say anything about stability. */
    default boolean stabilityKnown() {
        return multiplierError() < 0.05;
    }

    /** How much the period, or a variable relative to its size, changed when every interval of the mesh was halved. */
    double error();

    /** The trivial multiplier's distance from 1, or the change in a listed one on halving the mesh if that is more. */
    double multiplierError();

    /** Sentences for the user, such as a warning that the multipliers are inaccurate. */
    List<String> notes();
}
