package org.mora.spectra;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Series whose properties are known. */
public final class Signals {
    private Signals() {}

    public static double[] even(int n) {
        return IntStream.range(0, n).asDoubleStream().toArray();
    }

    /** Jittered, with a fifth of the samples missing. */
    public static double[] uneven(int n, Random random) {
        return DoubleStream.iterate(0, t -> t + 1)
                .filter(t -> random.nextDouble() > 0.2)
                .map(t -> t + 0.3 * random.nextDouble())
                .limit(n)
                .toArray();
    }

    /** Unit variance, and this correlation one time unit apart. */
    public static double[] red(double[] times, double correlation, Random random) {
        double[] values = new double[times.length];
        for (int i = 0; i < values.length; i++) {
            double kept = i == 0 ? 0 : Math.pow(correlation, times[i] - times[i - 1]);
            values[i] = (i == 0 ? 0 : kept * values[i - 1]) + Math.sqrt(1 - kept * kept) * random.nextGaussian();
        }
        return values;
    }

    public static double[] wave(double[] times, double period, double delay) {
        return Arrays.stream(times)
                .map(t -> 5 + Math.cos(2 * Math.PI * (t - delay) / period + 1))
                .toArray();
    }

    public static double[] plus(double[] a, double factor, double[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(i -> a[i] + factor * b[i])
                .toArray();
    }
}
