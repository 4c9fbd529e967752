package org.mora.solver.internal.integrate.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mora.solver.ComputationException;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.integrate.paths.InitialCondition;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Past;
import org.mora.solver.internal.system.Quantity;

/** One path of a map: its present generation, and as many earlier ones as its lags reach. For one thread. */
final class MapPath implements Past {
    /** 160 MB for one path. */
    private static final long MOST_REMEMBERED = 20_000_000;

    private final BoundModel model;
    private final int n;
    private final int[] tapVariables;
    private final int[] tapLags;
    private final int slots;

    /** A ring of generations. */
    private final double[] remembered;

    private final boolean[] populations;

    /** The state, and then the values of the random variables. */
    private final double[] inputs;

    private final double[] next;
    private final Kernel map;
    private final MapEvents events;

    private long time;
    private int slot;

    /** With {@link Quantity#RANDOM_NEXT} as the law, the caller fills in the random variables before each step. */
    MapPath(InitialCondition origin, Quantity law) {
        model = origin.model();
        double[] start = origin.start();

        Layout layout = model.layout();
        n = layout.dimension();
        double[] lags = model.lags();
        tapVariables = layout.taps().stream().mapToInt(Layout.Tap::variable).toArray();
        tapLags = layout.taps().stream().mapToInt(tap -> (int) lags[tap.lag()]).toArray();
        slots = 1 + Arrays.stream(tapLags).max().orElse(0);
        if ((long) slots * n > MOST_REMEMBERED) {
            throw new InvalidInputException(
                    "a lag of " + (slots - 1) + " generations is too long to remember for " + n + " variables");
        }
        remembered = new double[slots * n];
        populations = layout.populations();
        inputs = new double[n + layout.randoms().size()];
        next = new double[n];
        map = model.kernel(law);
        events = new MapEvents(origin);
        Kernel history = model.kernel(Quantity.HISTORY);
        for (int age = 0; age < slots; age++) {
            System.arraycopy(start, 0, next, 0, n);
            if (age > 0 && !origin.steady()) {
                history.evaluate(origin.from() - age, start, Past.NONE, next);
            }
            System.arraycopy(next, 0, remembered, (slots - age) % slots * n, n);
        }
        System.arraycopy(start, 0, inputs, 0, n);
        time = (long) origin.from();
        applyEvents();
    }

    /** Another path from the same point, for the same thread. */
    MapPath(MapPath other) {
        model = other.model;
        n = other.n;
        tapVariables = other.tapVariables;
        tapLags = other.tapLags;
        slots = other.slots;
        populations = other.populations;
        remembered = other.remembered.clone();
        inputs = other.inputs.clone();
        next = other.next;
        map = other.map;
        events = other.events;
        time = other.time;
        slot = other.slot;
    }

    /** Whether the last step would have taken a population below zero. */
    boolean wasCut(int variable) {
        return populations[variable] && next[variable] < 0;
    }

    long time() {
        return time;
    }

    /** The state, followed by room for the random variables. The array is live. */
    double[] inputs() {
        return inputs;
    }

    int lagOf(int tap) {
        return tapLags[tap];
    }

    long eventsFired() {
        return events.fired();
    }

    void step() {
        map.evaluate((double) time, inputs, this, next);
        requireFinite(time + 1);
        time++;
        slot = slot + 1 == slots ? 0 : slot + 1;
        store();
        applyEvents();
    }

    @Override
    public double read(int tap, double when) {
        int at = slot - tapLags[tap];
        return remembered[(at < 0 ? at + slots : at) * n + tapVariables[tap]];
    }

    private void applyEvents() {
        for (int event = 0; event < events.count(); event++) {
            if (events.fire(event, time, inputs, this, next)) {
                requireFinite(time);
                store();
            }
        }
    }

    private void store() {
        for (int i = 0; i < n; i++) {
            inputs[i] = populations[i] && next[i] <= 0 ? 0 : next[i];
            remembered[slot * n + i] = inputs[i];
        }
    }

    private void requireFinite(long generation) {
        for (int i = 0; i < n; i++) {
            if (!Double.isFinite(next[i])) {
                throw failure(i, generation);
            }
        }
    }

    private ComputationException failure(int variable, long generation) {
        for (int tap = 0; tap < tapLags.length; tap++) {
            if (!Double.isFinite(read(tap, 0))) {
                return new ComputationException(
                        "the history of " + model.variables().get(tapVariables[tap]) + " is " + read(tap, 0)
                                + " at t = " + (time - tapLags[tap]) + "; it must be a finite number");
            }
        }
        List<String> names = new ArrayList<>(model.variables());
        model.layout().randoms().forEach(random -> names.add(random.name()));
        int shown = Arrays.stream(inputs, n, inputs.length).allMatch(value -> value == 0) ? n : inputs.length;
        boolean overflow = Double.isInfinite(next[variable]);
        return new ComputationException(
                overflow ? ComputationException.Kind.BLOW_UP : ComputationException.Kind.OTHER,
                names.get(variable) + (overflow ? " overflows" : " is not a number (NaN)")
                        + " in generation " + generation + ", which follows from "
                        + Numbers.show(names.subList(0, shown), Arrays.copyOf(inputs, shown))
                        + (overflow
                                ? ". The map grows without bound or divides by zero: stop earlier, or change the parameters"
                                : ". Look for 0/0, an overflow, or the root, logarithm or power of a negative number"));
    }
}
