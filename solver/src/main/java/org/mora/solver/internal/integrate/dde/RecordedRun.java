package org.mora.solver.internal.integrate.dde;

import org.mora.solver.internal.integrate.dde.past.StepStore;
import org.mora.solver.internal.system.BoundModel;

/** An integration that is advanced in stages and keeps every step, for an algorithm to look back over. */
public final class RecordedRun {
    private final Integrator integrator;
    private final StepStore store;

    /** Unwinds a stage that has used up its steps. */
    private static final class OutOfSteps extends RuntimeException {
        private static final long serialVersionUID = 1;

        OutOfSteps() {
            super(null, null, false, false);
        }
    }

    /** The run may be advanced up to the given time. */
    public RecordedRun(BoundModel model, IntegrationOptions options, double to) {
        integrator = Integrations.start(model, options, to, true);
        store = integrator.store;
    }

    public double time() {
        return integrator.time();
    }

    /** The present state, which must not be changed. */
    public double[] state() {
        return integrator.state();
    }

    /** The longest delay so far. */
    public double reach() {
        return integrator.longestDelay();
    }

    public long steps() {
        return store.open();
    }

    /** False if the run reached this many steps in all before the end. It can then be read but not advanced. */
    public boolean advance(double end, long mostSteps) {
        try {
            integrator.advance(end, (step, stepEnd, slack) -> {
                if (step >= mostSteps) {
                    throw new OutOfSteps();
                }
            });
            return true;
        } catch (OutOfSteps e) {
            return false;
        }
    }

    /** When a step starts. The one after the last starts now. */
    public double start(long step) {
        return store.start(step);
    }

    /** The step that holds a time, found fastest if it is near the hint. */
    public long stepAt(double time, long hint) {
        return Math.min(store.open() - 1, store.find(time, hint));
    }

    public double value(long step, int variable, double time) {
        return store.value(step, variable, time);
    }

    public double value(int variable, double time) {
        return store.value(stepAt(time, 0), variable, time);
    }
}
