package org.mora.spectra.internal.data;

import java.util.Arrays;
import org.mora.solver.internal.Numbers;
import org.mora.spectra.Detrend;

/**
 * The Lomb-Scargle counterpart of {@link SegmentTransform}, with the same scaling. Its coefficients keep their phases,
 * so they give cross-spectra too (Schulz and Stattegger 1997).
 */
final class LombTransform {
    /** Nearer than this to lying on a line, the cosine and sine are one function, as at half the sampling rate. */
    private static final double DEGENERATE = 1e-8;

    private final double rate;
    private final double step;
    private final Detrend detrend;
    private final ScatteredTransform sums;
    private final double[] twiceRe;
    private final double[] twiceIm;

    /** For the frequencies k / (length·step), up to half the inverse step. */
    LombTransform(int length, double step, Detrend detrend) {
        this.rate = 1 / (length * step);
        this.step = step;
        this.detrend = detrend;
        sums = new ScatteredTransform(length / 2 + 1);
        twiceRe = new double[length / 2 + 1];
        twiceIm = new double[length / 2 + 1];
    }

    void apply(SegmentTransform taper, double[] times, double[][] channels, double[][] re, double[][] im) {
        double[] energy = new double[times.length];
        Arrays.setAll(energy, i -> taper.weight(i) * taper.weight(i));
        sums.apply(times, 2 * rate, energy, twiceRe, twiceIm);
        double scale = Math.sqrt(Sampling.spacing(times, 0, times.length) / step);
        for (int channel = 0; channel < channels.length; channel++) {
            double[] values = Trends.residuals(detrend, times, channels[channel]);
            for (int i = 0; i < values.length; i++) {
                values[i] *= scale * taper.weight(i);
            }
            sums.apply(times, rate, values, re[channel], im[channel]);
            if (taper.emptyAtZero()) {
                re[channel][0] = 0;
            }
        }
        for (int k = 0; k < twiceRe.length; k++) {
            whiten(k, re, im);
        }
    }

    /** Gives equal variance to the two components along Lomb's shifted axes, on which they are uncorrelated. */
    private void whiten(int k, double[][] re, double[][] im) {
        double imbalance = Numbers.modulus(twiceRe[k], twiceIm[k]);
        if (imbalance == 0 || imbalance > 1 - DEGENERATE) {
            return;
        }
        double along = 1 / Math.sqrt(1 + imbalance);
        double across = 1 / Math.sqrt(1 - imbalance);
        double direct = (along + across) / 2;
        double mirrored = (along - across) / (2 * imbalance);
        for (int channel = 0; channel < re.length; channel++) {
            double x = re[channel][k];
            double y = im[channel][k];
            re[channel][k] = direct * x + mirrored * (twiceRe[k] * x + twiceIm[k] * y);
            im[channel][k] = direct * y + mirrored * (twiceIm[k] * x - twiceRe[k] * y);
        }
    }
}
