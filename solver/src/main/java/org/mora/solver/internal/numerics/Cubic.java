package org.mora.solver.internal.numerics;

/** The cubic through values at 0, 1, 2 and 3, in Lagrange's form. */
public final class Cubic {
    public static final int NODES = 4;

    private Cubic() {}

    /** The weight of a node's value in the cubic's value at a position. */
    public static double weight(int node, double position) {
        double weight = 1;
        for (int other = 0; other < NODES; other++) {
            weight *= other == node ? 1 : (position - other) / (node - other);
        }
        return weight;
    }
}
