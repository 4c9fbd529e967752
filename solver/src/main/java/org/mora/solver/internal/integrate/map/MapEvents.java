package org.mora.solver.internal.integrate.map;

import java.util.List;
import org.mora.solver.internal.Require;
import org.mora.solver.internal.integrate.paths.InitialCondition;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Feature;
import org.mora.solver.internal.system.Generations;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Needs;
import org.mora.solver.internal.system.Past;
import org.mora.solver.internal.system.Quantity;

/** The timed events of a map. Each acts on a generation as soon as that has been worked out. */
final class MapEvents {
    private static final Needs NEEDS = Needs.refusing(
            "the event '{it}' waits for a crossing, which a map jumps over. Put the condition into the map, as in: next x = if(x > 1, 0, 2*x)",
            Feature.CONDITIONAL_EVENT);

    private final long from;
    private final long[] times;
    private final boolean[] periodic;
    private final Kernel[] effects;
    private long fired;

    MapEvents(InitialCondition origin) {
        BoundModel model = origin.model();
        from = (long) origin.from();
        List<Layout.Event> events = origin.events();
        times = new long[events.size()];
        periodic = new boolean[times.length];
        effects = new Kernel[times.length];
        NEEDS.check(model);
        double[] triggers = new double[times.length];
        if (times.length > 0) {
            model.kernel(Quantity.TRIGGERS).evaluate(origin.from(), origin.start(), Past.NONE, triggers);
        }
        for (int k = 0; k < times.length; k++) {
            periodic[k] = events.get(k).trigger() == Layout.Trigger.EVERY;
            String what = (periodic[k] ? "the period" : "the time") + " of the event '"
                    + events.get(k).text() + "'";
            times[k] = Generations.whole(what, periodic[k] ? Require.positive(what, triggers[k]) : triggers[k]);
            effects[k] = model.kernel(Quantity.EFFECT, k);
        }
    }

    int count() {
        return times.length;
    }

    long fired() {
        return fired;
    }

    /** If the event is due, writes the state after it. */
    boolean fire(int event, long time, double[] state, Past past, double[] after) {
        if (periodic[event] ? time == from || time % times[event] != 0 : time != times[event]) {
            return false;
        }
        effects[event].evaluate((double) time, state, past, after);
        fired++;
        return true;
    }
}
