package org.mora.solver.internal.integrate.dde;

import org.mora.solver.Simulation;
import org.mora.solver.internal.TimeGrid;
import org.mora.solver.internal.integrate.dde.past.DelayedSystem;
import org.mora.solver.internal.integrate.dde.past.StepStore;

/** Reads output rows off the steps. A row at the time of an event shows the state after it. */
final class RowSampler implements Integrator.Observer {
    /** Adds to a row what has to be computed while the past that it reads is still kept. */
    @FunctionalInterface
    interface Extension {
        double[] of(double time, double[] state);
    }

    private final StepStore store;
    private final TimeGrid grid;
    private final Simulation.Rows rows;
    private final boolean[] populations;
    private final long last;
    private final double[] held;
    private final Extension extension;
    private double[] heldRow;
    private double heldTime = Double.NaN;
    private long next;
    private double nextTime;

    RowSampler(StepStore store, TimeGrid grid, Simulation.Rows rows, boolean[] populations, Extension extension) {
        this.extension = extension;
        this.store = store;
        this.grid = grid;
        this.rows = rows;
        this.populations = populations;
        last = grid.rows() - 1;
        held = new double[populations.length];
        heldRow = held;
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
            heldRow = extension.of(nextTime, held);
            heldTime = nextTime;
            nextTime = grid.time(++next);
        }
    }

    void finish(double[] state) {
        release();
        rows.accept(grid.to(), extension.of(grid.to(), state));
    }

    /** The last row is held back, since a row within the error of the time of a failure has no correct digit. */
    void failed(double time, double[] state, double relativeTolerance) {
        double elapsed = time - grid.from();
        if (next == 0) {
            rows.accept(time, extension.of(time, state));
        } else if (time - heldTime > DelayedSystem.timeError(relativeTolerance) * elapsed) {
            release();
        }
    }

    private void release() {
        if (!Double.isNaN(heldTime)) {
            double time = heldTime;
            heldTime = Double.NaN;
            rows.accept(time, heldRow);
        }
    }
}
