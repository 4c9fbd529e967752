package org.mora.verification.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.numerics.Vectors;
import org.mora.solver.internal.steady.equilibria.ConservedTotals;
import org.mora.spectra.SpectralEstimate;
import org.mora.spectra.Welch;

/**
 * A quantity to compare, as a smooth function of means over paths.
 *
 * @param theoreticalError its standard error if the theory holds
 * @param measures what each path contributes
 * @param estimator is given the measures' means
 */
record Statistic(
        String name,
        double theory,
        double theoreticalError,
        List<ToDoubleFunction<Path>> measures,
        ToDoubleFunction<double[]> estimator) {
    /** The shares of the power at which bands end. The last hundredth is left out: harmonics show there first. */
    private static final double[] BAND_ENDS = {0.25, 0.5, 0.9, 0.99};

    /** One variable along one path. The moments are of its distance from the equilibrium. */
    record Path(double mean, double meanSquare, double[] power) {
        static Path of(double[] series, Welch welch) {
            double sum = 0;
            for (double value : series) {
                sum += value;
            }
            SpectralEstimate estimate = welch.estimate(series).angular();
            double[] power = new double[series.length / 2 + 1];
            Arrays.setAll(power, bin -> estimate.power(0, bin));
            return new Path(sum / series.length, Vectors.dot(series, series) / series.length, power);
        }
    }

    double[] measure(Path path) {
        return measures.stream()
                .mapToDouble(measure -> measure.applyAsDouble(path))
                .toArray();
    }

    static Statistic variance(Theory theory, Expectation expected) {
        int i = expected.variable();
        String name = "var_" + theory.name(i);
        double variance = theory.variances()[i];
        double error = expected.varianceError();
        if (ConservedTotals.conservedBy(theory.model()).count() > 0) {
            // The number under way at the start is random, so each path keeps a total, and a mean, of its own.
            ToDoubleFunction<Path> own = path -> path.meanSquare() - path.mean() * path.mean();
            return new Statistic(name, variance, error, List.of(own), means -> means[0] + expected.varianceOfMean());
        }
        return new Statistic(
                name, variance, error, List.of(Path::mean, Path::meanSquare), means -> means[1] - means[0] * means[0]);
    }

    /** The parts of the variance that lie in a few bands of frequency. */
    static List<Statistic> bands(Theory theory, Expectation expected) {
        Plan plan = expected.plan();
        double[] power = expected.power();
        double total =
                Arrays.stream(power, Expectation.FIRST_BIN, power.length - 1).sum();
        List<Statistic> bands = new ArrayList<>();
        int first = Expectation.FIRST_BIN;
        double below = 0;
        for (int bin = first; bin < power.length - 1 && bands.size() < BAND_ENDS.length; bin++) {
            below += power[bin];
            if (below >= BAND_ENDS[bands.size()] * total) {
                BinSum sum = BinSum.over(first, bin, k -> 2 / plan.duration());
                String name = "power_" + theory.name(expected.variable()) + "_" + edgeBelow(plan, first) + "_to_"
                        + edgeBelow(plan, bin + 1);
                bands.add(new Statistic(
                        name,
                        sum.of(power),
                        expected.error(sum),
                        List.of(path -> sum.of(path.power())),
                        means -> means[0]));
                first = bin + 1;
                if (below >= BAND_ENDS[BAND_ENDS.length - 1] * total) {
                    break;
                }
            }
        }
        return bands;
    }

    /** With just enough digits to tell neighbouring edges apart. */
    private static String edgeBelow(Plan plan, int bin) {
        return Numbers.show(plan.omega(bin - 0.5), 1 + (int) Math.ceil(Math.log10(bin)));
    }
}
