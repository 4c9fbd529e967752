package org.mora.models.internal.compile;

import org.mora.solver.internal.system.Kernel;

/** The parent of compiled kernels. */
abstract class GeneratedKernel implements Kernel {
    /** What the parameters decide, then the values that one method leaves for a later one. */
    double[] slots = {};

    /** Another of the same class, without the cost of reflection. */
    abstract GeneratedKernel fresh();

    final Kernel using(double[] values) {
        GeneratedKernel kernel = fresh();
        kernel.slots = values;
        return kernel;
    }
}
