package org.mora.solver.internal.sdde;

import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Noise;
import org.mora.solver.internal.system.Past;
import org.mora.solver.internal.system.Quantity;

/** The model before the start, where all paths are the same. Each thread needs its own. */
final class Prehistory {
    private final Origin origin;
    private final Layout layout;
    private final Kernel history;
    private final double[] present;
    private final double[] earlier;

    Prehistory(Origin origin) {
        this.origin = origin;
        layout = origin.model().layout();
        history = origin.model().kernel(Quantity.HISTORY);
        present = origin.start().clone();
        earlier = origin.start().clone();
    }

    /** The array is reused. */
    double[] state(double time) {
        return state(time, present);
    }

    double read(int tap, double time) {
        return state(time, earlier)[layout.taps().get(tap).variable()];
    }

    void evaluate(Kernel kernel, double time, double[] out) {
        kernel.evaluate(time, state(time), this::read, out);
    }

    /** Checks the rates and chances of the reactions that are under way at the start. */
    void requireValidReactions(double step) {
        double[] lags = origin.model().lags();
        double[] values = new double[layout.limits().size()];
        Kernel limited = origin.model().kernel(Quantity.LIMITED);
        for (Noise.Jump jump : layout.noise().jumps()) {
            double lag = jump.lag() == Noise.AT_ONCE ? 0 : lags[jump.lag()];
            int points = (int) Math.min(1000, Math.ceil(lag / step));
            for (int k = points; k > 0; k--) {
                double time = -lag * k / points;
                evaluate(limited, time, values);
                requireAllowed(jump.rate(), values, time);
                if (jump.chance() >= 0) {
                    requireAllowed(jump.chance(), values, time);
                }
            }
        }
    }

    private void requireAllowed(int index, double[] values, double time) {
        Noise.Limit limit = layout.limits().get(index);
        if (!limit.allows(values[index])) {
            throw new InvalidInputException("in the history, at t = " + Numbers.show(time) + " ("
                    + Numbers.show(layout.variables(), state(time)) + "), " + limit.complaint(values[index]));
        }
    }

    private double[] state(double time, double[] out) {
        if (!origin.steady()) {
            history.evaluate(time, origin.start(), Past.NONE, out);
        }
        return out;
    }
}
