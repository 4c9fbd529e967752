package org.mora.solver.internal.work;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mora.solver.Progress;
import org.mora.solver.internal.system.BoundModel;

/**
 * A job on a model, with what becomes of its results, so that any {@link Venue} can run it.
 *
 * @param pieces the job's on this model; they may share with the caller what both have to set up
 * @param merge takes the results in order
 * @param totals what has been merged so far, if that stays small as the results add up
 */
public record Workload<T>(
        Job<T> job,
        BoundModel model,
        PieceSet<T> pieces,
        int threads,
        Consumer<T> merge,
        @Nullable Totals totals,
        Progress progress) {
    /** The state that merging builds up. */
    public interface Totals {
        void save(DataOutput out) throws IOException;

        /** Called before anything is merged. */
        void restore(DataInput in) throws IOException;
    }

    /** Runs all the pieces at this thread's venue. */
    public void run() {
        Venues.current().run(this, 0);
    }

    public Workload<T> withMerge(Consumer<T> other) {
        return new Workload<>(job, model, pieces, threads, other, totals, progress);
    }

    /** For another process, given the description of the model's equations. */
    public WorkloadDescription<T> describe(ModelDescription equations) {
        return new WorkloadDescription<>(equations, model.settings(), job, pieces.shape());
    }
}
