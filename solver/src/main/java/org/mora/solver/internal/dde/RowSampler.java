package org.mora.solver.internal.dde;

import org.mora.solver.Simulation;
import org.mora.solver.internal.TimeGrid;

/** Reads output rows off the steps. A row at the time of an event shows the state after it. */
final class RowSampler implements Integrator.Observer {
    private final StepStore store;
    private final TimeGrid grid;
    private final Simulation.Rows rows;
    private final boolean[] populations;
    private final long last;
    private final double[] held;
    private double heldTime = Double.NaN;
    private long next;
    private double nextTime;

    RowSampler(StepStore store, TimeGrid grid, Simulation.Rows rows, boolean[] populations) {
        this.store = store;
        this.grid = grid;
        this.rows = rows;
        this.populations = populations;
        last = grid.rows() - 1;
        held = new double[populations.length];
        nextTime = grid.from();
    }

    @Override
    public void finished(long step, double end, double slack) {
        while (next < last && nextTime < end - slack) {
            release();
            store.values(step, Math.max(nextTime, store.start(step)), held);
            for (int i = 0; i < held.length; i++) {
                held[i] = populations[i] && held[i] < 0 ? 0 : held[i];
            }
            heldTime = nextTime;
            nextTime = grid.time(++next);
        }
    }

    void finish(double[] state) {
        release();
        rows.accept(grid.to(), state);
    }

    /** The last row is held back, since a row within the error of the time of a failure has no correct digit. */
    void failed(double time, double[] state, double relativeTolerance) {
        double elapsed = time - grid.from();
        if (next == 0) {
            rows.accept(time, state);
        } else if (time - heldTime > Math.min(0.01, 100 * relativeTolerance) * elapsed) {
            release();
        }
    }

    private void release() {
        if (!Double.isNaN(heldTime)) {
            double time = heldTime;
            heldTime = Double.NaN;
            rows.accept(time, held);
        }
    }
}
