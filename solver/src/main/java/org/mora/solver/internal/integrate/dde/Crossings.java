package org.mora.solver.internal.integrate.dde;

import java.util.function.DoublePredicate;
import org.mora.solver.internal.integrate.dde.past.DelayedSystem;
import org.mora.solver.internal.integrate.dde.past.SmoothBands;
import org.mora.solver.internal.integrate.dde.past.StepStore;
import org.mora.solver.internal.numerics.Bisection;

/** Searches a step for the first time at which a watched number leaves its band. */
final class Crossings {
    /** A pair of crossings is sought down to 2⁻¹⁰ of half a step. */
    private static final int DEEPEST = 10;

    /** A parabola through three samples turns between them if its second difference exceeds this share of its rise. */
    private static final double TURNING = 0.25;

    /** Roughness is not measured against less than these shares of a number's margin, and of its largest size so far. */
    private static final double SHARE_OF_MARGIN = 0.1;

    private static final double SHARE_OF_LARGEST = 1e-6;

    /** The fourth difference over a step, relative to the number's size, up to which five samples follow it well. */
    private static final double RESOLVED = 0.02;

    private final DelayedSystem system;
    private final StepStore store;
    private final Events events;
    private final SmoothBands bands;
    private final double[] state;
    private final double[] rate;
    private final double[][] quarters;
    private final double[][] middles;
    private final double[] largest;
    private final DoublePredicate outside = this::hasLeftAt;
    private double resolution;
    private int culprit;

    Crossings(DelayedSystem system, StepStore store, Events events, int n) {
        this.system = system;
        this.store = store;
        this.events = events;
        bands = system.bands;
        state = new double[n];
        rate = new double[n];
        quarters = new double[5][bands.values.length];
        middles = new double[DEEPEST + 1][bands.values.length];
        largest = new double[bands.values.length];
    }

    /** Notes the watched numbers as they are at the start of the next step. */
    void restart() {
        System.arraycopy(bands.values, 0, quarters[4], 0, largest.length);
    }

    /** The first time in the open step at which something has left its band, or NaN. */
    double first(double t, double end) {
        System.arraycopy(quarters[4], 0, quarters[0], 0, largest.length);
        resolution = Math.ulp(Math.max(Math.max(Math.abs(t), Math.abs(end)), end - t));
        double quarter = (end - t) / 4;
        for (int k = 2; k <= 4; k += 2) {
            double right = k == 4 ? end : t + k * quarter;
            sample(right, quarters[k]);
            double found = scan(t + (k - 2) * quarter, quarters[k - 2], right, quarters[k], quarters[k - 1], 0);
            if (!Double.isNaN(found)) {
                return found;
            }
        }
        return Double.NaN;
    }

    private double scan(double left, double[] atLeft, double right, double[] atRight, double[] atMiddle, int depth) {
        double middle = 0.5 * (left + right);
        sample(middle, atMiddle);
        if (depth < DEEPEST && mayHideCrossing(atLeft, atMiddle, atRight)) {
            double found = scan(left, atLeft, middle, atMiddle, middles[depth], depth + 1);
            return Double.isNaN(found) ? scan(middle, atMiddle, right, atRight, middles[depth], depth + 1) : found;
        }
        if (hasLeft(atMiddle)) {
            return Bisection.firstTrueWithin(outside, left, middle, resolution);
        }
        return hasLeft(atRight) ? Bisection.firstTrueWithin(outside, middle, right, resolution) : Double.NaN;
    }

    private boolean mayHideCrossing(double[] left, double[] middle, double[] right) {
        for (int k = 0; k < left.length; k++) {
            double margin =
                    Math.min(bands.margin(k, middle[k]), Math.min(bands.margin(k, left[k]), bands.margin(k, right[k])));
            double bend = Math.abs(left[k] - 2 * middle[k] + right[k]);
            if (bend > margin && bend > TURNING * Math.abs(right[k] - left[k])) {
                return true;
            }
        }
        return false;
    }

    private boolean hasLeftAt(double time) {
        sample(time, middles[DEEPEST]);
        return hasLeft(middles[DEEPEST]);
    }

    private void sample(double time, double[] values) {
        store.values(store.open(), time, state);
        system.derivative(time, state, rate);
        events.watch(time, state);
        System.arraycopy(bands.values, 0, values, 0, values.length);
    }

    private boolean hasLeft(double[] values) {
        for (int k = 0; k < values.length; k++) {
            if (bands.isOutside(k, values[k])) {
                culprit = k;
                return true;
            }
        }
        return false;
    }

    /** The band that was last left. */
    int culprit() {
        return culprit;
    }

    /**
     * By how much a step that crossed nothing may grow. With its sides held the solution can be so plain that the error
     * control alone would stride over whole pulses.
     */
    double allowedGrowth() {
        double roughness = 0;
        for (int k = 0; k < largest.length; k++) {
            double size = 0;
            double spread = 0;
            for (double[] sample : quarters) {
                size = Math.max(size, Math.abs(sample[k]));
                spread = Math.max(spread, Math.abs(sample[k] - quarters[2][k]));
            }
            largest[k] = size > largest[k] ? size : largest[k];
            double fourth =
                    quarters[0][k] - 4 * (quarters[1][k] + quarters[3][k]) + 6 * quarters[2][k] + quarters[4][k];
            double ratio = Math.abs(fourth)
                    / Math.max(
                            Math.max(spread, SHARE_OF_MARGIN * bands.margin(k, quarters[2][k])),
                            SHARE_OF_LARGEST * largest[k]);
            roughness = ratio > roughness ? ratio : roughness;
        }
        return Math.max(1, Math.sqrt(Math.sqrt(RESOLVED / roughness)));
    }
}
