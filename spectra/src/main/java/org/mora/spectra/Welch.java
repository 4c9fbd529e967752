package org.mora.spectra;

import org.jspecify.annotations.Nullable;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Require;
import org.mora.spectra.internal.data.SegmentTransform;
import org.mora.spectra.internal.data.Windows;

/**
 * Welch's estimate of spectra and cross-spectra from evenly spaced samples, with SciPy's conventions and defaults.
 * Immutable, and safe to share between threads.
 *
 * <pre>{@code
 * SpectralEstimate estimate = Welch.segment(256).interval(0.1).estimate(hares, lynxes);
 * }</pre>
 */
public final class Welch {
    private static final int LONGEST = 1 << 27;

    private final int length;
    private final int overlap;
    private final Window window;
    private final Detrend detrend;
    private final double interval;

    /** Made on first use, and shared by all the accumulators. */
    private @Nullable SegmentTransform transform;

    private Welch(int length, int overlap, Window window, Detrend detrend, double interval) {
        this.length = length;
        this.overlap = overlap;
        this.window = window;
        this.detrend = detrend;
        this.interval = interval;
    }

    /** Segments of this many samples, even or odd: half overlapping, Hann-tapered and without their means. */
    public static Welch segment(int samples) {
        Require.between("the number of samples in a segment", samples, 2, LONGEST);
        return new Welch(samples, samples / 2, Window.HANN, Detrend.CONSTANT, 1);
    }

    /** How many samples each segment shares with the next. */
    public Welch overlap(int samples) {
        Require.between("the overlap of segments of " + length + " samples", samples, 0, length - 1);
        return new Welch(length, samples, window, detrend, interval);
    }

    int overlap() {
        return overlap;
    }

    public Welch window(Window taper) {
        return new Welch(length, overlap, taper, detrend, interval);
    }

    public Welch detrend(Detrend removed) {
        return new Welch(length, overlap, window, removed, interval);
    }

    /** The time between samples; 1 by default. */
    public Welch interval(double time) {
        return new Welch(length, overlap, window, detrend, Require.positive("the time between samples", time));
    }

    double interval() {
        return interval;
    }

    /** The estimate from whole series of equal length, one for each channel. */
    public SpectralEstimate estimate(double[]... channels) {
        Require.atLeast("the number of channels", channels.length, 1);
        int samples = channels[0].length;
        for (int i = 1; i < channels.length; i++) {
            if (channels[i].length != samples) {
                throw new InvalidInputException("channel " + i + " has " + channels[i].length
                        + " samples and channel 0 has " + samples + "; all channels need the same times");
            }
        }
        if (samples < length) {
            throw tooShort(samples);
        }
        SpectralAccumulator accumulator = accumulator(channels.length);
        accumulator.add(channels, 0, samples);
        return accumulator.estimate();
    }

    /** An empty accumulator, for series that stream or that are many. */
    public SpectralAccumulator accumulator(int channels) {
        Require.atLeast("the number of channels", channels, 1);
        double bytes = 4.0 * length * ((double) channels * channels + 4.0 * channels + 10);
        if (bytes > Runtime.getRuntime().maxMemory()) {
            throw new InvalidInputException("the cross-spectra of " + channels + " channels with segments of " + length
                    + " samples do not fit in memory; use fewer channels or a shorter segment");
        }
        return new SpectralAccumulator(this, transform(), channels);
    }

    boolean sameAs(Welch other) {
        return length == other.length
                && overlap == other.overlap
                && window == other.window
                && detrend == other.detrend
                && interval == other.interval;
    }

    InvalidInputException tooShort(long samples) {
        return new InvalidInputException("a segment of " + length + " samples is longer than the series, which has "
                + samples + "; use a shorter segment");
    }

    private synchronized SegmentTransform transform() {
        if (transform == null) {
            transform = new SegmentTransform(Windows.weights(window, length), detrend);
        }
        return transform;
    }
}
