package org.mora.solver.internal.bifurcation.orbits;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.Range;
import org.mora.solver.internal.steady.equilibria.ConservedTotals;
import org.mora.solver.internal.steady.equilibria.Scales;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Structure;

/**
 * A model, the parameter that varies if any, and the coordinates in which its orbits are computed.
 *
 * @param logarithmic the variables whose coordinate is their logarithm, which keeps every digit of a deep trough
 * @param typical a size for each variable, for one that does not move
 */
record OrbitCoordinates(
        BoundModel model, @Nullable Range range, boolean[] logarithmic, double[] typical, ConservedTotals totals) {
    /** A value below this share of its typical size is a zero that rounding has left positive. */
    private static final double ROUNDING = 1e-14;

    /** A value below this share of it says nothing of the variable's size. */
    private static final double NEGLIGIBLE = 1e-9;

    /** A trough this far below the peak would lose its digits in the variable itself. */
    private static final double DEEP_TROUGH = 1e-6;

    /** Errors count against the range of a variable, but against no less than this share of its size. */
    private static final double LEAST_RANGE = 1e-2;

    /** A one-sided difference's relative step: a little above the square root of rounding. */
    private static final double DIFFERENCE = 1e-7;

    /** That step is relative to the parameter, within this factor of the range's width. */
    private static final double FROM_WIDTH = 1e3;

    /** For orbits near one that lies between these bounds. */
    static OrbitCoordinates around(BoundModel model, @Nullable Range range, double[] low, double[] high) {
        Structure structure = model.structure();
        double[] typical = Scales.typical(model);
        boolean[] logarithmic = new boolean[low.length];
        for (int i = 0; i < low.length; i++) {
            logarithmic[i] = low[i] > 0
                    && high[i] > ROUNDING * typical[i]
                    && (structure.isKeptNonNegative(i) || structure.keepsSign(i) || low[i] < DEEP_TROUGH * high[i]);
        }
        return new OrbitCoordinates(model, range, logarithmic, typical, OrbitStabilisation.totals(model, range));
    }

    int dimension() {
        return logarithmic.length;
    }

    /** Large systems take a lower degree, since the work grows with its cube. */
    CollocationBasis basis() {
        return new CollocationBasis(dimension() <= 10 ? 6 : 5);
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
        double size = DIFFERENCE * Math.max(width() / FROM_WIDTH, Math.min(Math.abs(parameter), FROM_WIDTH * width()));
        return range == null || parameter < (range.from() + range.to()) / 2 ? size : -size;
    }

    boolean isNegligible(int variable, double value) {
        return Math.abs(value) <= NEGLIGIBLE * typical[variable];
    }

    /** A value's size, or the typical one if it has none. */
    double size(int variable, double value) {
        return isNegligible(variable, value) ? typical[variable] : Math.abs(value);
    }

    double value(int variable, double coordinate) {
        return logarithmic[variable] ? Math.exp(coordinate) : coordinate;
    }

    /** The derivative of a value by its coordinate. */
    double slope(int variable, double value) {
        return logarithmic[variable] ? value : 1;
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
    double[] scales(Profile orbit) {
        double[] scales = new double[dimension()];
        for (int i = 0; i < scales.length; i++) {
            double size = orbit.magnitude(i);
            boolean zero = LEAST_RANGE * size < ROUNDING * typical[i];
            scales[i] = logarithmic[i] ? 1 : zero ? typical[i] : Math.max(orbit.range(i), LEAST_RANGE * size);
        }
        return scales;
    }
}
