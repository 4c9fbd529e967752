package org.mora.solver.internal;

import org.mora.solver.InvalidInputException;
import org.mora.solver.Range;

/** Refuses a grid that is too large, before any work is done on it. */
public final class GridLimits {
    private static final long MOST_CELLS = 100_000_000;

    private GridLimits() {}

    public static void requireSweepable(Range x, Range y) {
        if ((long) x.count() * y.count() > MOST_CELLS) {
            throw new InvalidInputException("a grid of " + x.count() + " by " + y.count()
                    + " cells is too large. Use fewer points, such as " + square(MOST_CELLS));
        }
    }

    /** For a result that holds all its cells at once. */
    public static void requireRoom(String what, Range x, Range y, int bytesPerCell) {
        requireSweepable(x, y);
        long heap = Runtime.getRuntime().maxMemory();
        if ((long) x.count() * y.count() > heap / bytesPerCell) {
            throw new InvalidInputException(what + " holds all its cells, and " + x.count() + " by " + y.count()
                    + " do not fit in the " + (heap >> 20) + " MB that Java may use. Use fewer points, such as "
                    + square(heap / bytesPerCell) + ", or a larger heap (-Xmx)");
        }
    }

    private static String square(long cells) {
        long side = (long) Numbers.roundDown(Math.sqrt((double) cells));
        return side + " by " + side;
    }
}
