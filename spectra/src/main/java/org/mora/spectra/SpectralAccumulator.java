package org.mora.spectra;

import java.util.Objects;
import org.mora.solver.InvalidInputException;
import org.mora.spectra.internal.data.AveragedSpectra;
import org.mora.spectra.internal.data.SegmentTransform;
import org.mora.spectra.internal.data.SpectralSums;

/**
 * Takes samples as they come and keeps only one segment of them. How they are cut into calls does not change the
 * result. Each thread needs its own.
 */
public final class SpectralAccumulator {
    private final Welch options;
    private final SegmentTransform transform;
    private final int hop;
    private final SpectralSums sums;
    private final double[][] held;
    private final double[] scratch;
    private final double[][] re;
    private final double[][] im;
    private int filled;
    private long samplesInSeries;
    private long longestSeries;
    private long segmentsInSeries;

    /** The squared correlations of the newest segment with the earlier ones, summed. */
    private double newestOverlap;

    /** The same over all pairs of segments. */
    private double allOverlap;

    SpectralAccumulator(Welch options, SegmentTransform transform, int channels) {
        this.options = options;
        this.transform = transform;
        hop = transform.length() - options.overlap();
        sums = new SpectralSums(channels, transform.bins());
        held = new double[channels][transform.length()];
        scratch = new double[transform.length()];
        re = new double[channels][transform.bins()];
        im = new double[channels][transform.bins()];
    }

    /** Adds the next sample: one value for each channel. */
    public void add(double... sample) {
        requireChannels(sample.length);
        for (int channel = 0; channel < held.length; channel++) {
            if (!Double.isFinite(sample[channel])) {
                throw notFinite(channel, 0, sample[channel]);
            }
            held[channel][filled] = sample[channel];
        }
        advance(1);
    }

    /** Adds the next {@code count} samples, which start at {@code chunk[channel][from]}. */
    public void add(double[][] chunk, int from, int count) {
        requireChannels(chunk.length);
        for (double[] channel : chunk) {
            Objects.checkFromIndexSize(from, count, channel.length);
        }
        int done = 0;
        while (done < count) {
            int taken = Math.min(count - done, scratch.length - filled);
            for (int channel = 0; channel < held.length; channel++) {
                requireFinite(channel, chunk[channel], from + done, taken);
                System.arraycopy(chunk[channel], from + done, held[channel], filled, taken);
            }
            advance(taken);
            done += taken;
        }
    }

    /** Starts another, independent series. No segment spans two series; samples that fill none are left out. */
    public void nextSeries() {
        filled = 0;
        samplesInSeries = 0;
        segmentsInSeries = 0;
        newestOverlap = 0;
    }

    /** Adds the whole segments of an accumulator with the same options, taking its series as independent. */
    public void merge(SpectralAccumulator other) {
        if (!options.sameAs(other.options) || held.length != other.held.length) {
            throw new InvalidInputException("only spectra with the same options and channels can be merged");
        }
        sums.merge(other.sums);
        allOverlap += other.allOverlap;
        longestSeries = Math.max(longestSeries, other.longestSeries);
    }

    /** The number of whole segments so far. */
    public long segments() {
        return sums.count();
    }

    /** The estimate from the whole segments so far. More samples may be added afterwards. */
    public SpectralEstimate estimate() {
        double count = sums.count();
        if (count == 0) {
            throw options.tooShort(longestSeries);
        }
        double freedom = 2 * count * count / (count + 2 * allOverlap);
        return new AveragedSpectra(sums.snapshot(), scratch.length, options.interval(), freedom, 1, false);
    }

    private void advance(int count) {
        filled += count;
        samplesInSeries += count;
        longestSeries = Math.max(longestSeries, samplesInSeries);
        if (filled < scratch.length) {
            return;
        }
        filled -= hop;
        for (int channel = 0; channel < held.length; channel++) {
            transform.apply(held[channel], scratch, re[channel], im[channel]);
            System.arraycopy(held[channel], hop, held[channel], 0, filled);
        }
        sums.add(re, im);
        if (segmentsInSeries > 0) {
            double correlation = transform.correlation(segmentsInSeries * hop);
            newestOverlap += correlation * correlation;
            allOverlap += newestOverlap;
        }
        segmentsInSeries++;
    }

    private void requireChannels(int count) {
        if (count != held.length) {
            throw new InvalidInputException("there are " + held.length + " channels, but values came for " + count);
        }
    }

    private void requireFinite(int channel, double[] values, int from, int count) {
        for (int i = from; i < from + count; i++) {
            if (!Double.isFinite(values[i])) {
                throw notFinite(channel, i - from, values[i]);
            }
        }
    }

    private InvalidInputException notFinite(int channel, int ahead, double value) {
        return new InvalidInputException("sample " + (samplesInSeries + ahead) + " of channel " + channel + " is "
                + value + " (both count from 0); Welch's method needs a finite value at every time");
    }
}
