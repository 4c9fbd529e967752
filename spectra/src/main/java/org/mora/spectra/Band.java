package org.mora.spectra;

import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.Require;

/** The frequencies around a spectral peak whose share of the variance is the coherence. It is cut off at zero. */
public final class Band implements Serializable {
    private static final long serialVersionUID = 1;

    /** Ten per cent of the peak frequency on either side. */
    public static final Band DEFAULT = relative(0.1);

    private final double halfWidth;
    private final boolean relative;

    private Band(double halfWidth, boolean relative) {
        this.halfWidth = Require.positive("the half-width of the band", halfWidth);
        this.relative = relative;
    }

    /** A half-width as a fraction of the peak frequency, so that a peak at zero has an empty band. */
    public static Band relative(double fraction) {
        return new Band(fraction, true);
    }

    /** A half-width in the unit of frequency: radians per time unit for a model, cycles for an {@link Analysis}. */
    public static Band absolute(double halfWidth) {
        return new Band(halfWidth, false);
    }

    /** The lower end of the band around a peak. */
    public double from(double peak) {
        return Math.max(0, peak - reach(peak));
    }

    /** The upper end of the band around a peak. */
    public double to(double peak) {
        return peak + reach(peak);
    }

    private double reach(double peak) {
        return relative ? halfWidth * peak : halfWidth;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Band band && band.halfWidth == halfWidth && band.relative == relative;
    }

    @Override
    public int hashCode() {
        return Objects.hash(halfWidth, relative);
    }

    /** "±10%" or "±0.1". */
    @Override
    public String toString() {
        return "±" + (relative ? Numbers.show(100 * halfWidth) + "%" : Numbers.show(halfWidth));
    }
}
