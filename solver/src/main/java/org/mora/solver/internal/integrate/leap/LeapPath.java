package org.mora.solver.internal.integrate.leap;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.integrate.jump.WholeCounts;
import org.mora.solver.internal.integrate.paths.PathFailure;
import org.mora.solver.internal.integrate.paths.TrackedPath;
import org.mora.solver.internal.numerics.PoissonQuantile;
import org.mora.solver.internal.numerics.RandomStreams;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Past;

/**
 * One path of whole counts. A step has two halves. In each, the channels that change a scarce population fire one by
 * one, each by its own clock (Anderson 2007), while the rates of the others are summed over time; at the end those leap
 * by a Poisson count. In the second half, rates are taken at a state that has made the first half's leaps twice. That
 * is the weak trapezoidal rule, of second order in means and covariances (Anderson and Mattingly 2011; Hu, Li and Min
 * 2011). A stiff step has more parts instead, each of which ends in an {@link ImplicitLeap}.
 */
final class LeapPath implements TrackedPath {
    /** A population is scarce below this many of its largest jumps: no leap can then come near zero. */
    private static final double SCARCE = 50;

    /** It is also scarce if it could lose more than the inverse of this within an explicit step. */
    private static final double RESERVE = 1.5;

    /** Within a step, a population changes sides only beyond this factor, so that the two halves stay a pair. */
    private static final double HYSTERESIS = 2;

    /** Seconds of work for one path. A path that is on course for more ends once it has had the fewer. */
    private static final double MOST_JUMPS = 1e8;

    private static final double JUMPS_GRANTED = 2e6;

    private static final int JUMPS_BETWEEN_CHECKS = 1 << 16;

    /** Beyond this, sums of squares could overflow. */
    private static final double LARGEST = 1e140;

    /** A rate that is out of range by no more than this is at its edge. */
    private static final double ROUNDING = 1e-12;

    private final LeapBlock block;
    private final Layout layout;
    private final LeapChannel[] channels;
    private final int[] delayed;
    private final ProductQueue[] queues;
    private final int place;
    private final int number;
    private final double size;
    private final double individual;
    private final UniformRandomProvider random;

    /** Each channel has its own waiting times, so that runs with different steps share its jumps. */
    private final UniformRandomProvider[] clockStreams;

    private final double[] clocks;

    /** Counts of populations, and values of the other variables. */
    private final double[] amounts;

    private final double[] x;

    /** The last half's leaps, and the state that has made them twice. */
    private final double[] leaps;

    private final double[] ahead;
    private final Past pastOfAhead = this::readAhead;
    private final double[] limits;
    private final double[] rates;

    /** By channel, the rate that it would have if its reactants were there. */
    private final double[] lacking;

    private final double[] losses;
    private final boolean[] scarce;
    private final boolean[] exact;

    /** By channel, the expected firings of the present half's leap, and of both halves'. */
    private final double[] expected;

    private final double[] expectedInStep;
    private final double[] durations;
    private final double[] firings;
    private final ImplicitLeap.Path arrays;

    private double now;

    /** The middle of the present half, at which rates read the time and the past. */
    private double middle;

    private long jumps;
    private @Nullable String trouble;

    LeapPath(LeapBlock block, int place, int number) {
        LeapSource source = block.source;
        this.block = block;
        this.place = place;
        this.number = number;
        layout = source.model().layout();
        channels = source.channels();
        size = source.request().size();
        individual = 1 / size;
        delayed = IntStream.range(0, channels.length)
                .filter(j -> channels[j].isDelayed())
                .toArray();
        queues = new ProductQueue[channels.length];
        for (int j : delayed) {
            queues[j] = new ProductQueue(source, j);
        }
        random = RandomStreams.forChannel(source.request().seed(), number, channels.length);
        clockStreams = new UniformRandomProvider[channels.length];
        Arrays.setAll(
                clockStreams, j -> RandomStreams.forChannel(source.request().seed(), number, j));
        clocks = IntStream.range(0, channels.length)
                .mapToDouble(this::waitingTime)
                .toArray();
        x = source.origin().start().clone();
        amounts = new double[x.length];
        Arrays.setAll(amounts, i -> layout.populations()[i] ? Math.rint(x[i] * size) : x[i]);
        leaps = new double[x.length];
        ahead = new double[x.length];
        losses = new double[x.length];
        scarce = new boolean[x.length];
        limits = new double[layout.limits().size()];
        rates = new double[channels.length];
        lacking = new double[channels.length];
        exact = new boolean[channels.length];
        expected = new double[channels.length];
        expectedInStep = new double[channels.length];
        durations = new double[channels.length];
        firings = new double[channels.length];
        arrays = new ImplicitLeap.Path(amounts, ahead, pastOfAhead, expected, durations, random);
        now = source.origin().from();
        if (block.tracker != null) {
            block.tracker.start(place, this, now);
        }
    }

