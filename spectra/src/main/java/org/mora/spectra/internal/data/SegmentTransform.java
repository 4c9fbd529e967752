package org.mora.spectra.internal.data;

import java.util.Arrays;
import java.util.function.Consumer;
import org.mora.spectra.Detrend;

/**
 * Detrends, tapers and transforms segments of one length. The taper is given unit energy, so that the squared modulus
 * of a coefficient is the two-sided density for samples one time unit apart. Safe to share between threads.
 */
public final class SegmentTransform {

    private final double[] taper;
    private final Detrend detrend;
    private final boolean emptyAtZero;
    private final Consumer<double[]> fft;

    public SegmentTransform(double[] weights, Detrend detrend) {
        double norm = Math.sqrt(Arrays.stream(weights).map(w -> w * w).sum());
        this.taper = Arrays.stream(weights).map(w -> w / norm).toArray();
        this.detrend = detrend;
        emptyAtZero = detrend != Detrend.NONE && Arrays.stream(weights).allMatch(w -> w == weights[0]);
        fft = RealFft.of(weights.length);
    }

    public int length() {
        return taper.length;
    }

    double weight(int sample) {
        return taper[sample];
    }

    boolean emptyAtZero() {
        return emptyAtZero;
    }

    public int bins() {
        return taper.length / 2 + 1;
    }

    /** The correlation between coefficients of white noise in two segments that start this many samples apart. */
    public double correlation(long shift) {
        return correlation(this, shift);
    }

    /** The same when the earlier segment has another taper. */
    public double correlation(SegmentTransform earlier, long shift) {
        double sum = 0;
        for (int i = 0; i + shift < taper.length; i++) {
            sum += taper[i] * earlier.taper[(int) (i + shift)];
        }
        return sum;
    }

    /** Writes the coefficients at the frequencies k / length, from zero up to one half. */
    public void apply(double[] samples, double[] scratch, double[] re, double[] im) {
        int n = taper.length;
        prepare(samples, scratch);
        fft.accept(scratch);
        int last = n / 2;
        for (int k = 1; k < last; k++) {
            re[k] = scratch[2 * k];
            im[k] = scratch[2 * k + 1];
        }
        // What is left of a removed mean is rounding error, and must not pass for a signal.
        re[0] = emptyAtZero ? 0 : scratch[0];
        im[0] = 0;
        re[last] = n % 2 == 0 ? scratch[1] : scratch[n - 1];
        im[last] = n % 2 == 0 ? 0 : scratch[1];
    }

    private void prepare(double[] samples, double[] out) {
        int n = taper.length;
        // Measuring from the first sample keeps the digits of small changes on a large level.
        double origin = detrend == Detrend.NONE ? 0 : samples[0];
        double mean = detrend == Detrend.NONE ? 0 : sum(samples, origin) / n;
        if (detrend == Detrend.LINEAR) {
            double middle = (n - 1) / 2.0;
            double moment = 0;
            for (int i = 0; i < n; i++) {
                moment += (i - middle) * (samples[i] - origin);
            }
            double slope = 12 * moment / (n * ((double) n * n - 1));
            for (int i = 0; i < n; i++) {
                out[i] = (samples[i] - origin - mean - slope * (i - middle)) * taper[i];
            }
        } else {
            for (int i = 0; i < n; i++) {
                out[i] = (samples[i] - origin - mean) * taper[i];
            }
        }
    }

    /** Four running sums, since a single one waits for each addition. */
    private static double sum(double[] samples, double origin) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = 0;
        for (; i + 3 < samples.length; i += 4) {
            a += samples[i] - origin;
            b += samples[i + 1] - origin;
            c += samples[i + 2] - origin;
            d += samples[i + 3] - origin;
        }
        for (; i < samples.length; i++) {
            a += samples[i] - origin;
        }
        return a + b + c + d;
    }
}
