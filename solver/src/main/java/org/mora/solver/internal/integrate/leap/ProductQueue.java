package org.mora.solver.internal.integrate.leap;

import org.apache.commons.rng.UniformRandomProvider;
import org.mora.solver.internal.integrate.jump.Fifo;
import org.mora.solver.internal.integrate.jump.PendingProducts;
import org.mora.solver.internal.integrate.paths.Steps;
import org.mora.solver.internal.numerics.PoissonQuantile;

/** The products of one channel in one path that are still under way. */
final class ProductQueue {
    /** Up to this many are shared out one by one. Beyond, a rounded normal number is as good. */
    private static final int FEW = 32;

    private final double lag;
    private final double end;
    private final Steps halves;
    private final PendingProducts pending;

    /** Of leaps, by the half step of arrival, within which they are spread evenly. */
    private final double[] counts;

    /** Of single jumps, when they arrive. */
    private final Fifo times = new Fifo();

    private double left;

    ProductQueue(LeapSource source, int channel) {
        lag = source.channels()[channel].reaction().lag();
        end = source.end();
        halves = Steps.of(lag, source.step() / 2);
        pending = source.pending()[channel];
        counts = new double[Math.toIntExact(source.halfStepsAhead(source.channels()[channel]))];
    }

    /** Starts a half step. The normal number decides how many arrive from the history. */
    void open(long half, double from, double to, double normal) {
        int slot = (int) (half % counts.length);
        left = counts[slot];
        counts[slot] = 0;
        if (half <= halves.whole()) {
            left += PoissonQuantile.of(pending.expectedBy(to) - pending.expectedBy(from), normal);
        }
    }

    void sendOne(double now) {
        if (now + lag <= end) {
            times.add(now + lag);
        }
    }

    /** Sends what was made in a half step. Off the grid, it arrives in two. */
    void send(long half, double count, UniformRandomProvider random) {
        if (halves.roundedUp() >= counts.length) {
            return;
        }
        double late = halves.fraction() == 0 ? 0 : binomial(count, halves.fraction(), random);
        if (halves.whole() == 0) {
            left += count - late;
        } else {
            counts[(int) ((half + halves.whole()) % counts.length)] += count - late;
        }
        counts[(int) ((half + halves.roundedUp()) % counts.length)] += late;
    }

    /** When the next product of a single jump arrives. */
    double nextSingle() {
        return times.peek();
    }

    /** Draws the wait for the first of those that are spread over the rest of the half step. */
    double waitForSpread(double remaining, UniformRandomProvider random) {
        return left == 0 ? Double.POSITIVE_INFINITY : -remaining * Math.expm1(Math.log(1 - random.nextDouble()) / left);
    }

    void takeOne(boolean single) {
        if (single) {
            times.remove();
        } else {
            left--;
        }
    }

    /** All that have still to arrive in this half step. */
    double takeRest() {
        double rest = left;
        left = 0;
        return rest;
    }

    private static double binomial(double count, double chance, UniformRandomProvider random) {
        if (count > FEW) {
            double normal = Math.sqrt(-2 * Math.log(1 - random.nextDouble())) * Math.cos(Math.PI * random.nextDouble());
            // The rarer outcome is nearly Poisson, with the variance made up for by the other factor.
            double rarer = Math.min(chance, 1 - chance);
            double variance = count * rarer * (1 - rarer);
            double drawn = Math.min(
                    count,
                    PoissonQuantile.of(variance, normal) + Math.floor(count * rarer - variance + random.nextDouble()));
            return chance <= 0.5 ? drawn : count - drawn;
        }
        int successes = 0;
        for (int k = 0; k < count; k++) {
            successes += random.nextDouble() < chance ? 1 : 0;
        }
        return successes;
    }
}
