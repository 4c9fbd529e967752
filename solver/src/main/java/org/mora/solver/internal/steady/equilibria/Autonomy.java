package org.mora.solver.internal.steady.equilibria;

import java.util.Arrays;
import java.util.List;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.steady.linear.SteadySystem;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Layout;

/** Checks that a model has equilibria to speak of. */
public final class Autonomy {
    private static final double[] TIMES = {0.0137, 0.37, 0.83, 1.7, 6.1, 12.9, 57.3, 211.7, 1234.5, 1.7e5, 3.1e9};

    private Autonomy() {}

    public static void require(BoundModel model) {
        Layout layout = model.layout();
        SteadySystem system = new SteadySystem(model);
        if (layout.has(Layout.Trait.TIME_DEPENDENT) || (layout.has(Layout.Trait.OPAQUE) && readsTime(system))) {
            throw new InvalidInputException(
                    model.name()
                            + " depends on the time t, so it has no equilibria. Replace the forcing by a constant, or simulate the model");
        }
        for (Layout.Event event : layout.events()) {
            if (event.trigger() == Layout.Trigger.EVERY) {
                throw new InvalidInputException("the event '" + event.text() + "' disturbs " + model.name()
                        + " for ever, so it has no equilibria. Remove the event, or simulate the model");
            }
        }
    }

    public static List<String> notes(Layout layout) {
        return layout.events().isEmpty()
                ? List.of()
                : List.of(
                        "the model's events are left out: equilibria and roots describe the equations between events");
    }

    private static boolean readsTime(SteadySystem system) {
        double[] x = Scales.irregular(Scales.typical(system.model()));
        double[] first = new double[x.length];
        double[] later = new double[x.length];
        system.residual(x, first);
        for (double time : TIMES) {
            system.residualAt(time, x, later);
            if (!Arrays.equals(first, later)) {
                return true;
            }
        }
        return false;
    }
}
