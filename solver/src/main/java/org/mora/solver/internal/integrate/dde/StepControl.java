package org.mora.solver.internal.integrate.dde;

import org.mora.solver.internal.integrate.dde.stepper.Stepper;
import org.mora.solver.internal.system.BoundModel;

/**
 * Chooses how long the next step should be, by the elementary controller h·error^(−1/order) with the usual safety
 * factor and bounds. No constant here has the unit of time.
 */
final class StepControl {
    private static final double SAFETY = 0.9;
    private static final double MOST_GROWTH = 6;
    private static final double MOST_SHRINKAGE = 0.1;

    /** The factor on a step that failed without an estimate of its error. */
    private static final double BLIND_SHRINKAGE = 0.3;

    /** The first step changes no variable by more than this share, but lies between these shares of the run. */
    private static final double FIRST_CHANGE = 0.01;

    private static final double LONGEST_FIRST = 1e-4;
    private static final double SHORTEST_FIRST = 1e-10;

    /** Near t = 0 rounding sets no floor on a step, so this share of the run does. */
    private static final double SHORTEST = 1e-40;

    /** A smooth pulse in time can hide between the stages of one long step. */
    private static final int FEWEST_STEPS_IF_FORCED = 200;

    private static final int FEWEST_STEPS_OVER_HISTORY = 50;

    private final IntegrationOptions options;
    private final double longest;
    private final double span;
    private double wanted;
    private double historyReach;
    private boolean justRejected;

    StepControl(BoundModel model, IntegrationOptions options, double to) {
        this.options = options;
        span = to - options.from;
        boolean forced = model.structure().mayReadTime();
        longest = Double.isFinite(options.maximumStep) || !forced ? options.maximumStep : span / FEWEST_STEPS_IF_FORCED;
    }

    void begin(double[] x, double[] rate) {
        wanted = Math.min(longest, LONGEST_FIRST * span);
        for (int i = 0; i < x.length; i++) {
            if (x[i] != 0) {
                wanted = Math.min(wanted, Math.max(SHORTEST_FIRST * span, FIRST_CHANGE * Math.abs(x[i] / rate[i])));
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
        wanted = length * (estimated ? Math.max(MOST_SHRINKAGE, ideal(error, order)) : BLIND_SHRINKAGE);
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
        return wanted < Math.max(4 * Math.ulp(t), SHORTEST * span);
    }

    private static double ideal(double error, int order) {
        return SAFETY * (order == 8 ? Math.sqrt(Math.sqrt(Math.sqrt(1 / error))) : Math.pow(error, -1.0 / order));
    }
}
