package org.mora.models.internal.compile;

/** The parent of compiled loops, which have no state. */
abstract class Loop {
    /** The operands give the register or scalar of each value that is read, then the register of each result. */
    abstract void run(double[][] registers, double[] scalars, int[] operands, int paths);
}
