package org.mora.solver.internal.integrate.ensemble;

import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import org.mora.solver.EnsembleSummary;
import org.mora.solver.internal.Numbers;

/** A variable's values at the end, counted exactly if they are few whole counts, and else in bins of a round width. */
record EndDistribution(double[] values, double[] probabilities, double width) implements EnsembleSummary.Distribution {
    /** Counts that span more than this are put in bins. */
    private static final int MOST_COUNTS = 1000;

    /** Heavy tails would otherwise stretch the table without limit. */
    private static final int MOST_BINS = 500;

    /** A count is whole but for this relative rounding error. */
    private static final double ROUNDING = 1e-12;

    @Override
    public double[] values() {
        return values.clone();
    }

    @Override
    public double[] probabilities() {
        return probabilities.clone();
    }

    /**
     * Values that are not finite are left out, so the probabilities may add up to less than 1.
     *
     * @param unit the value of one individual
     * @param population whether paths can rest at zero, which then has a row of its own
     */
    static EndDistribution of(double[] all, double unit, boolean population) {
        double[] sorted = Arrays.stream(all).filter(Double::isFinite).sorted().toArray();
        if (sorted.length == 0) {
            return new EndDistribution(sorted, sorted, 0);
        }
        double range = sorted[sorted.length - 1] - sorted[0];
        boolean whole = Arrays.stream(sorted)
                .map(value -> value / unit)
                .allMatch(count -> Math.abs(count - Math.rint(count)) <= ROUNDING * Math.abs(count));
        // Half the width of Freedman and Diaconis, whose rule blurs two humps.
        double wanted = Math.max(
                (sorted[3 * (sorted.length - 1) / 4] - sorted[sorted.length / 4]) / Math.cbrt(sorted.length),
                2.5 * range / MOST_BINS);
        double width = range == 0 || (whole && range <= MOST_COUNTS * unit)
                ? 0
                : whole ? unit * Math.max(1, Numbers.roundDown(wanted / unit)) : Numbers.roundDown(wanted);
        // Edges lie between whole counts, so that a bin's value is the mean of the counts in it.
        double offset = whole ? unit / 2 : 0;
        SortedMap<Double, Integer> counts = new TreeMap<>();
        for (double value : sorted) {
            double centre = width == 0 || (population && value == 0)
                    ? value
                    : (Math.floor((value + offset) / width) + 0.5) * width - offset;
            counts.merge(Numbers.tidy(centre, Math.abs(centre) + width) + 0.0, 1, Integer::sum);
        }
        return new EndDistribution(
                counts.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
                counts.values().stream()
                        .mapToDouble(count -> (double) count / all.length)
                        .toArray(),
                width);
    }
}
