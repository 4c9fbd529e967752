package org.mora.solver.internal.integrate.jump;

import java.util.function.DoubleSupplier;
import org.mora.solver.internal.integrate.paths.InitialCondition;
import org.mora.solver.internal.integrate.paths.Prehistory;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Quantity;

/**
 * The products of one reaction that are under way at the start: a Poisson stream with the history's intensity, which
 * is taken as constant on each of many short cells.
 *
 * @param expected the expected number of arrivals up to the end of each cell
 */
public record PendingProducts(double from, double cell, double[] expected) {
    /** The midpoint rule then gives the expected number of a smooth history to about eight digits. */
    private static final int CELLS = 1 << 14;

    /** Leaves out what arrives after the end. */
    public static PendingProducts of(InitialCondition origin, ReactionChannel channel, double size, double to) {
        double length = Math.min(channel.lag(), to - origin.from());
        double[] expected = new double[length == 0 ? 0 : origin.steady() ? 1 : CELLS];
        double cell = length / Math.max(1, expected.length);
        Prehistory prehistory = new Prehistory(origin);
        Kernel kernel = origin.model().kernel(Quantity.LIMITED);
        double[] values = new double[origin.model().layout().limits().size()];
        double sum = 0;
        for (int k = 0; k < expected.length; k++) {
            double time = origin.from() - channel.lag() + (k + 0.5) * cell;
            prehistory.evaluate(kernel, time, values);
            double rate = prehistory.allowed(channel.rate(), values, time);
            sum += size * cell * rate * (channel.chance() < 0 ? 1 : prehistory.allowed(channel.chance(), values, time));
            expected[k] = sum;
        }
        return new PendingProducts(origin.from(), cell, expected);
    }

    double total() {
        return expected.length == 0 ? 0 : expected[expected.length - 1];
    }

    /** The expected number of arrivals up to a time. */
    public double expectedBy(double time) {
        double place = (time - from) / cell;
        if (!(place < expected.length)) {
            return total();
        }
        int k = (int) place;
        double before = k == 0 ? 0 : expected[k - 1];
        return before + (place - k) * (expected[k] - before);
    }

    /** Draws the times of arrival, in order. */
    void draw(DoubleSupplier exponential, Fifo arrivals) {
        int k = 0;
        for (double mass = exponential.getAsDouble(); mass < total(); mass += exponential.getAsDouble()) {
            while (expected[k] <= mass) {
                k++;
            }
            double before = k == 0 ? 0 : expected[k - 1];
            arrivals.add(from + cell * (k + (mass - before) / (expected[k] - before)));
        }
    }
}
