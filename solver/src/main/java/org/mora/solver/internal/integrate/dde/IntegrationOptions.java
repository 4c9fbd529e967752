package org.mora.solver.internal.integrate.dde;

import org.mora.solver.Progress;
import org.mora.solver.Simulation;

/** The options of a simulation. Changed only on a fresh copy. */
public final class IntegrationOptions {
    public double from;
    public double relativeTolerance = 1e-9;

    /** NaN lets the model decide. */
    public double absoluteTolerance = Double.NaN;

    public Simulation.Method method = Simulation.Method.AUTO;

    /** NaN lets the error decide. */
    public double fixedStep = Double.NaN;

    public double maximumStep = Double.POSITIVE_INFINITY;
    public boolean outputs;
    public Progress progress = Progress.NONE;

    public IntegrationOptions copy() {
        IntegrationOptions copy = new IntegrationOptions();
        copy.from = from;
        copy.relativeTolerance = relativeTolerance;
        copy.absoluteTolerance = absoluteTolerance;
        copy.method = method;
        copy.fixedStep = fixedStep;
        copy.maximumStep = maximumStep;
        copy.outputs = outputs;
        copy.progress = progress;
        return copy;
    }

    boolean isAdaptive() {
        return Double.isNaN(fixedStep);
    }
}
