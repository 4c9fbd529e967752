package org.mora.cli.internal.options;

import org.mora.solver.internal.Require;
import org.mora.solver.internal.work.Pieces;
import picocli.CommandLine.Option;

/** The options that every command accepts, so that a script can pass them to all. */
public final class RunOptions {
    private static final int MOST_THREADS = 1024;

    @Option(
            names = "--seed",
            order = 103,
            paramLabel = "N",
            description = "Seeds the random numbers, if any are used (default: 1).")
    private long seed = 1;

    private int threads = Pieces.allCores();

    @Option(
            names = "--threads",
            order = 104,
            paramLabel = "N",
            description = "Threads to use (default: all cores). Results do not depend on it.")
    void threads(int count) {
        threads = (int) Require.between("the number of threads", count, 1, MOST_THREADS);
    }

    public int threads() {
        return threads;
    }

    public long seed() {
        return seed;
    }
}
