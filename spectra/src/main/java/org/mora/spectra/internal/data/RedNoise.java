package org.mora.spectra.internal.data;

import java.util.Random;

/** Noise whose correlation falls as exp(−rate·lag): an AR(1) process, at any times. */
record RedNoise(double variance, double rate) {
    /** Neighbours whose mean squared difference is this share of that of unrelated values are taken to be unrelated. */
    private static final double WHITE = 0.999;

    /** The relative change that ends the fit, far below the sampling error of the rate. */
    private static final double TOLERANCE = 1e-4;

    /** Fitted to a series with no mean. */
    static RedNoise fit(double[] steps, double[] values) {
        SeriesMoments spread = new SeriesMoments(1);
        double[] row = new double[1];
        for (double value : values) {
            row[0] = value;
            spread.add(row);
        }
        return fit(steps, spread, 0);
    }

    /** The noise with the same variance and mean squared change; white if neighbours are not alike. */
    static RedNoise fit(double[] steps, SeriesMoments spread, int channel) {
        double variance = spread.variance(channel);
        double target = spread.meanSquareChange(channel) / (2 * variance);
        if (!(target < WHITE)) {
            return new RedNoise(variance, Double.POSITIVE_INFINITY);
        }
        // The mean of 1 − exp(−rate·step) is concave, so Newton's method climbs to the root from zero.
        double rate = 0;
        for (int pass = 0; pass < 50; pass++) {
            double excess = target * steps.length;
            double slope = 0;
            double kept = 0;
            for (int i = 0; i < steps.length; i++) {
                kept = i > 0 && steps[i] == steps[i - 1] ? kept : Math.exp(-rate * steps[i]);
                excess -= 1 - kept;
                slope += steps[i] * kept;
            }
            rate += excess / slope;
            if (excess / slope < TOLERANCE * rate) {
                break;
            }
        }
        return new RedNoise(variance, rate);
    }

    double[] draw(double[] steps, Random random) {
        double[] values = new double[steps.length + 1];
        values[0] = random.nextGaussian();
        for (int i = 0; i < steps.length; i++) {
            double kept = Math.exp(-rate * steps[i]);
            values[i + 1] = kept * values[i] + Math.sqrt(1 - kept * kept) * random.nextGaussian();
        }
        return values;
    }

    /** The mean squared coefficient of a tapered segment at these very times, so with its leakage and aliasing. */
    double power(double[] steps, int from, double[] taper, double frequency) {
        double energy = taper[0] * taper[0];
        double shared = 0;
        double re = 0;
        double im = 0;
        double turnRe = 0;
        double turnIm = 0;
        for (int i = 1; i < taper.length; i++) {
            double step = steps[from + i - 1];
            if (i == 1 || step != steps[from + i - 2]) {
                double kept = Math.exp(-rate * step);
                turnRe = kept * Math.cos(2 * Math.PI * frequency * step);
                turnIm = kept * Math.sin(2 * Math.PI * frequency * step);
            }
            double earlier = re + taper[i - 1];
            re = earlier * turnRe - im * turnIm;
            im = earlier * turnIm + im * turnRe;
            shared += taper[i] * re;
            energy += taper[i] * taper[i];
        }
        return variance * (1 + 2 * shared / energy);
    }
}
