package org.mora.solver.internal.integrate.dde;

import org.mora.solver.internal.system.Layout;

/** Chooses how long the next step should be. No constant here has the unit of time. */
final class StepControl {
    private static final double SAFETY = 0.9;
    private static final double MOST_GROWTH = 6;
    private static final double MOST_SHRINKAGE = 0.1;

    /** A smooth pulse in time can hide between the stages of one long step. */
    private static final int FEWEST_STEPS_IF_FORCED = 200;

    private static final int FEWEST_STEPS_OVER_HISTORY = 50;

    private final IntegrationOptions options;
    private final double longest;
    private final double span;
    private double wanted;
    private double historyReach;
    private boolean justRejected;

    StepControl(Layout layout, IntegrationOptions options, double to) {
        this.options = options;
        span = to - options.from;
        boolean forced = layout.has(Layout.Trait.TIME_DEPENDENT) || layout.has(Layout.Trait.OPAQUE);
        longest = Double.isFinite(options.maximumStep) || !forced ? options.maximumStep : span / FEWEST_STEPS_IF_FORCED;
    }

    void begin(double[] x, double[] rate) {
        wanted = Math.min(longest, 1e-4 * span);
        for (int i = 0; i < x.length; i++) {
            if (x[i] != 0) {
                wanted = Math.min(wanted, Math.max(1e-10 * span, 0.01 * Math.abs(x[i] / rate[i])));
            }
        }
    }

    /** Keeps steps short while they read a history that is not constant, unless the user has set their limit. */
    void watchHistory(double reach) {
        historyReach = Double.isFinite(options.maximumStep) ? 0 : reach;
    }

    double longestOverHistory(double t) {
        return t - options.from < historyReach ? historyReach / FEWEST_STEPS_OVER_HISTORY : Double.POSITIVE_INFINITY;
    }

    double wanted() {
        return wanted;
    }

    /** Where a step of about this length should end, given the next time that must not be stepped over. */
    double end(double t, double length, double stop, double slack) {
        if (!options.isAdaptive()) {
            double index = Math.floor((t + slack - options.from) / options.fixedStep) + 1;
            double end = options.from + index * options.fixedStep;
            return end < stop - slack ? end : stop;
        }
        if (t + length >= stop - slack) {
            return stop;
        }
        return t + 2 * length > stop ? t + (stop - t) / 2 : t + length;
    }

    void accepted(double length, double error, int order, double mostGrowth) {
        double ideal = ideal(error, order);
        double factor = Math.min(justRejected ? 1 : Math.min(mostGrowth, MOST_GROWTH), ideal);
        // A step that was cut short says little against the length that was wanted.
        wanted = Math.min(
                longest, factor >= 1 ? Math.max(length * factor, Math.min(wanted, length * ideal)) : length * factor);
        justRejected = false;
    }

    void rejected(double length, double error, int order) {
        boolean estimated = error < Stepper.DIVERGED;
        wanted = length * (estimated ? Math.max(MOST_SHRINKAGE, ideal(error, order)) : 0.3);
        justRejected = true;
    }

    void limit(double length) {
        wanted = Math.min(wanted, length);
    }

    /** Makes sure that the next step is long enough to tell from rounding. */
    void atLeast(double length) {
        wanted = Math.max(wanted, length);
    }

    boolean hasCollapsed(double t) {
        return wanted < Math.max(4 * Math.ulp(t), 1e-40 * span);
    }

    private static double ideal(double error, int order) {
        return SAFETY * (order == 8 ? Math.sqrt(Math.sqrt(Math.sqrt(1 / error))) : Math.pow(error, -1.0 / order));
    }
}
