package org.mora.solver.internal.bifurcation.attractor;

import org.mora.solver.internal.integrate.dde.RecordedRun;

/** The least, greatest and mean value of each variable over a stretch of a run. */
record StageSummary(double from, double to, double[] low, double[] high, double[] mean) {
    /** Looks at the ends and the middle of each step, so an extreme is good to about a hundredth of the range. */
    static StageSummary of(RecordedRun run, double from) {
        double[] low = run.state().clone();
        double[] high = low.clone();
        double[] mean = new double[low.length];
        for (long step = run.stepAt(from, 0); step < run.steps(); step++) {
            double start = Math.max(from, run.start(step));
            double length = run.start(step + 1) - start;
            for (int i = 0; i < low.length; i++) {
                double first = run.value(step, i, start);
                double middle = run.value(step, i, start + length / 2);
                low[i] = Math.min(low[i], Math.min(first, middle));
                high[i] = Math.max(high[i], Math.max(first, middle));
                mean[i] += middle * (length / (run.time() - from));
            }
        }
        return new StageSummary(from, run.time(), low, high, mean);
    }

    StageSummary followedBy(StageSummary next) {
        int n = low.length;
        StageSummary both = new StageSummary(from, next.to, new double[n], new double[n], new double[n]);
        double share = (to - from) / (next.to - from);
        for (int i = 0; i < n; i++) {
            both.low[i] = Math.min(low[i], next.low[i]);
            both.high[i] = Math.max(high[i], next.high[i]);
            both.mean[i] = share * mean[i] + (1 - share) * next.mean[i];
        }
        return both;
    }

    double range(int variable) {
        return high[variable] - low[variable];
    }

    double size(int variable) {
        return Math.max(Math.abs(low[variable]), Math.abs(high[variable]));
    }

    /** The furthest that a variable gets from a value. */
    double distance(int variable, double value) {
        return Math.max(Math.abs(low[variable] - value), Math.abs(high[variable] - value));
    }
}
