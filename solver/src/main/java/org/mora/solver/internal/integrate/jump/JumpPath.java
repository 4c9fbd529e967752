package org.mora.solver.internal.integrate.jump;

import java.util.Arrays;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.integrate.paths.ConditionTracker;
import org.mora.solver.internal.integrate.paths.EventSchedule;
import org.mora.solver.internal.integrate.paths.InitialCondition;
import org.mora.solver.internal.integrate.paths.PathFailure;
import org.mora.solver.internal.integrate.paths.PathSource;
import org.mora.solver.internal.integrate.paths.TrackedPath;
import org.mora.solver.internal.numerics.RandomStreams;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Noise;
import org.mora.solver.internal.system.Past;
import org.mora.solver.internal.system.Quantity;

/**
 * One path, by Gillespie's direct method. Waiting times have no memory, so one is simply drawn anew whenever something
 * that was due comes first: a delayed product, a change in a delayed value, or an event (Bratsun et al. 2005). Rates
 * that change between jumps are thinned (Lewis and Shedler 1979).
 */
final class JumpPath implements TrackedPath {
    /** A few milliseconds. */
    private static final int EVENTS_BETWEEN_CHECKS = 1 << 16;

    /** The bound on a changing rate, over the larger of its values at a window's ends. It covers a bulge between them. */
    private static final double HEADROOM = 1.25;

    /** Every reaction makes a new bound, so a window need not reach far beyond the next one. */
    private static final double REACTIONS_PER_WINDOW = 4;

    /** A rate that is negative by no more than this is zero. */
    private static final double ROUNDING = 1e-12;

    private final ReactionNetwork network;
    private final int index;

    /** In the block, by which the visitor and the tracker know the path. */
    private final int place;

    private final PathSource.Visitor visitor;
    private final @Nullable ConditionTracker tracker;
    private final Layout layout;
    private final double size;
    private final ReactionChannel[] channels;
    private final int[] rates;
    private final Kernel kernel;
    private final EventSchedule schedule;
    private final XoShiRo256PlusPlus random;

    private final DelayedValues delayed;

    private final double[] counts;
    private final double[] x;
    private final double[] falls;
    private final double[] values;
    private final double[] cumulative;
    /** By channel, when its products arrive. */
    private final Fifo[] arrivals;

    private double now;
    /** The time of the next change, and whether it is a reaction or something that was due. */
    private double next;

    private boolean reacts;
    private double due;
    private double nextEvent;
    /** The total rate at which reactions are proposed. */
    private double bound;

    private boolean thinned;
    private long events;
    private @Nullable String trouble;

    JumpPath(
            ReactionNetwork network,
            long seed,
            int index,
            int place,
            PathSource.Visitor visitor,
            @Nullable ConditionTracker tracker) {
        this.place = place;
        this.visitor = visitor;
        this.tracker = tracker;
        this.network = network;
        this.index = index;
        InitialCondition origin = network.origin();
        layout = origin.model().layout();
        size = network.size();
        channels = network.channels();
        rates = Arrays.stream(channels).mapToInt(ReactionChannel::rate).toArray();
        kernel = origin.model().kernel(Quantity.LIMITED);
        schedule = new EventSchedule(origin, network.to());
        random = RandomStreams.forPath(seed, index);

        x = origin.start().clone();
        counts = Arrays.stream(x).map(value -> Math.rint(value * size)).toArray();
        falls = new double[x.length];
        Arrays.fill(falls, Double.POSITIVE_INFINITY);
        values = new double[layout.limits().size()];
        cumulative = new double[channels.length];
        delayed = new DelayedValues(network, x);
        arrivals = new Fifo[channels.length];
        for (int j = 0; j < arrivals.length; j++) {
            arrivals[j] = new Fifo();
            network.pending()[j].draw(this::exponential, arrivals[j]);
        }
        next = origin.from();
        nextEvent = schedule.first();
        if (tracker != null) {
            tracker.start(place, this, next);
        }
    }

    @Override
    public double[] state() {
        return x;
    }

    /** The past as a visitor sees it, at a time before the next jump. */
    Past pastAt(double time) {
        delayed.moveTo(time);
        return this;
    }

    /** When the variable first fell to zero; infinite if it has not. */
    double fall(int variable) {
        return falls[variable];
    }

    @Override
    public double read(int tap, double time) {
        return delayed.read(tap, time);
    }

    /** Takes every jump up to a time. Says what went wrong, if anything. */
    @Nullable
    String advance(double until) {
        while (next <= until && trouble == null) {
            now = next;
            if (reacts) {
                react();
            } else {
                settleWhatIsDue();
            }
            if (tracker != null) {
                tracker.afterJump(place, this, now);
            }
            propose();
            if ((++events & (EVENTS_BETWEEN_CHECKS - 1)) == 0) {
                checkEffort();
            }
        }
        return trouble;
    }

