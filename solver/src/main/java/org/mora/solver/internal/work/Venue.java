package org.mora.solver.internal.work;

/** A way to run the pieces of a workload. Every venue gives the same results. */
public interface Venue {
    Venue THREADS = new Venue() {
        @Override
        public <T> void run(Workload<T> work, int first) {
            int count = work.pieces().count();
            int left = count - first;
            if (left > 0) {
                Pieces.run(
                        left,
                        work.threads(),
                        k -> work.pieces().piece().apply(first + k),
                        work.merge(),
                        share -> work.progress().reached((first + share * left) / count));
            }
        }
    };

    /** Computes the pieces from the first one given, and merges them in order on the calling thread. */
    <T> void run(Workload<T> work, int first);

    /** Whether the next workload goes on from pieces of its algorithms' first versions, whose defaults it must keep. */
    default boolean resumesFirstVersions() {
        return false;
    }
}
