package org.mora.solver.internal.system;

/** One {@link Quantity} of a model, with the parameters filled in. It has scratch space, so each thread needs its own. */
@FunctionalInterface
public interface Kernel {
    void evaluate(double t, double[] x, Past past, double[] out);
}
