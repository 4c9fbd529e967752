package org.mora.solver.internal.integrate.dde;

import org.mora.solver.internal.integrate.dde.past.StepStore;
import org.mora.solver.internal.system.BoundModel;

/** An integration that an algorithm advances in stages, looking at its recent past or changing it in between. */
public final class SteeredRun {
    private final Integrator integrator;

    /** The run may be advanced up to the given time. */
    public SteeredRun(BoundModel model, IntegrationOptions options, double to) {
        integrator = Integrations.start(model, options, to, false);
    }

    public double time() {
        return integrator.time();
    }

    /** The longest delay so far. */
    public double reach() {
        return integrator.longestDelay();
    }

    public void advance(double end) {
        integrator.advance(end, (step, stepEnd, slack) -> {});
    }

    /** The state some time ago, which must be within the reach. Before the start it is the state at the start. */
    public void recall(double age, double[] out) {
        StepStore store = integrator.store;
        if (age == 0 || store.open() == 0) {
            System.arraycopy(integrator.state(), 0, out, 0, out.length);
        } else {
            double time = Math.max(time() - age, store.start(store.first()));
            store.values(Math.min(store.open() - 1, store.find(time, 0)), time, out);
        }
    }

    /** Replaces a run of variables, now and in the past, by a multiple of it plus a multiple of another run. */
    public void combine(int target, double own, int source, double other, int count) {
        integrator.store.combine(target, own, source, other, count);
        double[] x = integrator.state();
        for (int i = 0; i < count; i++) {
            x[target + i] = own * x[target + i] + other * x[source + i];
        }
    }

    /** Must follow any changes. */
    public void resume() {
        integrator.restart();
    }
}