    private void propose() {
        double limit = due;
        bound = evaluate();
        thinned = now < network.forcedUntil();
        if (thinned) {
            double reach = Math.min(network.window(), REACTIONS_PER_WINDOW / (bound * size));
            limit = Math.min(limit, Math.max(Math.nextUp(now), now + reach));
            bound = HEADROOM * Math.max(bound, totalAt(limit));
        }
        double proposed = now + exponential() / (bound * size);
        reacts = proposed < limit;
        next = reacts ? proposed : limit;
        if (tracker != null) {
            double change = tracker.nextChange(place, this, now, Math.min(next, network.to()), network.window());
            reacts &= change > next;
            next = Math.min(next, change);
        }
    }

    private double exponential() {
        return -Math.log(1 - random.nextDouble());
    }

    private double evaluate() {
        kernel.evaluate(now, x, this, values);
        double total = 0;
        for (int j = 0; j < rates.length; j++) {
            double rate = values[rates[j]];
            if (rate >= 0 && rate <= Double.MAX_VALUE) {
                total += rate;
            } else if (!(Math.abs(rate) <= ROUNDING)) {
                fail(layout.limits().get(rates[j]).complaint(rate));
            }
            cumulative[j] = total;
        }
        return total;
    }

    /** The path may never get there in this state, so a rate that is out of range is no failure. */
    private double totalAt(double time) {
        kernel.evaluate(time, x, this, values);
        double total = 0;
        for (int rate : rates) {
            total += values[rate] > 0 && values[rate] <= Double.MAX_VALUE ? values[rate] : 0;
        }
        return total;
    }

    private void react() {
        if (thinned && evaluate() > bound) {
            fail("the rates change with time faster than a step of " + Numbers.show(network.window())
                    + " can bound them; choose a shorter step");
        }
        double drawn = random.nextDouble() * bound;
        int j = 0;
        while (j < cumulative.length && cumulative[j] <= drawn) {
            j++;
        }
        if (j == channels.length) {
            return;
        }
        ReactionChannel channel = channels[j];
        int[] taken = channel.taken();
        for (int k = 0; k < taken.length; k += 2) {
            if (counts[taken[k]] < taken[k + 1]) {
                visitor.dropped(j, 1);
                return;
            }
        }
        if (channel.chance() >= 0 && !succeeds(channel.chance())) {
            change(taken, -1);
        } else if (channel.lag() == 0) {
            change(channel.net(), 1);
        } else {
            change(taken, -1);
            double arrival = now + channel.lag();
            if (arrival <= network.to()) {
                arrivals[j].add(arrival);
                due = Math.min(due, arrival);
            }
        }
    }

    private boolean succeeds(int chance) {
        Noise.Limit limit = layout.limits().get(chance);
        if (!limit.allows(values[chance])) {
            fail(limit.complaint(values[chance]));
        }
        return random.nextDouble() < values[chance];
    }

    private void change(int[] pairs, int sign) {
        for (int k = 0; k < pairs.length; k += 2) {
            set(pairs[k], counts[pairs[k]] + sign * pairs[k + 1]);
        }
    }

    private void set(int variable, double count) {
        counts[variable] = count;
        x[variable] = count / size;
        if (count == 0) {
            falls[variable] = Math.min(falls[variable], now);
        }
        if (delayed.watches(variable)) {
            due = Math.min(due, delayed.remember(variable, now));
        }
    }

    private void settleWhatIsDue() {
        due = delayed.moveTo(now);
        for (int j = 0; j < arrivals.length; j++) {
            while (arrivals[j].peek() <= now) {
                arrivals[j].remove();
                change(channels[j].given(), 1);
            }
            due = Math.min(due, arrivals[j].peek());
        }
        if (nextEvent <= now) {
            fireEvents();
        }
        due = Math.min(due, nextEvent);
    }

    private void fireEvents() {
        double[] after = x.clone();
        schedule.fire(now, after, this);
        nextEvent = schedule.after(now);
        jumpTo(after);
    }

    @Override
    public void jumpTo(double[] after) {
        for (int i = 0; i < after.length; i++) {
            if (!(after[i] * size <= WholeCounts.MOST_INDIVIDUALS)) {
                fail("an event gives " + Numbers.show(layout.variables(), after) + ". Check its formulas");
                return;
            }
        }
        for (int i = 0; i < after.length; i++) {
            double count = after[i] == x[i] ? counts[i] : WholeCounts.afterEvent(after[i], size, random);
            if (count != counts[i]) {
                set(i, count);
            }
        }
    }

    private void checkEffort() {
        PathFailure.stopIfInterrupted();
        int waiting = delayed.longestQueue();
        for (Fifo queue : arrivals) {
            waiting = Math.max(waiting, queue.size());
        }
        if (events > network.mostEvents() || waiting > network.mostWaiting()) {
            fail(
                    "the path has had " + Numbers.show((double) events, 2) + " jumps, and now has "
                            + Numbers.show(bound * size, 2)
                            + " in a time unit. The model explodes, or grows too large to follow one by one; choose a shorter run or the method leap");
        }
    }

    private void fail(String cause) {
        if (trouble == null) {
            trouble = PathFailure.describe(now, index, layout.variables(), x, cause);
        }
    }
}
