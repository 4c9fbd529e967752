package org.mora.solver.internal.integrate.dde;

import java.util.Map;
import org.mora.solver.internal.integrate.dde.past.Discontinuities;

/** Carries discontinuities forward through the constant delays, for as long as they would cost the method its order. */
final class Breakpoints {
    /** A generation with more points than this is left to the error control: its many jumps are each small. */
    private static final int MOST_IN_GENERATION = 3000;

    /** Neutral delays never smooth, so beyond this many only new discontinuities are recorded. */
    private static final int MOST_WITHIN_REACH = 50_000;

    private final Discontinuities known;
    private final double[] lags;
    private final int[] smoothing;
    private final long[] cursors;
    private final int methodOrder;
    private final int lastGeneration;
    private final boolean neutral;
    private double next = Double.POSITIVE_INFINITY;
    private int generation;

    /** Takes each positive delay with the number of derivatives by which it smooths: 0 if it is neutral. */
    Breakpoints(Discontinuities known, Map<Double, Integer> delays, int methodOrder, boolean neutral) {
        this.known = known;
        this.methodOrder = methodOrder;
        this.neutral = neutral;
        lags = delays.keySet().stream().mapToDouble(Double::doubleValue).toArray();
        smoothing = delays.values().stream().mapToInt(Integer::intValue).toArray();
        cursors = new long[lags.length];
        int last = 1;
        double count = lags.length * (lags.length + 1) / 2.0;
        while (last < methodOrder && count <= MOST_IN_GENERATION) {
            last++;
            count *= (lags.length + last) / (last + 1.0);
        }
        lastGeneration = last;
    }

    double next() {
        return next;
    }

    /** The order of the discontinuity that the delays bring to this time. */
    int arriving(double time, double slack) {
        int order = Discontinuities.SMOOTH;
        generation = Integer.MAX_VALUE;
        for (int k = 0; k < lags.length; k++) {
            for (long i = skipFaded(k); known.time(i) + lags[k] <= time + slack; i = skipFaded(k)) {
                if (known.time(i) + lags[k] >= time - slack) {
                    order = Math.min(order, Math.max(1, known.order(i) + smoothing[k]));
                    generation = Math.min(generation, known.generation(i) + smoothing[k]);
                }
                cursors[k]++;
            }
        }
        return order;
    }

    /** Records what arrived at this time, and what began there, and looks for the next breakpoint. */
    void pass(double time, int arrived, int begun, double slack) {
        int order = Math.min(arrived, begun);
        if (order < methodOrder + (neutral ? 1 : 0) && (known.size() < MOST_WITHIN_REACH || begun <= arrived)) {
            known.add(time, order, begun == Discontinuities.SMOOTH ? generation : 0, slack);
        }
        next = Double.POSITIVE_INFINITY;
        for (int k = 0; k < lags.length; k++) {
            while (known.time(skipFaded(k)) + lags[k] <= time + slack) {
                cursors[k]++;
            }
            next = Math.min(next, known.time(cursors[k]) + lags[k]);
        }
    }

    private long skipFaded(int k) {
        long i = Math.max(cursors[k], known.first());
        while (i < known.end()
                && (known.order(i) + smoothing[k] > methodOrder
                        || known.generation(i) + smoothing[k] > lastGeneration)) {
            i++;
        }
        cursors[k] = i;
        return i;
    }
}
