package org.mora.models.internal.compile;

import org.mora.solver.internal.system.Kernel;

/** A quantity that is ready to be given its parameters. Thread-safe. */
@FunctionalInterface
interface KernelMaker {
    Kernel make(double[] settings);
}
