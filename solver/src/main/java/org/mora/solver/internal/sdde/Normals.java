package org.mora.solver.internal.sdde;

/** A supply of independent standard normal numbers. */
@FunctionalInterface
interface Normals {
    void fill(double[] out);
}
