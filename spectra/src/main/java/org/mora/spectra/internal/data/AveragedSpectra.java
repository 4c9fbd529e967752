package org.mora.spectra.internal.data;

import java.util.Objects;
import java.util.OptionalDouble;
import org.mora.solver.InvalidInputException;
import org.mora.spectra.SpectralEstimate;

/**
 * Gives sums of transformed segments their units. This is the only place that does.
 *
 * @param reach within this many bins of either end, a coefficient mixes with its mirror image
 */
public record AveragedSpectra(
        SpectralSums sums, int length, double interval, double degreesOfFreedom, double reach, boolean twoSided)
        implements SpectralEstimate {

    @Override
    public int channels() {
        return sums.channels();
    }

    @Override
    public int bins() {
        return length / 2 + 1;
    }

    @Override
    public long segments() {
        return sums.count();
    }

    @Override
    public double degreesOfFreedom(int bin) {
        double fromEnd = Math.min(Objects.checkIndex(bin, bins()), length / 2.0 - bin);
        return degreesOfFreedom / (1 + Math.max(0, 1 - fromEnd / reach));
    }

    @Override
    public double frequency(int bin) {
        return (twoSided ? 2 * Math.PI : 1) * Objects.checkIndex(bin, bins()) / (length * interval);
    }

    @Override
    public double power(int channel, int bin) {
        return crossReal(channel, channel, bin);
    }

    @Override
    public double crossReal(int a, int b, int bin) {
        return scale(bin) * sums.meanRe(a, b, bin);
    }

    @Override
    public double crossImaginary(int a, int b, int bin) {
        return scale(bin) * sums.meanIm(a, b, bin);
    }

    @Override
    public OptionalDouble coherence(int a, int b, int bin) {
        if (segments() < 2) {
            throw new InvalidInputException("the data fill only one segment of " + length
                    + " samples, and the coherence of one segment is 1 whatever the data; use a shorter segment");
        }
        return CrossSpectrum.coherence(
                sums.meanRe(a, b, bin), sums.meanIm(a, b, bin), sums.meanRe(a, a, bin), sums.meanRe(b, b, bin));
    }

    @Override
    public OptionalDouble phase(int a, int b, int bin) {
        return CrossSpectrum.phase(sums.meanRe(a, b, bin), sums.meanIm(a, b, bin));
    }

    @Override
    public SpectralEstimate angular() {
        return new AveragedSpectra(sums, length, interval, degreesOfFreedom, reach, true);
    }

    /** A one-sided density takes in the negative frequency too, except where that is the same one. */
    private double scale(int bin) {
        return twoSided || bin == 0 || 2 * bin == length ? interval : 2 * interval;
    }
}
