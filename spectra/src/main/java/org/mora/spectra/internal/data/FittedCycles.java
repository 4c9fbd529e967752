package org.mora.spectra.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.mora.solver.internal.numerics.GramSchmidt;
import org.mora.solver.internal.numerics.RandomStreams;
import org.mora.solver.internal.numerics.Vectors;
import org.mora.spectra.AnalysisResult.Cycle;
import org.mora.spectra.AnalysisResult.Lag;
import org.mora.spectra.SpectralEstimate;
import org.mora.spectra.Window;

/**
 * The cycles of short series, by fitting one sinusoid and the trend to the whole record. The peak is judged by
 * repeating the whole procedure, fit of the noise and search included, on simulated red noise.
 */
final class FittedCycles implements CycleFinder {
    static final int MOST_SAMPLES = 512;

    private static final int OVERSAMPLING = 3;
    private static final int SIMULATIONS = 499;

    /** Once this many simulations beat the data, more would not change the verdict (Besag and Clifford 1991). */
    private static final int ENOUGH = 30;

    /** Each keeps two thirds of the bracket, so these leave a millionth of a bin. */
    private static final int TRISECTIONS = 36;

    /** A wave shorter than this is the rounding error of one that vanishes at the sampled times. */
    private static final double VANISHED = 1e-7;

    private final AnalysisOptions options;
    private final double[] times;
    private final double[] steps;
    private final double[][] series;
    private final SpectralEstimate averaged;
    private final double duration;
    private final double spacing;
    private final int bins;

    /** For each sample, the orthonormal cosine and sine of every frequency. Floats halve the time of a search. */
    private final float[][] waves;

    FittedCycles(
            AnalysisOptions options, Sampling sampling, double[] times, double[][] series, SpectralEstimate averaged) {
        this.options = options;
        this.times = times;
        this.series = series;
        this.averaged = averaged;
        steps = Sampling.steps(times);
        duration = times[times.length - 1] - times[0] + sampling.step();
        bins = 1 + (int) Math.ceil(OVERSAMPLING * times.length * sampling.stretch() / 2);
        spacing = 1 / (2 * sampling.step() * (bins - 1));
        waves = new float[times.length][2 * bins];
        for (int k = 1; k < bins; k++) {
            Wave wave = wave(k * spacing);
            for (int i = 0; i < times.length; i++) {
                waves[i][2 * k] = (float) wave.cosine()[i];
                waves[i][2 * k + 1] = (float) wave.sine()[i];
            }
        }
    }

    @Override
    public Optional<Cycle> cycle(int channel) {
        double[] values = standardised(series[channel]);
        double[] powers = powers(values);
        int peak = peak(powers);
        if (!isCycle(peak)) {
            return Optional.empty();
        }
        double falseAlarm = falseAlarm(RedNoise.fit(steps, values), prominence(values, powers));
        double width = 2 * Sampling.spacing(times, 0, times.length) * spacing;
        double[] shares = Arrays.stream(powers).map(power -> power * width).toArray();
        return Optional.of(
                CycleFinder.around(refine(values, peak), options.band, 1 / duration, spacing, shares, falseAlarm));
    }

    @Override
    public Lag lag(int a, int b, double frequency) {
        Wave wave = wave(frequency);
        double behind = wave.angle(standardised(series[b])) - wave.angle(standardised(series[a]));
        return CycleFinder.lag(frequency, -Math.IEEEremainder(behind, 2 * Math.PI), averaged, a, b);
    }

    private boolean isCycle(int bin) {
        return bin * spacing * duration >= FEWEST_CYCLES;
    }

    private double falseAlarm(RedNoise noise, double observed) {
        Random random = RandomStreams.forSurrogates(options.seed);
        int beaten = 0;
        for (int done = 1; done <= SIMULATIONS; done++) {
            double[] values = standardised(noise.draw(steps, random));
            if (prominence(values, powers(values)) >= observed && ++beaten == ENOUGH) {
                return (double) beaten / done;
            }
        }
        return (beaten + 1.0) / (SIMULATIONS + 1);
    }

    /** The highest power over that of the series' own red noise there. */
    private double prominence(double[] values, double[] powers) {
        int peak = peak(powers);
        double[] flat = Windows.weights(Window.RECTANGULAR, times.length);
        return isCycle(peak) ? powers[peak] / RedNoise.fit(steps, values).power(steps, 0, flat, peak * spacing) : 0;
    }

