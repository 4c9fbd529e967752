package org.mora.spectra.internal.data;

import java.util.Arrays;
import java.util.Objects;
import org.mora.solver.ComputationException;
import org.mora.solver.internal.Numbers;

/** Sums of conj(X_a)·X_b over transformed segments, for every pair of channels. */
public final class SpectralSums {
    private final int channels;

    /** Real parts on and above the diagonal; below it, the imaginary part of the mirrored entry. */
    private final double[][] sums;

    private long count;

    public SpectralSums(int channels, int bins) {
        this.channels = channels;
        sums = new double[channels * channels][bins];
    }

    int channels() {
        return channels;
    }

    public long count() {
        return count;
    }

    public void add(double[][] re, double[][] im) {
        for (int a = 0; a < channels; a++) {
            for (int b = a; b < channels; b++) {
                addProducts(sums[a * channels + b], re[a], re[b], 1, im[a], im[b]);
                if (b > a) {
                    addProducts(sums[b * channels + a], re[a], im[b], -1, im[a], re[b]);
                }
            }
        }
        count++;
    }

    public void merge(SpectralSums other) {
        for (int entry = 0; entry < sums.length; entry++) {
            for (int k = 0; k < sums[entry].length; k++) {
                sums[entry][k] += other.sums[entry][k];
            }
        }
        count += other.count;
    }

    /** A copy that later segments do not change. */
    public SpectralSums snapshot() {
        if (!Arrays.stream(sums).allMatch(Numbers::allFinite)) {
            throw new ComputationException("the samples are so large that their squares overflow; rescale them");
        }
        SpectralSums copy = new SpectralSums(channels, sums[0].length);
        copy.merge(this);
        return copy;
    }

    double meanRe(int a, int b, int bin) {
        return entry(Math.min(a, b), Math.max(a, b))[bin] / count;
    }

    double meanIm(int a, int b, int bin) {
        return Integer.signum(b - a) * entry(Math.max(a, b), Math.min(a, b))[bin] / count + 0.0;
    }

    private double[] entry(int row, int column) {
        return sums[Objects.checkIndex(row, channels) * channels + Objects.checkIndex(column, channels)];
    }

    private static void addProducts(double[] sum, double[] p, double[] q, double sign, double[] r, double[] s) {
        for (int k = 0; k < sum.length; k++) {
            sum[k] += p[k] * q[k] + sign * r[k] * s[k];
        }
    }
}
