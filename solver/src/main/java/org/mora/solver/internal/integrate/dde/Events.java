package org.mora.solver.internal.integrate.dde;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.ComputationException;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.Require;
import org.mora.solver.internal.integrate.dde.past.DelayedSystem;
import org.mora.solver.internal.integrate.dde.past.SmoothBands;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Quantity;

/** A model's events: when the timed ones are due, whether the conditional ones have come true, and what they do. */
final class Events {
    private static final int LONGEST_CASCADE = 100;

    /** Firings closer than this many roundings of the time cannot be told apart. */
    private static final double CROWDED = 1e3;

    /** A period below this share of the run would fire too often for the run to end. */
    private static final double SHORTEST_PERIOD = 1e-10;

    private final Layout layout;
    private final DelayedSystem system;
    private final SmoothBands bands;
    private final int firstBand;
    private final List<Layout.Event> events;
    private final @Nullable Kernel triggers;
    private final Kernel[] effects;
    private final double[] numbers;
    private final double[] periods;
    private final long[] multiples;
    private final double[] due;
    private final double[] lastFired;
    private final double[] after;
    private final boolean anyCondition;
    private double shortestInterval;
    private long fired;

    Events(BoundModel model, DelayedSystem system) {
        layout = model.layout();
        this.system = system;
        bands = system.bands;
        events = layout.events();
        int count = events.size();
        firstBand = bands.values.length - count;
        triggers = count == 0 ? null : model.kernel(Quantity.TRIGGERS);
        effects = IntStream.range(0, count)
                .mapToObj(k -> model.kernel(Quantity.EFFECT, k))
                .toArray(Kernel[]::new);
        numbers = new double[count];
        periods = new double[count];
        multiples = new long[count];
        due = new double[count];
        lastFired = new double[count];
        after = new double[model.dimension()];
        anyCondition = IntStream.range(0, count).anyMatch(this::isConditional);
        Arrays.fill(due, Double.POSITIVE_INFINITY);
        Arrays.fill(lastFired, Double.NEGATIVE_INFINITY);
    }

    /** Sets the clocks. A condition that holds from the start has not come true, so it does not fire. */
    void begin(double from, double to, double[] x, double slack) {
        evaluateTriggers(from, x);
        for (int k = 0; k < due.length; k++) {
            String text = events.get(k).text();
            if (isConditional(k)) {
                arm(k);
            } else if (events.get(k).trigger() == Layout.Trigger.AT_TIME) {
                due[k] = Require.finite("the time of '" + text + "'", numbers[k]) < from - slack
                        ? Double.POSITIVE_INFINITY
                        : numbers[k];
            } else {
                periods[k] = Require.between(
                        "the period of '" + text + "'",
                        numbers[k],
                        Math.max(SHORTEST_PERIOD * (to - from), CROWDED * slack),
                        1e300);
                multiples[k] = (long) Math.floor((from + slack) / periods[k]);
                schedule(k);
            }
        }
    }

    boolean anyCondition() {
        return anyCondition;
    }

    double nextDue() {
        double next = Double.POSITIVE_INFINITY;
        for (double time : due) {
            next = Math.min(next, time);
        }
        return next;
    }

    /** Puts the conditions' numbers among the watched ones. */
    void watch(double t, double[] x) {
        if (anyCondition) {
            evaluateTriggers(t, x);
        }
    }

    /** Applies every event that happens now, in the order written and then those they set off. Says whether any did. */
    boolean fire(double t, double[] x, double slack) {
        long before = fired;
        shortestInterval = Double.POSITIVE_INFINITY;
        for (int round = 0; round < LONGEST_CASCADE; round++) {
            long beforeRound = fired;
            // All that hold at this moment fire, even if an earlier one undoes the condition of a later one.
            watch(t, x);
            for (int k = 0; k < due.length; k++) {
                if (isConditional(k) ? hasComeTrue(k, t, round > 0, slack) : isDue(k, t, slack)) {
                    apply(k, t, x);
                }
            }
            if (fired == beforeRound) {
                return fired > before;
            }
        }
        throw new ComputationException("at t = " + Numbers.show(t, 9) + " events keep setting each other off, with "
                + Numbers.show(layout.variables(), x)
                + ". Make each event end its own condition without raising another's");
    }

    private boolean isDue(int k, double t, double slack) {
        if (due[k] > t + slack) {
            return false;
        }
        schedule(k);
        return true;
    }

    private boolean hasComeTrue(int k, double t, boolean byJump, double slack) {
        int band = firstBand + k;
        boolean left = bands.isOutside(band, numbers[k]);
        boolean wasZero = bands.lower[band] == 0;
        arm(k);
        double interval = t - lastFired[k];
        boolean rising = events.get(k).trigger() == Layout.Trigger.RISING;
        // A bounce starts a rounding error beyond its threshold; coming back over it is no second crossing.
        boolean crossed = !wasZero && (!byJump || numbers[k] == 0) && interval > CROWDED * slack;
        if (!left || !(rising ? numbers[k] > 0 : crossed)) {
            return false;
        }
        if (!byJump && interval < 10 * CROWDED * slack) {
            throw new ComputationException(
                    "at t = " + Numbers.show(t, 9) + " the event '"
                            + events.get(k).text()
                            + "' fires ever faster, so the solution cannot go past this time. Add a state of rest, or let the event move the state clear of its condition");
        }
        lastFired[k] = t;
        shortestInterval = byJump ? shortestInterval : Math.min(shortestInterval, interval);
        return true;
    }

    private void apply(int k, double t, double[] x) {
        system.evaluate(effects[k], t, x, after);
        if (!Numbers.allFinite(after)) {
            throw new ComputationException("at t = " + Numbers.show(t, 9) + " the event '"
                    + events.get(k).text() + "' gives " + Numbers.show(layout.variables(), after) + " from "
                    + Numbers.show(layout.variables(), x) + ". Check its formulas");
        }
        for (int i = 0; i < x.length; i++) {
            x[i] = layout.populations()[i] ? Math.max(0, after[i]) : after[i];
        }
        fired++;
    }

    private void schedule(int k) {
        double time = ++multiples[k] * periods[k];
        due[k] = periods[k] == 0 ? Double.POSITIVE_INFINITY : Numbers.tidy(time, Math.abs(time));
    }

    private void arm(int k) {
        bands.enclose(firstBand + k, Layout.Shape.JUMP);
    }

    private void evaluateTriggers(double t, double[] x) {
        if (triggers != null) {
            system.evaluate(triggers, t, x, numbers);
        }
        for (int k = 0; k < numbers.length; k++) {
            bands.values[firstBand + k] = isConditional(k) ? numbers[k] : Double.NaN;
        }
    }

    private boolean isConditional(int k) {
        Layout.Trigger trigger = events.get(k).trigger();
        return trigger == Layout.Trigger.RISING || trigger == Layout.Trigger.CROSSING;
    }

    /** The least time since its previous firing among the conditional events that have just fired. */
    double shortestInterval() {
        return shortestInterval;
    }

    long fired() {
        return fired;
    }
}
