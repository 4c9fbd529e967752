package org.mora.solver.internal.bifurcation.orbits;

import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Range;
import org.mora.solver.internal.steady.equilibria.ConservedTotals;
import org.mora.solver.internal.steady.equilibria.Scales;
import org.mora.solver.internal.steady.linear.SteadySystem;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Past;
import org.mora.solver.internal.system.Quantity;

/**
 * Makes the orbits of a model with conserved totals isolated, by a term that pulls each total back to its starting
 * value. It changes no orbit on which the totals hold, and no multiplier but each total's own, from 1 to nearly 0.
 *
 * @param totals each one's weights
 */
record Pull(List<double[]> totals) {
    static final Pull NONE = new Pull(List.of());

    /** The pull's rate times the period. */
    private static final double STRENGTH = 40;

    /** Refuses a total that holds only with those under way counted in, since the orbit would not know its value. */
    static Pull of(BoundModel own, @Nullable Range range) {
        BoundModel model =
                range == null ? own : own.with(range.name(), range.from() + 0.382 * (range.to() - range.from()));
        double[] typical = Scales.typical(model);
        Layout layout = model.layout();
        List<double[]> totals = List.copyOf(new TreeMap<>(
                        ConservedTotals.of(new SteadySystem(model), typical).weights())
                .values());
        double[] lags = model.lags();
        Past uneven = (index, time) -> {
            Layout.Tap tap = layout.taps().get(index);
            boolean now = tap.reach() == Layout.Reach.CONSTANT && lags[tap.lag()] == 0;
            return typical[Math.max(0, tap.variable())] * (now ? 1 : 1.2 + 0.1 * Math.sin(index));
        };
        double[] rates = new double[typical.length];
        model.kernel(Quantity.DRIFT).evaluate(0, typical, uneven, rates);
        for (double[] weights : totals) {
            double size = IntStream.range(0, rates.length)
                    .mapToDouble(i -> Math.abs(weights[i] * rates[i]))
                    .sum();
            if (Math.abs(Krylov.dot(weights, rates)) > 1e-8 * size) {
                throw new InvalidInputException("periodic orbits are not computed for " + model.name()
                        + ", which conserves a total that includes what is under way in a delay, so that its orbits are"
                        + " not isolated. Eliminate a variable by writing that total with an integral, or simulate it");
            }
        }
        return new Pull(totals);
    }

    /** How a total's excess changes the rate of each coordinate. Large variables take most of the change. */
    static double[] direction(double[] weights, Setting setting, double[] x, double period) {
        double[] direction = new double[x.length];
        double squares = 0;
        for (int i = 0; i < x.length; i++) {
            double size = setting.logarithmic()[i] ? x[i] : setting.typical()[i];
            direction[i] = weights[i] * size * (setting.logarithmic()[i] ? 1 : size);
            squares += weights[i] * size * weights[i] * size;
        }
        for (int i = 0; i < x.length; i++) {
            direction[i] *= -STRENGTH / (period * squares);
        }
        return direction;
    }
}
