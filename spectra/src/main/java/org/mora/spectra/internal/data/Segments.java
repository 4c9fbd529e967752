package org.mora.spectra.internal.data;

import java.util.List;
import java.util.Locale;
import org.mora.solver.internal.Numbers;
import org.mora.spectra.Detrend;
import org.mora.spectra.Window;

/**
 * How a series is cut and tapered.
 *
 * @param bandwidth the time-bandwidth product of Slepian tapers, or 0 for the window
 * @param fitted whether even times too are transformed by Lomb-Scargle, on a finer grid
 */
record Segments(int length, int overlap, Window window, double bandwidth, Detrend detrend, boolean fitted) {
    static Segments hann(int length, Detrend detrend) {
        return new Segments(length, length / 2, Window.HANN, 0, detrend, false);
    }

    int hop() {
        return length - overlap;
    }

    int taperCount() {
        return bandwidth == 0 ? 1 : (int) (2 * bandwidth) - 1;
    }

    List<SegmentTransform> tapers() {
        List<double[]> weights = bandwidth == 0
                ? List.of(Windows.weights(window, length))
                : Slepian.tapers(length, bandwidth, taperCount());
        return weights.stream()
                .map(taper -> new SegmentTransform(taper, detrend))
                .toList();
    }

    /** The distance in bins over which coefficients are correlated. */
    double reach() {
        return bandwidth > 0 ? bandwidth : window == Window.RECTANGULAR ? 0.5 : 1;
    }

    String describe(long count) {
        String taper = bandwidth > 0
                ? taperCount() + " Slepian tapers (NW = " + Numbers.show(bandwidth) + ")"
                : window.name().toLowerCase(Locale.ROOT).replace('_', '-') + " window";
        return (count == 1 ? "one segment" : count + " segments") + " of " + length + " samples"
                + (count > 1 && overlap > 0 ? " that overlap by " + overlap : "") + ", " + taper;
    }
}
