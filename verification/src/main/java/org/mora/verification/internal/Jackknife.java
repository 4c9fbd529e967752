package org.mora.verification.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The measures of one statistic, summed in groups of paths, and its error from leaving out each group in turn. */
final class Jackknife {
    /** Up to this many paths, each is a group of its own. */
    private static final int MOST_GROUPS = 1024;

    final Statistic statistic;
    private final double[][] sums;
    private final int[] counts;
    private final double[] total;
    private int paths;

    Jackknife(Statistic statistic, int expectedPaths) {
        this.statistic = statistic;
        counts = new int[groups(expectedPaths)];
        total = new double[statistic.measures().size()];
        sums = new double[counts.length][total.length];
    }

    static int groups(int paths) {
        return Math.min(paths, MOST_GROUPS);
    }

    void add(double[] measures) {
        int group = paths++ % counts.length;
        counts[group]++;
        for (int k = 0; k < total.length; k++) {
            sums[group][k] += measures[k];
            total[k] += measures[k];
        }
    }

    double estimate() {
        return without(new double[total.length], 0);
    }

    double error() {
        int groups = counts.length;
        double[] estimates = IntStream.range(0, groups)
                .mapToDouble(group -> without(sums[group], counts[group]))
                .toArray();
        double mean = Arrays.stream(estimates).sum() / groups;
        return Math.sqrt(Arrays.stream(estimates)
                        .map(value -> (value - mean) * (value - mean))
                        .sum()
                * (groups - 1)
                / groups);
    }

    private double without(double[] leftOut, int count) {
        double[] means = new double[total.length];
        Arrays.setAll(means, k -> (total[k] - leftOut[k]) / (paths - count));
        return statistic.estimator().applyAsDouble(means);
    }
}
