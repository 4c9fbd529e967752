package org.mora.cli.plot;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Viridis (van der Walt and Smith, CC0) over the bulk of a map's values. */
record ColourScale(Scale scale, boolean cutBelow, boolean cutAbove, boolean empty) {
    /** A tail is cut off only if it would take more than this share of the scale from the other cells. */
    private static final double MOST_STRETCH = 0.15;

    private static final int[] VIRIDIS = {
        0x440154, 0x482475, 0x414487, 0x355F8D, 0x2A788E, 0x21918C, 0x22A884, 0x44BF70, 0x7AD151, 0xBDDF26, 0xFDE725
    };

    /** The share of cells at each end that may be left off the scale. */
    private static final double TAIL = 0.01;

    static ColourScale of(MapCells.Heat heat) {
        Scale whole = Scale.covering(request(heat), Arrays.stream(heat.values()), 0);
        double[] sorted = Arrays.stream(heat.values())
                .filter(value -> !Double.isNaN(whole.position(value)))
                .sorted()
                .toArray();
        if (sorted.length == 0) {
            return new ColourScale(whole, false, false, true);
        }
        int last = sorted.length - 1;
        int tail = (int) (TAIL * sorted.length);
        double low = whole.position(sorted[tail]);
        double high = whole.position(sorted[last - tail]);

        double allowed = high > low ? MOST_STRETCH * (high - low) : Double.POSITIVE_INFINITY;
        double from = low - whole.position(sorted[0]) > allowed ? sorted[tail] : sorted[0];
        double to = whole.position(sorted[last]) - high > allowed ? sorted[last - tail] : sorted[last];
        Scale scale = Scale.covering(request(heat), DoubleStream.of(from, to), 0);
        return new ColourScale(
                scale, scale.position(sorted[0]) < scale.from(), scale.position(sorted[last]) > scale.to(), false);
    }

    private static AxisRequest request(MapCells.Heat heat) {
        AxisRequest request = new AxisRequest(heat.label());
        request.logarithmic = heat.logarithmic();
        request.fix(heat.from(), heat.to());
        return request;
    }

    /** Transparent where there is no value. A zero on a logarithmic scale is a value, below all others. */
    int argb(double value) {
        double position = value == 0 && scale.logarithmic() && !empty ? scale.from() : scale.position(value);
        return Double.isNaN(position) ? 0 : viridis(scale.share(position));
    }

    static int viridis(double share) {
        // 256 levels keep the embedded images small.
        double place = Math.rint(255 * Math.max(0, Math.min(1, share))) / 255 * (VIRIDIS.length - 1);
        int below = Math.min((int) place, VIRIDIS.length - 2);
        int argb = 0xFF000000;
        for (int shift = 0; shift < 24; shift += 8) {
            int from = (VIRIDIS[below] >> shift) & 0xFF;
            int to = (VIRIDIS[below + 1] >> shift) & 0xFF;
            argb |= (int) Math.round(from + (place - below) * (to - from)) << shift;
        }
        return argb;
    }
}
