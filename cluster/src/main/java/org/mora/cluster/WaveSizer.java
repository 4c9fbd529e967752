package org.mora.cluster;

/**
 * Decides how many pieces go into a wave: enough for tasks of about two seconds on every core, unless their results
 * would exceed the driver's allowance. A single piece is never split, however large.
 */
final class WaveSizer {
    static final long BYTES_PER_WAVE = 32L << 20;

    /** So that a core whose task ends early has another to take. */
    private static final int TASKS_PER_CORE = 2;

    /** Long beside the milliseconds that Spark takes to start a task, and short enough to lose with an executor. */
    private static final double NANOS_PER_TASK = 2e9;

    /** Early pieces may be cheaper than later ones, so tasks grow by at most this factor from wave to wave. */
    private static final int MOST_GROWTH = 8;

    private long bytesPerPiece;
    private int piecesPerTask = 1;

    /** Starts from what the workload expects of a piece, since the first waves leave before any result is back. */
    WaveSizer(long expectedBytesPerPiece) {
        bytesPerPiece = Math.max(1, expectedBytesPerPiece);
    }

    int pieces(int cores, int left) {
        long affordable = Math.max(1, BYTES_PER_WAVE / bytesPerPiece);
        return (int) Math.min(Math.min((long) TASKS_PER_CORE * cores * piecesPerTask, affordable), left);
    }

    static int tasks(int cores, int pieces) {
        return (int) Math.min((long) TASKS_PER_CORE * cores, pieces);
    }

    /** Learns from a finished wave: its pieces, the time that they took together, and the largest result. */
    void finished(int pieces, long nanos, long largestBytes) {
        bytesPerPiece = Math.max(bytesPerPiece, largestBytes);
        piecesPerTask = (int) Math.max(
                1, Math.min((double) MOST_GROWTH * piecesPerTask, NANOS_PER_TASK * pieces / Math.max(1, nanos)));
    }
}
