package org.mora.solver.internal.integrate.paths;

import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Noise;
import org.mora.solver.internal.system.Past;
import org.mora.solver.internal.system.Quantity;

/** The model before the start, where all paths are the same. Each thread needs its own. */
public final class Prehistory {
    /** The times within a delay at which the history is checked, if it has more steps than this. */
    private static final int MOST_CHECKS = 1000;

    private final InitialCondition origin;
    private final Layout layout;
    private final Kernel history;
    private final double[] present;
    private final double[] earlier;

    public Prehistory(InitialCondition origin) {
        this.origin = origin;
        layout = origin.model().layout();
        history = origin.model().kernel(Quantity.HISTORY);
        present = origin.start().clone();
        earlier = origin.start().clone();
    }

    /** The array is reused. */
    public double[] state(double time) {
        return state(time, present);
    }

    public double read(int tap, double time) {
        return state(time, earlier)[layout.taps().get(tap).variable()];
    }

    public void evaluate(Kernel kernel, double time, double[] out) {
        kernel.evaluate(time, state(time), this::read, out);
    }

    /** Checks the rates and chances of the reactions that are under way at the start. */
    public void requireValidReactions(double step) {
        double[] lags = origin.model().lags();
        double[] values = new double[layout.limits().size()];
        Kernel limited = origin.model().kernel(Quantity.LIMITED);
        for (Noise.Jump jump : layout.noise().jumps()) {
            double lag = jump.lag() == Noise.AT_ONCE ? 0 : lags[jump.lag()];
            int points = (int) Math.min(MOST_CHECKS, Math.ceil(lag / step));
            for (int k = points; k > 0; k--) {
                double time = origin.from() - lag * k / points;
                evaluate(limited, time, values);
                allowed(jump.rate(), values, time);
                if (jump.chance() >= 0) {
                    allowed(jump.chance(), values, time);
                }
            }
        }
    }

    /** A rate or a chance of the history, once it is known to be in range. */
    public double allowed(int index, double[] values, double time) {
        Noise.Limit limit = layout.limits().get(index);
        if (!limit.allows(values[index])) {
            throw new InvalidInputException("in the history, at t = " + Numbers.show(time) + " ("
                    + Numbers.show(layout.variables(), state(time)) + "), " + limit.complaint(values[index]));
        }
        return values[index];
    }

    private double[] state(double time, double[] out) {
        if (!origin.steady()) {
            history.evaluate(time, origin.start(), Past.NONE, out);
        }
        return out;
    }
}
