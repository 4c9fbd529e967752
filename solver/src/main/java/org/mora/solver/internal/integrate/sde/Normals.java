package org.mora.solver.internal.integrate.sde;

/** A supply of independent standard normal numbers. */
@FunctionalInterface
interface Normals {
    void fill(double[] out);
}
