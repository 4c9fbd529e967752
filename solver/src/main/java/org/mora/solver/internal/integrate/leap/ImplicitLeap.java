package org.mora.solver.internal.integrate.leap;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.mora.solver.internal.numerics.PoissonQuantile;
import org.mora.solver.internal.numerics.RealLu;
import org.mora.solver.internal.numerics.Vectors;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Past;
import org.mora.solver.internal.system.Quantity;

/**
 * The firings of a leap that is far longer than the fastest reactions take, by the trapezoidal rule of Cao and Petzold
 * (2005). Each channel's Poisson count is corrected for how its rate changes on the way to the end state, which two
 * Newton iterations find. The paths of a block take turns with it.
 */
final class ImplicitLeap {
    private static final int ITERATIONS = 2;

    /** Of a count, for the rates' slopes. */
    private static final double DIFFERENCE = 1e-6;

    /** A correction below this share of a count's spread moves its mean instead, so that no count turns negative. */
    private static final double SLIGHT = 0.5;

    private final LeapChannel[] channels;
    private final Kernel kernel;
    private final double size;
    private final RealLu matrix;
    private final double[] limits;
    private final double[] base;
    private final double[] rates;

    /** By variable and channel. */
    private final double[][] slopes;

    private final double[] corrections;
    private final double[] change;
    private final double[] update;

    /**
     * A path's arrays.
     *
     * @param trial the state that its past reads as the present, and that this class overwrites
     * @param expected by channel, its firings at the rates before the leap
     * @param durations by channel, for how long it leapt
     */
    record Path(
            double[] counts,
            double[] trial,
            Past past,
            double[] expected,
            double[] durations,
            UniformRandomProvider random) {}

    ImplicitLeap(LeapSource source) {
        channels = source.channels();
        kernel = source.model().kernel(Quantity.LIMITED);
        size = source.request().size();
        int n = source.model().dimension();
        matrix = new RealLu(n);
        limits = new double[source.model().layout().limits().size()];
        base = new double[channels.length];
        rates = new double[channels.length];
        slopes = new double[n][channels.length];
        corrections = new double[channels.length];
        change = new double[n];
        update = new double[n];
    }

    /** Turns Poisson counts, which these normal numbers gave, into firings that leave no count below zero. */
    void correct(Path path, double time, double[][] draws, int place, double[] firings) {
        Arrays.fill(change, 0);
        evaluate(path, time, base);
        factor(path, time);
        Arrays.fill(corrections, 0);
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            if (iteration > 0) {
                evaluate(path, time, rates);
                for (int j = 0; j < channels.length; j++) {
                    corrections[j] = path.durations()[j] / 2 * (rates[j] - base[j]);
                }
            }
            for (int i = 0; i < change.length; i++) {
                update[i] = -change[i];
            }
            for (int j = 0; j < channels.length; j++) {
                add(update, j, firings[j] + corrections[j]);
            }
            matrix.solve(update, 0);
            Vectors.addMultiple(change, 1, update);
        }
        for (int j = 0; j < channels.length; j++) {
            double correction = corrections[j];
            for (int i = 0; i < update.length; i++) {
                correction += path.durations()[j] / 2 * slopes[i][j] * update[i];
            }
            double mean = path.expected()[j];
            firings[j] = correction * correction <= SLIGHT * SLIGHT * mean
                    ? PoissonQuantile.of(Math.max(0, mean + correction), draws[j][place])
                    : Math.max(
                            0,
                            Math.floor(firings[j] + correction + path.random().nextDouble()));
        }
        limit(path.counts(), firings);
    }

    private void evaluate(Path path, double time, double[] out) {
        for (int i = 0; i < change.length; i++) {
            path.trial()[i] = Math.max(0, path.counts()[i] + change[i]) / size;
        }
        kernel.evaluate(time, path.trial(), path.past(), limits);
        for (int j = 0; j < channels.length; j++) {
            out[j] = size * channels[j].rate(limits);
        }
    }

    private void factor(Path path, double time) {
        for (int column = 0; column < change.length; column++) {
            double shift = DIFFERENCE * Math.max(1, path.counts()[column]);
            change[column] = shift;
            evaluate(path, time, rates);
            change[column] = 0;
            Arrays.fill(update, 0);
            for (int j = 0; j < channels.length; j++) {
                slopes[column][j] = (rates[j] - base[j]) / shift;
                add(update, j, path.durations()[j] / 2 * slopes[column][j]);
            }
            for (int row = 0; row < change.length; row++) {
                matrix.row(row)[column] = (row == column ? 1 : 0) - update[row];
            }
        }
        matrix.factor();
    }

    /** The rule overshoots when a fast supply stops within a leap. The busiest drain of such a count then fires less. */
    private void limit(double[] counts, double[] firings) {
        for (int round = 0; round <= 2 * channels.length; round++) {
            System.arraycopy(counts, 0, update, 0, counts.length);
            for (int j = 0; j < channels.length; j++) {
                add(update, j, firings[j]);
            }
            int drain = -1;
            double excess = 0;
            for (int j = 0; j < channels.length; j++) {
                int[] pairs = channels[j].change();
                for (int k = 0; k < pairs.length; k += 2) {
                    if (update[pairs[k]] < 0 && pairs[k + 1] < 0 && (drain < 0 || firings[j] > firings[drain])) {
                        drain = j;
                        excess = Math.ceil(update[pairs[k]] / pairs[k + 1]);
                    }
                }
            }
            if (drain < 0) {
                return;
            }
            firings[drain] = Math.max(0, firings[drain] - excess);
        }
        // Drains that starve each other in a circle: nothing leaps this time.
        Arrays.fill(firings, 0);
    }

    private void add(double[] counts, int channel, double firings) {
        int[] pairs = channels[channel].change();
        for (int k = 0; k < pairs.length; k += 2) {
            counts[pairs[k]] += firings * pairs[k + 1];
        }
    }
}
