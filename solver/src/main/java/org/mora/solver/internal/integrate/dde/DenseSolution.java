package org.mora.solver.internal.integrate.dde;

import org.mora.solver.Trajectory;
import org.mora.solver.Work;
import org.mora.solver.internal.Require;
import org.mora.solver.internal.integrate.dde.past.Discontinuities;
import org.mora.solver.internal.integrate.dde.past.StepStore;
import org.mora.solver.internal.system.Layout;

/** Every step of a finished integration. */
record DenseSolution(Layout layout, StepStore store, double start, double end, double[] last, Work work)
        implements Trajectory {
    @Override
    public double[] at(double time) {
        double slack = Discontinuities.slack(time, Math.abs(start));
        Require.between("the time", time, start - slack, end + slack);
        if (time >= end - slack) {
            return last.clone();
        }
        double[] state = new double[last.length];
        long step = Math.min(store.open() - 1, store.find(time + slack, 0));
        store.values(step, Math.max(time, store.start(step)), state);
        for (int i = 0; i < state.length; i++) {
            state[i] = layout.populations()[i] ? Math.max(0, state[i]) : state[i];
        }
        return state;
    }

    @Override
    public double at(double time, String variable) {
        return at(time)[Require.known("variable", variable, layout.variables())];
    }
}
