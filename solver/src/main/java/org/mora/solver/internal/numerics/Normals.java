package org.mora.solver.internal.numerics;

/** A supply of independent standard normal numbers. */
@FunctionalInterface
public interface Normals {
    void fill(double[] out);

    /**
     * The next increments of one of several Brownian motions, each divided by the root of its length. Only a supply that
     * couples runs needs to know which motion and how long.
     */
    default void increment(int motion, double length, double[] out) {
        fill(out);
    }
}
