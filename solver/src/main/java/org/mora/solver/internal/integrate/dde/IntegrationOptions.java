package org.mora.solver.internal.integrate.dde;

import org.mora.solver.Progress;
import org.mora.solver.Simulation;
import org.mora.solver.internal.Options;

/** The options of a simulation. */
public final class IntegrationOptions extends Options<IntegrationOptions> {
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

    boolean isAdaptive() {
        return Double.isNaN(fixedStep);
    }
}
