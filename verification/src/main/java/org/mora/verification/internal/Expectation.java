package org.mora.verification.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mora.solver.internal.system.TimeDomain;

/**
 * What a variable's Welch estimate should be if the theory holds: its spectrum folded by the sampling and smoothed by
 * the Hann window.
 *
 * @param power by bin
 * @param varianceError the standard error of the sample variance
 * @param varianceOfMean the variance of one path's mean
 */
record Expectation(Plan plan, int variable, double[] power, double varianceError, double varianceOfMean) {
    /** Removing a segment's mean changes the bins below this one, and no others. */
    static final int FIRST_BIN = 2;

    /** Aliases summed on each side beyond the model's rates, where the spectrum is a smooth tail. */
    private static final int FEWEST_FOLDS = 8;

    /** In bins. The window's response falls as the sixth power, to about 1e-12 there. */
    private static final int WINDOW_REACH = 64;

    /** Covariances are taken as zero after this many decay times, at 2e-9 of the variance. */
    private static final double FORGOTTEN = 20;

    /** The squared correlation between Hann coefficients that are 0, 1 and 2 bins apart. */
    private static final double[] NEIGHBOURS = {1, 4.0 / 9, 1.0 / 36};

    /** One for each variable that fluctuates. */
    static List<Expectation> of(Theory theory, Plan plan) {
        // On a grid this much finer than the bins, sums over frequency are exact but for the forgotten past.
        int finer = 1 + (int) Math.ceil(theory.relaxation().memory(FORGOTTEN) / plan.duration());
        int points = Math.multiplyExact(finer, plan.length());
        double sampling = 2 * Math.PI / plan.interval();
        int folds = FEWEST_FOLDS + (int) Math.ceil(2 * theory.relaxation().fastest() / sampling);
        // A map's spectrum has the period 2π, so it has one fold for each generation between samples.
        double period = 2 * TimeDomain.of(theory.model()).highestFrequency();
        int first = Double.isFinite(period) ? 0 : -folds;
        int last = Double.isFinite(period) ? plan.stride() - 1 : folds;
        int[] variables = theory.fluctuating();
        double[][] folded = new double[variables.length][points];
        for (int k = 0; k <= points / 2; k++) {
            for (int fold = first; fold <= last; fold++) {
                double alias = sampling * (fold + (double) k / points);
                double omega = Math.abs(Math.IEEEremainder(alias, period));
                for (int v = 0; v < variables.length; v++) {
                    folded[v][k] += theory.spectrum().power(variables[v], omega);
                    folded[v][(points - k) % points] = folded[v][k];
                }
            }
        }
        return IntStream.range(0, variables.length)
                .mapToObj(v -> smoothed(theory, plan, variables[v], folded[v], finer))
                .toList();
    }

    private static Expectation smoothed(Theory theory, Plan plan, int variable, double[] folded, int finer) {
        // What lies beyond the last fold is so smooth that it lands evenly on all frequencies.
        double rest = Math.max(
                0,
                theory.variances()[variable] * plan.interval()
                        - Arrays.stream(folded).average().orElseThrow());
        int reach = finer * Math.min(WINDOW_REACH, plan.length() / 2 - 1);
        double[] kernel = IntStream.rangeClosed(-reach, reach)
                .mapToDouble(k -> hannResponse((double) k / finer))
                .toArray();
        double weight = Arrays.stream(kernel).sum();
        double[] power = new double[plan.bins()];
        for (int bin = 0; bin < power.length; bin++) {
            for (int k = -reach; k <= reach; k++) {
                power[bin] += kernel[k + reach] * folded[Math.floorMod(bin * finer + k, folded.length)];
            }
            power[bin] = power[bin] / weight + rest;
        }
        double meanSquare = Arrays.stream(folded)
                .map(p -> (p + rest) * (p + rest))
                .average()
                .orElseThrow();
        double ofMean = folded[0] + rest;
        for (int k = 1; k < folded.length; k++) {
            double angle = Math.PI * k / folded.length;
            ofMean += (folded[k] + rest)
                    * Math.pow(Math.sin(plan.length() * angle) / (plan.length() * Math.sin(angle)), 2);
        }
        return new Expectation(
                plan,
                variable,
                power,
                Math.sqrt(2 * meanSquare / ((double) plan.length() * plan.paths())) / plan.interval(),
                ofMean / (folded.length * plan.interval()));
    }

    /** The squared transform of the Hann window at an offset in bins. */
    private static double hannResponse(double offset) {
        double x = Math.abs(offset);
        double amplitude = x == 0 ? 1 : x == 1 ? 0.5 : Math.sin(Math.PI * x) / (Math.PI * x * (1 - x * x));
        return amplitude * amplitude;
    }

    /** The standard error of a weighted sum of the estimate's bins. */
    double error(BinSum sum) {
        double[] weights = sum.weights();
        double variance = 0;
        for (int a = 0; a < weights.length; a++) {
            for (int b = Math.max(0, a - 2); b <= Math.min(weights.length - 1, a + 2); b++) {
                variance += NEIGHBOURS[Math.abs(a - b)]
                        * weights[a]
                        * power[sum.first() + a]
                        * weights[b]
                        * power[sum.first() + b];
            }
        }
        return Math.sqrt(variance / plan.paths());
    }
}