    /** Without its trend and with unit variance; zeros if only rounding error is left. */
    private double[] standardised(double[] raw) {
        double[] values = Trends.residuals(options.trend(), times, raw);
        double size = Math.sqrt(Vectors.dot(values, values) / values.length);
        double scale = size > 4 * Math.ulp(Math.abs(raw[0]) + Math.abs(raw[raw.length - 1])) ? 1 / size : 0;
        Arrays.setAll(values, i -> values[i] * scale);
        return values;
    }

    private double[] powers(double[] values) {
        float[] sums = new float[2 * bins];
        for (int i = 0; i < values.length; i++) {
            addScaled(sums, (float) values[i], waves[i]);
        }
        double[] powers = new double[bins];
        Arrays.setAll(powers, k -> (sums[2 * k] * sums[2 * k] + sums[2 * k + 1] * sums[2 * k + 1]) / 2);
        return powers;
    }

    private static void addScaled(float[] sums, float factor, float[] terms) {
        for (int k = 0; k < sums.length; k++) {
            sums[k] += factor * terms[k];
        }
    }

    /**
     * The highest peak. An irregular cycle spreads over many bins, so slow change may top each of them while holding
     * less variance: the peak is then the highest in the ±10% band that holds the most.
     */
    private int peak(double[] powers) {
        int peak = highest(powers, 0, bins);
        if (isCycle(peak)) {
            return peak;
        }
        double[] below = new double[bins + 1];
        for (int k = 0; k < bins; k++) {
            below[k + 1] = below[k] + powers[k];
        }
        int bestFrom = 0;
        int bestTo = 1;
        for (int k = 1; k < bins; k++) {
            int reach = Math.max(OVERSAMPLING, k / 10);
            int from = Math.max(0, k - reach);
            int to = Math.min(bins, k + reach + 1);
            if (below[to] - below[from] > below[bestTo] - below[bestFrom]) {
                bestFrom = from;
                bestTo = to;
            }
        }
        return highest(powers, bestFrom, bestTo);
    }

    private static int highest(double[] powers, int from, int to) {
        int peak = from;
        for (int k = from + 1; k < to; k++) {
            peak = powers[k] > powers[peak] ? k : peak;
        }
        return peak;
    }

    /** Narrows the bracket around the best frequency of the grid by thirds. */
    private double refine(double[] values, int peak) {
        double low = (peak - 1) * spacing;
        double high = Math.min(peak + 1, bins - 1) * spacing;
        for (int i = 0; i < TRISECTIONS; i++) {
            double third = (high - low) / 3;
            if (wave(low + third).explained(values) < wave(high - third).explained(values)) {
                low += third;
            } else {
                high -= third;
            }
        }
        return (low + high) / 2;
    }

    private Wave wave(double frequency) {
        double omega = 2 * Math.PI * frequency;
        double[] cosine = Trends.residuals(
                options.trend(),
                times,
                Arrays.stream(times).map(t -> Math.cos(omega * t)).toArray());
        double[] sine = Trends.residuals(
                options.trend(),
                times,
                Arrays.stream(times).map(t -> Math.sin(omega * t)).toArray());
        double cosineScale = normalise(cosine);
        double[] lean = new double[1];
        GramSchmidt.ONCE.orthogonalise(sine, List.of(cosine), 1, lean);
        return new Wave(cosine, sine, cosineScale, normalise(sine), lean[0]);
    }

    /** Returns the factor used, which is 0 for a wave that vanishes at the sampled times. */
    private static double normalise(double[] vector) {
        double norm = Vectors.length(vector);
        double factor = norm > VANISHED ? 1 / norm : 0;
        Arrays.setAll(vector, i -> vector[i] * factor);
        return factor;
    }

    /** A cosine and a sine made orthonormal, and the factors that lead back to the plain ones. */
    private record Wave(double[] cosine, double[] sine, double cosineScale, double sineScale, double lean) {
        double explained(double[] values) {
            return Math.pow(Vectors.dot(cosine, values), 2) + Math.pow(Vectors.dot(sine, values), 2);
        }

        /** The φ of the best-fitting cos(ωt − φ). */
        double angle(double[] values) {
            double ofSine = Vectors.dot(sine, values) * sineScale;
            return Math.atan2(ofSine, (Vectors.dot(cosine, values) - lean * ofSine) * cosineScale);
        }
    }
}
