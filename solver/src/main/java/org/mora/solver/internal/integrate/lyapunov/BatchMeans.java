package org.mora.solver.internal.integrate.lyapunov;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleSupplier;
import org.mora.solver.LyapunovExponent;
import org.mora.solver.internal.numerics.Vectors;

/**
 * Turns the growth of small changes along a run into Lyapunov exponents. The run after its transient is cut into
 * batches, whose means give the standard error; a drift between its halves shows a transient that has not died.
 */
public final class BatchMeans {
    /** The part of a run in which the solution settles and the changes turn into their own directions. */
    public static final double TRANSIENT_SHARE = 0.2;

    /** Enough to know the error to a fifth, and few enough for batches to be long beside correlations. */
    private static final int BATCHES = 16;

    /** The share of a batch by which its end moves. Equal batches could each span whole cycles, and hide the spread. */
    private static final double JITTER = 0.3;

    /** An exponent is taken to be no better than this multiple of the solution's relative error. */
    private static final double ERROR_PER_TOLERANCE = 10;

    record Exponent(double value, double error) implements LyapunovExponent {}

    private BatchMeans() {}

    /**
     * The exponents, largest first.
     *
     * @param growth runs on to about a time, and gives the logarithm of each change's growth on the way
     * @param clock the time that the run has reached
     * @param settled the end of the transient
     */
    public static List<LyapunovExponent> exponents(
            DoubleFunction<double[]> growth, DoubleSupplier clock, double settled, double to, double tolerance) {
        double[][] logs = new double[growth.apply(settled).length][BATCHES];
        double[] lengths = new double[BATCHES];
        for (int batch = 0; batch < BATCHES; batch++) {
            double share = (batch + 1 + JITTER * Math.sin(batch * batch + 1.0)) / BATCHES;
            double begin = clock.getAsDouble();
            double[] grown = growth.apply(batch == BATCHES - 1 ? to : settled + share * (to - settled));
            lengths[batch] = clock.getAsDouble() - begin;
            for (int k = 0; k < logs.length; k++) {
                logs[k][batch] = grown[k];
            }
        }
        return Arrays.stream(logs)
                .map(own -> summarise(own, lengths, tolerance))
                .sorted(Comparator.comparingDouble(exponent -> -exponent.value()))
                .toList();
    }

    private static LyapunovExponent summarise(double[] logs, double[] lengths, double tolerance) {
        double total = Arrays.stream(lengths).sum();
        double mean = Arrays.stream(logs).sum() / total;
        double[] excess = Vectors.moved(logs, -mean, lengths);
        double spread = Math.sqrt(Vectors.dot(excess, excess) * BATCHES / (BATCHES - 1)) / total;
        double drift = 2 * Math.abs(Arrays.stream(excess, 0, BATCHES / 2).sum()) / total;
        return new Exponent(mean, Math.max(Math.max(spread, drift), ERROR_PER_TOLERANCE * tolerance * Math.abs(mean)));
    }
}
