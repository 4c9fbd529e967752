package org.mora.spectra.internal.data;

import java.util.function.Consumer;
import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;

/**
 * Real FFTs of any length on the calling thread, with the digits and packing of {@link DoubleFFT_1D#realForward}.
 *
 * <p>That method hands long transforms to a pool whose threads keep the JVM from exiting, and its only switch is static,
 * so belongs to the host program. It is therefore used only where it takes mixed radices, which are never threaded.
 */
final class RealFft {
    /** JTransforms takes mixed radices while what these factors leave of the length is below the limit. */
    private static final int[] RADICES = {2, 3, 5};

    private static final int MIXED_RADIX_LIMIT = 211;

    private RealFft() {}

    /** A transform in place, which is safe to share between threads. */
    static Consumer<double[]> of(int length) {
        if (length >= 8 && Integer.bitCount(length) == 1) {
            SplitRadixFft fft = new SplitRadixFft(length);
            return values -> fft.realForward(values, 0);
        }
        return CommonUtils.getReminder(length, RADICES) < MIXED_RADIX_LIMIT
                ? new DoubleFFT_1D(length)::realForward
                : new Bluestein(length)::transform;
    }

    /** Bluestein's method (1970): a convolution with the chirp exp(πij²/n), padded to a power of two. */
    private static final class Bluestein {
        private final SplitRadixFft fft;
        private final double[] chirp;
        private final double[] chirpSpectrum;

        Bluestein(int n) {
            int padded = CommonUtils.nextPow2(2 * n - 1);
            fft = new SplitRadixFft(padded);
            chirp = new double[2 * n];
            chirpSpectrum = new double[2 * padded];
            for (int j = 0; j < n; j++) {
                double angle = Math.PI / n * (double) ((long) j * j % (2L * n));
                chirp[2 * j] = Math.cos(angle);
                chirp[2 * j + 1] = Math.sin(angle);
                for (int part = 0; part < 2; part++) {
                    chirpSpectrum[2 * j + part] = chirp[2 * j + part] / padded;
                    chirpSpectrum[2 * (-j & (padded - 1)) + part] = chirpSpectrum[2 * j + part];
                }
            }
            fft.sumWithMinusSign(chirpSpectrum, chirpSpectrum.length);
        }

        void transform(double[] values) {
            int n = chirp.length / 2;
            double[] z = new double[chirpSpectrum.length];
            for (int j = 0; j < n; j++) {
                z[2 * j] = values[j] * chirp[2 * j];
                z[2 * j + 1] = -values[j] * chirp[2 * j + 1];
            }
            fft.sumWithMinusSign(z, z.length);
            multiply(z, z.length, chirpSpectrum, 1);
            fft.sumWithPlusSign(z, 0, z.length);
            multiply(z, n + 1, chirp, -1);
            System.arraycopy(z, 0, values, 0, n);
            values[1] = z[n];
        }

        /** Multiplies the numbers that start before an index by the factors, or with sign −1 by their conjugates. */
        private static void multiply(double[] z, int end, double[] factors, double sign) {
            for (int at = 0; at < end; at += 2) {
                double re = factors[at];
                double im = sign * factors[at + 1];
                double product = z[at] * re - z[at + 1] * im;
                z[at + 1] = z[at] * im + z[at + 1] * re;
                z[at] = product;
            }
        }
    }
}