    /** What went wrong, if anything. */
    @Nullable
    String trouble() {
        return trouble;
    }

    void leap(long step, double from, double to) {
        Arrays.fill(expectedInStep, 0);
        double[] parts = block.source.parts();
        for (int part = 0; part < parts.length; part++) {
            part(2 * step + part, part, part == parts.length - 1 ? to : now + parts[part]);
        }
        if (block.tracker != null && trouble == null) {
            block.tracker.afterStep(place, this, from, to);
        }
    }

    /** Applies the timed events of this time. */
    void fire(double time) {
        System.arraycopy(x, 0, ahead, 0, x.length);
        block.events.fire(time, ahead, this);
        jumpTo(ahead);
        afterJump();
    }

    /** The number of the half step matters only to delayed products, which explicit steps alone have. */
    private void part(long half, int part, double end) {
        boolean first = part == 0 || block.implicit != null;
        double[][] draws = block.draws[part];
        if (first) {
            Arrays.fill(leaps, 0);
        }
        middle = (now + end) / 2;
        for (int j : delayed) {
            queues[j].open(half, now, end, draws[channels.length + j][place]);
        }
        evaluate(first, first ? 1 : HYSTERESIS);
        while (trouble == null && jumpBefore(end)) {
            afterJump();
            evaluate(first, HYSTERESIS);
            if (++jumps % JUMPS_BETWEEN_CHECKS == 0) {
                checkEffort();
            }
        }
        if (trouble != null) {
            return;
        }
        now = end;
        Arrays.fill(leaps, 0);
        for (int j = 0; j < channels.length; j++) {
            firings[j] = expected[j] > 0 ? PoissonQuantile.of(expected[j], draws[j][place]) : 0;
        }
        if (block.implicit != null) {
            block.implicit.correct(arrays, middle, draws, place, firings);
        }
        for (int j = 0; j < channels.length; j++) {
            durations[j] = 0;
            if (expected[j] > 0 || firings[j] > 0) {
                double count = block.implicit == null ? Math.min(firings[j], channels[j].room(amounts)) : firings[j];
                leapBy(channels[j].change(), count);
                if (channels[j].isDelayed()) {
                    queues[j].send(half, count, random);
                }
                expectedInStep[j] += expected[j];
                expected[j] = 0;
            }
        }
        for (int j : delayed) {
            leapBy(channels[j].later(), queues[j].takeRest());
        }
        block.continuous.release(draws, place, leaps);
        for (int i = 0; i < x.length; i++) {
            if (leaps[i] != 0) {
                set(i, layout.populations()[i] ? amounts[i] : amounts[i] + leaps[i]);
            }
        }
    }

    private void leapBy(int[] pairs, double count) {
        for (int k = 0; k < pairs.length; k += 2) {
            amounts[pairs[k]] += count * pairs[k + 1];
            leaps[pairs[k]] += count * pairs[k + 1];
        }
    }

    /** Works out the rates, and which channels are exact. Only a real state can fail, not an extrapolated one. */
    private void evaluate(boolean real, double hysteresis) {
        for (int i = 0; i < x.length; i++) {
            double moved = x[i] + leaps[i] * individual;
            ahead[i] = !layout.populations()[i] ? x[i] + leaps[i] : moved > 0 ? moved : 0;
            losses[i] = 0;
        }
        block.limits.evaluate(middle, ahead, pastOfAhead, limits);
        for (int k = 0; k < limits.length; k++) {
            double value = limits[k];
            if (!block.ranges[k].allows(value) && (real || !Double.isFinite(value)) && !(Math.abs(value) <= ROUNDING)) {
                fail(block.ranges[k].complaint(value));
            }
        }
        for (int j = 0; j < rates.length; j++) {
            rates[j] = size * channels[j].rate(limits);
            int[] change = channels[j].change();
            for (int k = 0; k < change.length; k += 2) {
                losses[change[k]] -= change[k + 1] < 0 ? change[k + 1] * rates[j] : 0;
            }
        }
        for (int i = 0; i < x.length; i++) {
            double plenty = SCARCE * block.largestJumps[i]
                    + (block.implicit == null ? RESERVE * losses[i] * block.source.step() : 0);
            scarce[i] = amounts[i] < (scarce[i] ? plenty * hysteresis : plenty / hysteresis);
        }
        for (int j = 0; j < rates.length; j++) {
            boolean possible = channels[j].hasReactants(amounts);
            exact[j] = !possible || isScarce(channels[j].change());
            lacking[j] = possible ? 0 : rates[j];
            rates[j] -= lacking[j];
        }
    }

