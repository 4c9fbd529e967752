package org.mora.spectra.internal.data;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mora.solver.InvalidInputException;
import org.mora.spectra.SpectralEstimate;

/** Averages the segments of timed samples as they come: by FFT where the times are even, else by Lomb-Scargle. */
final class Averager {
    private static final int OVERSAMPLING = 4;

    private final Segments segments;
    private final Sampling sampling;
    private final boolean mirrored;
    private final List<SegmentTransform> tapers;

    /** The number of even samples whose FFT has the same frequencies. */
    private final int gridLength;

    private final SpectralSums sums;
    private final double[] times;
    private final double[][] held;
    private final double[] scratch;
    private final double[][] re;
    private final double[][] im;
    private @Nullable LombTransform lomb;
    private int filled;
    private long count;
    private long unevenCount;

    /** If {@code mirrored}, the samples come newest first, with their times negated. */
    Averager(Segments segments, Sampling sampling, int channels, boolean mirrored) {
        this.segments = segments;
        this.sampling = sampling;
        this.mirrored = mirrored;
        int length = segments.length();
        double wanted = length * sampling.stretch() * (segments.fitted() ? OVERSAMPLING : 1);
        if (8 * wanted * ((double) channels * channels + 3.0 * channels + 4 * segments.taperCount() + 8)
                        > Runtime.getRuntime().maxMemory()
                || wanted > 1 << 27) {
            throw new InvalidInputException("the spectra of " + channels + " series in segments of " + length
                    + " samples do not fit in memory; use fewer series or a shorter segment");
        }
        gridLength = sampling.even() ? (int) wanted : 2 * (int) Math.max(1, Math.round(wanted / 2));
        tapers = segments.tapers();
        sums = new SpectralSums(channels, gridLength / 2 + 1);
        times = new double[length];
        held = new double[channels][length];
        scratch = new double[length];
        re = new double[channels][gridLength / 2 + 1];
        im = new double[channels][gridLength / 2 + 1];
    }

    Averager addAll(double[] at, double[]... channels) {
        double[] row = new double[channels.length];
        for (int i = 0; i < at.length; i++) {
            for (int channel = 0; channel < row.length; channel++) {
                row[channel] = channels[channel][i];
            }
            add(at[i], row);
        }
        return this;
    }

    void add(double time, double[] row) {
        times[filled] = time;
        for (int channel = 0; channel < held.length; channel++) {
            held[channel][filled] = row[channel];
        }
        if (++filled == times.length) {
            transform();
            filled = segments.overlap();
            System.arraycopy(times, segments.hop(), times, 0, filled);
            for (double[] channel : held) {
                System.arraycopy(channel, segments.hop(), channel, 0, filled);
            }
        }
    }

    Segments segments() {
        return segments;
    }

    long count() {
        return count;
    }

    /** The number of segments whose times were not even. */
    long unevenCount() {
        return unevenCount;
    }

    /** The number of samples after the last whole segment. */
    int leftOver() {
        return filled - segments.overlap();
    }

    SpectralEstimate estimate() {
        double reach = segments.reach() * gridLength / times.length;
        return new AveragedSpectra(sums.snapshot(), gridLength, sampling.step(), degreesOfFreedom(), reach, false);
    }

    private void transform() {
        boolean even = sampling.fits(times);
        for (SegmentTransform taper : tapers) {
            if (even && !segments.fitted()) {
                for (int channel = 0; channel < held.length; channel++) {
                    taper.apply(held[channel], scratch, re[channel], im[channel]);
                }
            } else {
                if (lomb == null) {
                    lomb = new LombTransform(gridLength, sampling.step(), segments.detrend());
                }
                lomb.apply(taper, times, held, re, im);
            }
            for (int channel = 0; mirrored && channel < held.length; channel++) {
                double[] parts = im[channel];
                Arrays.setAll(parts, k -> -parts[k]);
            }
            sums.add(re, im);
        }
        count++;
        unevenCount += even ? 0 : 1;
    }

    /** Twice the squared mean over the variance, for white noise (Welch 1967), with every pair of tapers. */
    private double degreesOfFreedom() {
        double shared = 0;
        for (long apart = 1; apart < count && apart * segments.hop() < times.length; apart++) {
            for (SegmentTransform later : tapers) {
                for (SegmentTransform earlier : tapers) {
                    shared += (count - apart) * Math.pow(later.correlation(earlier, apart * segments.hop()), 2);
                }
            }
        }
        double terms = sums.count();
        return 2 * terms * terms / (terms + 2 * shared);
    }
}
