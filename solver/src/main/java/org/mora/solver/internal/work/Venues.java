package org.mora.solver.internal.work;

import java.util.function.Supplier;

/**
 * The venue of the workloads that a thread starts. It belongs to the thread, not to each algorithm's options, so the
 * public interface need not know of checkpoints or clusters, and work that a piece starts stays on plain threads.
 */
public final class Venues {
    private static final ThreadLocal<Venue> CURRENT = ThreadLocal.withInitial(() -> Venue.THREADS);

    private Venues() {}

    public static Venue current() {
        return CURRENT.get();
    }

    public static <T> T with(Venue venue, Supplier<T> action) {
        Venue outer = current();
        CURRENT.set(venue);
        try {
            return action.get();
        } finally {
            CURRENT.set(outer);
        }
    }
}