    private boolean isScarce(int[] pairs) {
        for (int k = 0; k < pairs.length; k += 2) {
            if (scarce[pairs[k]]) {
                return true;
            }
        }
        return false;
    }

    /** Goes on to the next exact firing or arrival and makes it, or else to the end. */
    private boolean jumpBefore(double end) {
        double wait = end - now;
        int firing = -1;
        for (int j = 0; j < rates.length; j++) {
            if (exact[j] && clocks[j] < wait * rates[j]) {
                wait = clocks[j] / rates[j];
                firing = j;
            }
        }
        int arriving = -1;
        boolean single = false;
        for (int j : delayed) {
            double spread = isScarce(channels[j].later()) ? queues[j].waitForSpread(end - now, random) : wait;
            double due = Math.max(0, queues[j].nextSingle() - now);
            if (Math.min(spread, due) < wait) {
                wait = Math.min(spread, due);
                arriving = j;
                single = due < spread;
            }
        }
        pass(wait);
        if (arriving >= 0) {
            queues[arriving].takeOne(single);
            jumpBy(channels[arriving].later());
        } else if (firing >= 0) {
            clocks[firing] = waitingTime(firing);
            jumpBy(channels[firing].change());
            if (channels[firing].isDelayed()) {
                queues[firing].sendOne(now);
            }
        }
        return arriving >= 0 || firing >= 0;
    }

    private void pass(double duration) {
        for (int j = 0; j < rates.length; j++) {
            if (!exact[j]) {
                expected[j] += rates[j] * duration;
                durations[j] += duration;
            } else if (lacking[j] == 0) {
                clocks[j] -= rates[j] * duration;
            } else {
                block.visitor.dropped(channels[j].index(), lacking[j] * duration);
            }
        }
        block.continuous.accumulate(middle, ahead, pastOfAhead, duration);
        now += duration;
    }

    private double waitingTime(int channel) {
        return -Math.log(1 - clockStreams[channel].nextDouble());
    }

    private void jumpBy(int[] pairs) {
        for (int k = 0; k < pairs.length; k += 2) {
            set(pairs[k], amounts[pairs[k]] + pairs[k + 1]);
        }
    }

    private void afterJump() {
        if (block.tracker != null) {
            block.tracker.afterJump(place, this, now);
        }
    }

    private void set(int variable, double amount) {
        if (!(Math.abs(amount) <= LARGEST)) {
            fail(layout.variables().get(variable)
                    + (Double.isNaN(amount)
                            ? " becomes NaN. Look in its equation and the events for 0/0, or for a root, power or logarithm of a negative number"
                            : " grows without bound. Either the model blows up, or the step of "
                                    + Numbers.show(block.source.step()) + " is too long for it: try a shorter one"));
        }
        amounts[variable] = amount;
        x[variable] = layout.populations()[variable] ? amount / size : amount;
        if (amount == 0 && layout.populations()[variable]) {
            block.visitor.fell(variable, place, now);
        }
    }

    private void checkEffort() {
        PathFailure.stopIfInterrupted();
        double from = block.source.origin().from();
        if ((double) jumps > JUMPS_GRANTED + MOST_JUMPS * (now - from) / (block.source.end() - from)) {
            fail(
                    "the path has had " + Numbers.show((double) jumps, 2)
                            + " single jumps, and would take too long. A scarce population turns over very fast, or the model explodes; choose a shorter run, a larger size, or the method ssa");
        }
    }

    private void fail(String cause) {
        if (trouble == null) {
            trouble = PathFailure.describe(now, number, layout.variables(), x, cause);
        }
    }

    private double readAhead(int tap, double time) {
        return block.history.read(tap, time, place, middle, ahead);
    }

    @Override
    public double read(int tap, double time) {
        return block.history.read(tap, time, place, now, x);
    }

    @Override
    public double[] state() {
        return x;
    }

    @Override
    public void jumpTo(double[] after) {
        for (int i = 0; i < x.length; i++) {
            if (after[i] != x[i]) {
                double amount = layout.populations()[i] ? WholeCounts.afterEvent(after[i], size, random) : after[i];
                leaps[i] = 0;
                if (amount != amounts[i]) {
                    set(i, amount);
                }
            }
        }
    }

    @Override
    public double variance(double[] gradient) {
        double variance = block.continuous.variance(gradient);
        for (int j = 0; j < channels.length; j++) {
            variance += expectedInStep[j]
                    * (square(gradient, channels[j].change()) + square(gradient, channels[j].later()));
        }
        return variance;
    }

    private double square(double[] gradient, int[] pairs) {
        double change = 0;
        for (int k = 0; k < pairs.length; k += 2) {
            change += gradient[pairs[k]] * pairs[k + 1] / size;
        }
        return change * change;
    }
}
