package org.mora.solver.internal.bifurcation.orbits;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.Range;
import org.mora.solver.internal.steady.equilibria.Scales;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Past;
import org.mora.solver.internal.system.Quantity;

/**
 * A model, the parameter that varies if any, and the coordinates in which its orbits are computed.
 *
 * @param logarithmic the variables whose coordinate is their logarithm, which keeps every digit of a deep trough
 * @param typical a size for each variable, for one that does not move
 */
record Setting(BoundModel model, @Nullable Range range, boolean[] logarithmic, double[] typical, Pull pull) {
    /** For orbits near one that lies between these bounds. */
    static Setting around(BoundModel model, @Nullable Range range, double[] low, double[] high) {
        Layout layout = model.layout();
        int n = low.length;
        boolean[] logarithmic = new boolean[n];
        double[] typical = Scales.typical(model);
        Kernel drift = model.kernel(Quantity.DRIFT);
        Past past = (tap, time) ->
                (1.1 + 0.01 * tap) * high[Math.max(0, layout.taps().get(tap).variable())];
        double[] rates = new double[n];
        for (int i = 0; i < n; i++) {
            double[] x = new double[n];
            Arrays.setAll(x, j -> high[j] * (0.8 + 0.07 * Math.sin(j + 1.0)));
            x[i] = 1e-100 * high[i];
            drift.evaluate(0, x, past, rates);
            boolean perCapita = Math.abs(rates[i]) < 1e50 * x[i];
            // A zero that rounding has left positive is no population.
            logarithmic[i] = low[i] > 0
                    && high[i] > 1e-14 * typical[i]
                    && (layout.populations()[i] || perCapita || low[i] < 1e-6 * high[i]);
        }
        return new Setting(model, range, logarithmic, typical, Pull.of(model, range));
    }

    int dimension() {
        return logarithmic.length;
    }

    /** Large systems take a lower degree, since the work grows with its cube. */
    Basis basis() {
        return new Basis(dimension() <= 10 ? 6 : 5);
    }

    BoundModel modelAt(double parameter) {
        return range == null ? model : model.with(range.name(), parameter);
    }

    /** The size of a large change in the parameter. */
    double width() {
        return range == null ? 1 : Math.abs(range.to() - range.from());
    }

    /** A small change in the parameter, towards the middle of its range. */
    double nudge(double parameter) {
        double size = 1e-7 * Math.max(1e-3 * width(), Math.min(Math.abs(parameter), 1e3 * width()));
        return range == null || parameter < (range.from() + range.to()) / 2 ? size : -size;
    }

    double value(int variable, double coordinate) {
        return logarithmic[variable] ? Math.exp(coordinate) : coordinate;
    }

    double[] values(double[] coordinates) {
        return IntStream.range(0, dimension())
                .mapToDouble(i -> value(i, coordinates[i]))
                .toArray();
    }

    double[] coordinates(double[] values) {
        return IntStream.range(0, dimension())
                .mapToDouble(i -> logarithmic[i] ? Math.log(values[i]) : values[i])
                .toArray();
    }

    /** What each coordinate's errors are measured against. */
    double[] scales(Loop loop) {
        double[] scales = new double[dimension()];
        for (int i = 0; i < scales.length; i++) {
            double size = Math.max(loop.extremeNode(i, 1), -loop.extremeNode(i, -1));
            scales[i] =
                    logarithmic[i] ? 1 : size < 1e-12 * typical[i] ? typical[i] : Math.max(loop.range(i), 1e-2 * size);
        }
        return scales;
    }
}
