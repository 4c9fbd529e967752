package org.mora.solver.internal.integrate.ensemble;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.mora.solver.EnsembleSummary;

/**
 * The times at which paths first met a condition, such as a fall to zero. The other paths are censored, all at the end of the run.
 *
 * @param times in rising order
 */
record FirstTimes(double[] times, int paths, int recovered, double to) implements EnsembleSummary.Extinction {
    /** The normal quantile at 0.975. */
    private static final double Z_95 = 1.959963984540054;

    double shareBy(double time) {
        int low = 0;
        for (int high = times.length; low < high; ) {
            int middle = (low + high) >>> 1;
            if (times[middle] <= time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return (double) low / paths;
    }

    @Override
    public double probability() {
        return (double) times.length / paths;
    }

    @Override
    public double probabilityLow() {
        return times.length == 0 ? 0 : wilson(-Z_95);
    }

    @Override
    public double probabilityHigh() {
        return times.length == paths ? 1 : wilson(Z_95);
    }

    @Override
    public OptionalDouble medianTime() {
        return times.length > paths / 2
                ? OptionalDouble.of((times[(paths - 1) / 2] + times[paths / 2]) / 2)
                : OptionalDouble.empty();
    }

    @Override
    public OptionalDouble meanTime() {
        return times.length == paths ? OptionalDouble.of(restrictedMeanTime()) : OptionalDouble.empty();
    }

    @Override
    public double restrictedMeanTime() {
        return (Arrays.stream(times).sum() + (paths - times.length) * to) / paths;
    }

    @Override
    public double restrictedMeanError() {
        double mean = restrictedMeanTime();
        double squares =
                Arrays.stream(times).map(time -> (time - mean) * (time - mean)).sum()
                        + (paths - times.length) * (to - mean) * (to - mean);
        return Math.sqrt(squares / Math.max(1, paths - 1) / paths);
    }

    private double wilson(double z) {
        double p = probability();
        return (p + z * z / (2.0 * paths) + z * Math.sqrt(p * (1 - p) / paths + z * z / (4.0 * paths * paths)))
                / (1 + z * z / paths);
    }
}
