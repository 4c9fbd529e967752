package org.mora.solver.internal;

import java.io.Serializable;
import org.mora.solver.InvalidInputException;

/** Output times: the start, every multiple of a spacing after it, and the end. */
public record TimeGrid(double from, double to, double every) implements Serializable {
    private static final int DEFAULT_ROWS = 1000;
    private static final double MOST_ROWS = 1e9;

    public TimeGrid {
        requireSpan(from, to);
        Require.positive("the spacing of the output", every);
        if ((to - from) / every > MOST_ROWS) {
            throw new InvalidInputException(
                    "a spacing of " + Numbers.show(every) + " gives " + Numbers.show((to - from) / every, 2)
                            + " rows, and the limit is " + Numbers.show(MOST_ROWS) + "; choose a wider spacing");
        }
    }

    /** A round spacing that gives 1000 to 2500 rows. */
    public static double defaultSpacing(double from, double to) {
        requireSpan(from, to);
        return to == from ? 1 : Numbers.roundDown((to - from) / DEFAULT_ROWS);
    }

    public static void requireSpan(double from, double to) {
        if (Require.finite("the end time", to) < Require.finite("the start time", from)) {
            throw new InvalidInputException("the end time, " + Numbers.show(to) + ", is before the start, "
                    + Numbers.show(from) + "; delay equations run forwards only");
        }
    }

    public long rows() {
        double intervals = (to - from) / every;
        return to == from ? 1 : Math.max(1, (long) Math.ceil(intervals * (1 - 1e-13) - 1e-9)) + 1;
    }

    public double time(long row) {
        if (row == 0 || row == rows() - 1) {
            return row == 0 ? from : to;
        }
        double time = from + row * every;
        return Numbers.tidy(time, Math.max(Math.abs(from), Math.abs(time)));
    }
}
