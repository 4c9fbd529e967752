package org.mora.verification.internal;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.hipparchus.distribution.continuous.TDistribution;
import org.mora.solver.ComputationException;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.numerics.Vectors;
import org.mora.solver.internal.work.Codec;
import org.mora.verification.Estimate;

/**
 * The means over paths of many measures, and the sampling error of any function of them. The function is worked out
 * anew on balanced halves of the paths (McCarthy 1969), which unlike a jackknife also suits the place of a maximum.
 */
final class HalfSamples {
    /** A power of two, as the transform needs. It gives each error to about a tenth. */
    static final int MOST_GROUPS = 64;

    /** First the sums of each group; after {@link #finish}, their Walsh-Hadamard transform. The last entry counts paths. */
    private final double[][] sums;

    private double quantile;
    private int paths;

    /** A function of the measures' means; NaN where it has no value. */
    @FunctionalInterface
    interface Estimator {
        double of(IntToDoubleFunction mean);
    }

    /** What values an estimate can take, which shapes its confidence interval. */
    enum Scale {
        FREE,
        POSITIVE,
        NOT_NEGATIVE,
        SHARE,
        CORRELATION,
        ANGLE
    }

    record Interval(double value, double error, double low, double high) implements Estimate {}

    static final Codec<Estimate> CODEC = Codec.of(
            (estimate, out) -> {
                out.writeDouble(estimate.value());
                out.writeDouble(estimate.error());
                out.writeDouble(estimate.low());
                out.writeDouble(estimate.high());
            },
            in -> new Interval(in.readDouble(), in.readDouble(), in.readDouble(), in.readDouble()));

    HalfSamples(int measures, int expectedPaths) {
        sums = new double[Math.min(MOST_GROUPS, Integer.highestOneBit(expectedPaths))][measures + 1];
    }

    /** Of an error. */
    int degreesOfFreedom() {
        return Math.min(sums.length, paths) - 1;
    }

    void add(double[] measures) {
        double[] group = sums[paths++ % sums.length];
        for (int k = 0; k < measures.length; k++) {
            group[k] += measures[k];
        }
        group[measures.length]++;
    }

    void add(HalfSamples more) {
        for (int group = 0; group < sums.length; group++) {
            Vectors.addMultiple(sums[(group + paths) % sums.length], 1, more.sums[group]);
        }
        paths += more.paths;
    }

    void finish() {
        quantile = new TDistribution(degreesOfFreedom()).inverseCumulativeProbability(0.975);
        for (int bit = 1; bit < sums.length; bit *= 2) {
            for (int row = 0; row < sums.length; row++) {
                for (int k = 0; (row & bit) == 0 && k < sums[row].length; k++) {
                    double other = sums[row + bit][k];
                    sums[row + bit][k] = sums[row][k] - other;
                    sums[row][k] += other;
                }
            }
        }
        if (!Numbers.allFinite(sums[0])) {
            throw new ComputationException(
                    "the paths stray so far from the equilibrium that their statistics overflow; try weaker noise or a larger size");
        }
    }

    Optional<Estimate> estimate(Scale scale, Estimator estimator) {
        double value = estimator.of(half(0));
        double squares = 0;
        int halves = 0;
        for (int row = 1; row < sums.length; row++) {
            double difference = estimator.of(half(row)) - value;
            if (Double.isFinite(difference)) {
                squares += Math.pow(scale == Scale.ANGLE ? Math.IEEEremainder(difference, 2 * Math.PI) : difference, 2);
                halves++;
            }
        }
        if (halves == 0) {
            return Optional.empty();
        }
        double error = Math.sqrt(squares / halves);
        double reach = quantile * error;
        double factor = value > reach / 4 ? Math.exp(reach / value) : 0;
        return Optional.of(
                switch (scale) {
                    case FREE, ANGLE -> new Interval(value, error, value - reach, value + reach);
                    case POSITIVE ->
                        factor > 0
                                ? new Interval(value, error, value / factor, value * factor)
                                : new Interval(value, error, 0, value + reach);
                    case NOT_NEGATIVE -> new Interval(value, error, Math.max(0, value - reach), value + reach);
                    case SHARE, CORRELATION ->
                        new Interval(
                                value,
                                error,
                                Math.max(scale == Scale.SHARE ? 0 : -1, value - reach),
                                Math.min(1, value + reach));
                });
    }

    /** The means over all paths. */
    IntToDoubleFunction whole() {
        return half(0);
    }

    /** Row 0 is the whole sample. */
    private IntToDoubleFunction half(int row) {
        int last = sums[0].length - 1;
        return k -> (sums[0][k] + sums[row][k]) / (sums[0][last] + sums[row][last]);
    }
}
