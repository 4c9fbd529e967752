package org.mora.spectra.internal.data;

import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;

/**
 * FFTs whose length is a power of two, at least 8, by JTransforms' split-radix routines. It calls the serial ones
 * itself, for the reason given in {@link RealFft}. Safe to share between threads.
 */
final class SplitRadixFft {
    /** JTransforms never gives so few numbers to other threads, whatever its settings. */
    private static final int ALWAYS_SERIAL = 512;

    private final int length;
    private final int twiddles;
    private final int[] reversal;

    /** The twiddle factors, and then the cosines that turn a complex transform into a real one. */
    private final double[] table;

    SplitRadixFft(int length) {
        this.length = length;
        twiddles = length / 2;
        reversal = new int[4 + (int) Math.sqrt(length)];
        table = new double[twiddles + length / 4];
        CommonUtils.makewt(twiddles, reversal, table);
        CommonUtils.makect(length / 4, table, twiddles, reversal);
    }

    /** In place, from an offset, and packed as by {@link DoubleFFT_1D#realForward(double[], int)}. */
    void realForward(double[] values, int offset) {
        sumWithPlusSign(values, offset, length);
        CommonUtils.rftfsub(length, values, offset, length / 4, table, twiddles);
        double highest = values[offset] - values[offset + 1];
        values[offset] += values[offset + 1];
        values[offset + 1] = highest;
    }

    /** Undoes {@link #realForward}, but for a factor of half the length. */
    void realBackward(double[] values) {
        values[1] = 0.5 * (values[0] - values[1]);
        values[0] -= values[1];
        CommonUtils.rftfsub(length, values, 0, length / 4, table, twiddles);
        sumWithMinusSign(values, length);
    }

    /** Σ x_j exp(2πijk/n) in place, of this many real and imaginary parts in turn: the length, or twice that. */
    void sumWithPlusSign(double[] values, int offset, int parts) {
        if (parts <= ALWAYS_SERIAL) {
            CommonUtils.cftfsub(parts, values, offset, reversal, twiddles, table);
        } else {
            CommonUtils.cftf1st(parts, values, offset, table, twiddles - parts / 4);
            CommonUtils.cftrec4(parts, values, offset, twiddles, table);
            CommonUtils.bitrv2(parts, reversal, values, offset);
        }
    }

    /** The same with exp(−2πijk/n). */
    void sumWithMinusSign(double[] values, int parts) {
        if (parts <= ALWAYS_SERIAL) {
            CommonUtils.cftbsub(parts, values, 0, reversal, twiddles, table);
        } else {
            CommonUtils.cftb1st(parts, values, 0, table, twiddles - parts / 4);
            CommonUtils.cftrec4(parts, values, 0, twiddles, table);
            CommonUtils.bitrv2conj(parts, reversal, values, 0);
        }
    }
}
