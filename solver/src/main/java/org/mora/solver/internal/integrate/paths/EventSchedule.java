package org.mora.solver.internal.integrate.paths;

import java.util.List;
import java.util.stream.IntStream;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.Require;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Past;
import org.mora.solver.internal.system.Quantity;

/** A model's timed events. Each thread needs its own. */
public final class EventSchedule {
    /** Each firing treats the paths one by one, so more would take hours. */
    private static final double MOST_FIRINGS = 1e7;

    /** Times this many last places apart are the same, which covers the rounding of a multiple of a period. */
    private static final double SAME_TIME = 64;

    /** In units of that slack, so that successive firings are told apart. */
    private static final double SHORTEST_PERIOD = 1e3;

    private static final int CHECKED_FIRINGS = 1000;

    private final Layout layout;
    private final double from;
    private final double slack;
    /** Each event's time or period. */
    private final double[] numbers;

    private final Kernel[] effects;
    private final double[] after;

    public EventSchedule(InitialCondition origin, double to) {
        BoundModel model = origin.model();
        layout = model.layout();
        from = origin.from();
        slack = SAME_TIME * Math.ulp(Math.max(Math.abs(from), Math.abs(to)));
        numbers = new double[origin.events().size()];
        effects = new Kernel[numbers.length];
        after = new double[layout.dimension()];
        if (numbers.length > 0) {
            model.kernel(Quantity.TRIGGERS).evaluate(from, origin.start(), Past.NONE, numbers);
        }
        for (int k = 0; k < numbers.length; k++) {
            effects[k] = model.kernel(Quantity.EFFECT, k);
            String text = layout.events().get(k).text();
            if (repeats(k)) {
                Require.between(
                        "the period of '" + text + "'",
                        numbers[k],
                        Math.max((to - from) / MOST_FIRINGS, SHORTEST_PERIOD * slack),
                        1e300);
            } else if (isTimed(layout.events().get(k))) {
                Require.finite("the time of '" + text + "'", numbers[k]);
            } else {
                numbers[k] = Double.NEGATIVE_INFINITY;
            }
        }
    }

    /** The others wait for a condition, and are left to a {@link ConditionTracker}. */
    static boolean isTimed(Layout.Event event) {
        return event.trigger() == Layout.Trigger.AT_TIME || event.trigger() == Layout.Trigger.EVERY;
    }

    /** The time of the first event, which may be the start; infinite if there is none. */
    public double first() {
        return IntStream.range(0, numbers.length).anyMatch(k -> isDue(k, from)) ? from : after(from);
    }

    /** The time of the next event; infinite if there is none. */
    public double after(double time) {
        double next = Double.POSITIVE_INFINITY;
        for (int k = 0; k < numbers.length; k++) {
            double due = repeats(k) ? (Math.floor((time + slack) / numbers[k]) + 1) * numbers[k] : numbers[k];
            if (repeats(k) || due > time + slack) {
                next = Math.min(next, Numbers.tidy(due, Math.abs(due)));
            }
        }
        return next;
    }

    /** Applies the events of this time, in the order written. */
    public void fire(double time, double[] x, Past past) {
        for (int k = 0; k < numbers.length; k++) {
            if (isDue(k, time)) {
                effects[k].evaluate(time, x, past, after);
                for (int i = 0; i < x.length; i++) {
                    x[i] = layout.populations()[i] ? Math.max(0, after[i]) : after[i];
                }
            }
        }
    }

    /** Whether the events up to a time fall on steps of this length, as far as the first thousand show. */
    public boolean fits(double step, double to) {
        double time = first();
        for (int k = 0; k < CHECKED_FIRINGS && time <= to; k++, time = after(time)) {
            if (Steps.of(time - from, step).fraction() > 0) {
                return false;
            }
        }
        return true;
    }

    public List<String> notesOn(double step, double to) {
        return fits(step, to)
                ? List.of()
                : List.of("some events fall between steps of " + Numbers.show(step)
                        + ", and happen at the end of their step");
    }

    /** The highest number of firings of one event per time unit. */
    double frequency() {
        return IntStream.range(0, numbers.length)
                .filter(this::repeats)
                .mapToDouble(k -> 1 / numbers[k])
                .max()
                .orElse(0);
    }

    private boolean isDue(int k, double time) {
        return repeats(k)
                ? time > from + slack && Math.abs(Math.rint(time / numbers[k]) * numbers[k] - time) <= slack
                : Math.abs(numbers[k] - time) <= slack;
    }

    private boolean repeats(int k) {
        return layout.events().get(k).trigger() == Layout.Trigger.EVERY;
    }
}
