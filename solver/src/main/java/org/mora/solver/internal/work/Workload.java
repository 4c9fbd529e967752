package org.mora.solver.internal.work;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.mora.solver.Progress;

/**
 * A sweep or an ensemble as numbered pieces whose results can be stored or sent, so that any {@link Venue} can run it.
 *
 * @param shape says how the work is cut; results fit only a workload of the same shape
 * @param piece thread-safe, and a function of the index alone
 * @param merge takes the results in order
 * @param totals what has been merged so far, if that stays small as the results add up
 */
public record Workload<T>(
        String shape,
        int count,
        int threads,
        IntFunction<T> piece,
        Codec<T> codec,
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
        return new Workload<>(shape, count, threads, piece, codec, other, totals, progress);
    }
}
