package org.mora.solver.internal.numerics;

/** A supply of independent standard normal numbers. */
@FunctionalInterface
public interface Normals {
    void fill(double[] out);
}
