package org.mora.cli.plot;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/** The extent of an axis in positions: the values themselves, or their decimal logarithms. */
record Scale(double from, double to, boolean logarithmic) {

    /** Leaves room to subtract positions and add margins without overflow. */
    private static final double LARGEST = 1e300;

    /** A relative extent below this is rounding, and is drawn as a constant. */
    private static final double NARROWEST = 1e-11;

    /** About what a double resolves below its largest value. */
    private static final double DECADES = 14;

    /** Covers the data, with a margin (a share of their extent) at each end that was not fixed. */
    static Scale covering(AxisRequest axis, DoubleStream data, double margin) {
        boolean log = axis.logarithmic;
        DoubleSummaryStatistics seen =
                data.map(v -> position(v, log)).filter(Double::isFinite).summaryStatistics();
        double fixedFrom = position(axis.from, log);
        double fixedTo = position(axis.to, log);
        double low = seen.getCount() == 0 ? 0 : seen.getMin();
        double high = seen.getCount() == 0 ? 1 : seen.getMax();
        // A zero that rounding has made 1e-40 must not flatten the rest.
        low = Double.isNaN(fixedFrom) ? (log ? Math.max(low, high - DECADES) : low) : fixedFrom;
        high = Double.isNaN(fixedTo) ? Math.max(low, high) : fixedTo;
        low = Math.min(low, high);
        double size = Math.max(Math.abs(low), Math.abs(high));
        if (high - low <= Math.max(NARROWEST * (log ? Math.max(size, 1) : size), 1 / LARGEST)) {
            double half = log ? 0.5 : size < 1 / LARGEST ? 1 : 0.1 * size;
            return new Scale(fixedFrom == 0 && Double.isNaN(fixedTo) ? 0 : low - half, high + half, log);
        }
        double pad = margin * (high - low);
        return new Scale(Double.isNaN(fixedFrom) ? low - pad : low, Double.isNaN(fixedTo) ? high + pad : high, log);
    }

    private static double position(double value, boolean log) {
        double position = log ? Math.log10(value) : value;
        return Math.abs(position) <= LARGEST ? position : Double.NaN;
    }

    /** NaN if the value cannot be shown. Values far outside are drawn in, as renderers fail on huge coordinates. */
    double position(double value) {
        double reach = 1000 * (to - from);
        return Math.max(from - reach, Math.min(to + reach, position(value, logarithmic)));
    }

    double[] positions(double[] values) {
        return Arrays.stream(values).map(this::position).toArray();
    }

    /** How far along the axis a position is, from 0 to 1. */
    double share(double position) {
        return (position - from) / (to - from);
    }
}
