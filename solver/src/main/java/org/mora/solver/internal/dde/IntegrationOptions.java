package org.mora.solver.internal.dde;

import org.mora.solver.Progress;

/** The options of a simulation. Changed only on a fresh copy. */
public final class IntegrationOptions {
    public double from;
    public double relativeTolerance = 1e-9;
    /** NaN lets the starting values decide. */
    public double absoluteTolerance = Double.NaN;

    public Progress progress = Progress.NONE;

    public IntegrationOptions copy() {
        IntegrationOptions copy = new IntegrationOptions();
        copy.from = from;
        copy.relativeTolerance = relativeTolerance;
        copy.absoluteTolerance = absoluteTolerance;
        copy.progress = progress;
        return copy;
    }
}
