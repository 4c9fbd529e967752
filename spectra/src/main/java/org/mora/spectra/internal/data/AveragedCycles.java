package org.mora.spectra.internal.data;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.special.Gamma;
import org.mora.spectra.AnalysisResult.Cycle;
import org.mora.spectra.AnalysisResult.Lag;
import org.mora.spectra.SpectralEstimate;
import org.mora.spectra.Window;

/**
 * The cycles of long series, from a Hann-windowed Welch estimate. The peak is judged by the χ² distribution of its
 * ratio to red noise, with Šidák's correction for the number of frequencies.
 */
final class AveragedCycles implements CycleFinder {
    /** Segments are lengthened, if the samples are at hand, until they hold this many cycles. */
    private static final int RESOLVED = 6;

    /** The half-width of the Hann window's main lobe, in bins. */
    private static final int LOBE = 2;

    /** A trend that leaves this share of the variance has left only rounding error. */
    private static final double ROUNDING = 1e-24;

    /** The share of a peak's height above which bins count towards its centre. */
    private static final double UPPER_PART = 0.4;

    private final AnalysisOptions options;
    private final Sampling sampling;
    private final double[] times;
    private final double[] steps;
    private final double[][] series;
    private final SeriesMoments spread;
    private final int length;
    private final SpectralEstimate averaged;

    /** The times and series are all the samples, or the first of those that {@code spread} has seen. */
    AveragedCycles(
            AnalysisOptions options,
            Sampling sampling,
            double[] times,
            double[][] series,
            SeriesMoments spread,
            Averager averager) {
        this.options = options;
        this.sampling = sampling;
        this.times = times;
        this.series = series;
        this.spread = spread;
        steps = Sampling.steps(times);
        length = averager.segments().length();
        averaged = averager.estimate();
    }

    @Override
    public Optional<Cycle> cycle(int channel) {
        if (!isWhole()) {
            return cycle(averaged, channel, length, RedNoise.fit(steps, spread, channel));
        }
        double[] values = Trends.residuals(options.trend(), times, series[channel]);
        RedNoise noise = RedNoise.fit(steps, values);
        if (noise.variance() <= ROUNDING * spread.variance(channel)) {
            return Optional.empty();
        }
        SpectralEstimate estimate = averaged;
        int index = channel;
        int samples = length;
        while (highest(estimate.angular(), index) < RESOLVED && samples < times.length) {
            samples = (int) Math.min(times.length, 2L * samples);
            estimate = estimate(samples, values);
            index = 0;
        }
        return cycle(estimate, index, samples, noise);
    }

    @Override
    public Lag lag(int a, int b, double frequency) {
        double wanted = Math.min(times.length / 2.0, LOBE * length * averaged.frequency(1) / frequency);
        return isWhole() && wanted > length
                ? lag(estimate((int) wanted, series[a], series[b]), 0, 1, frequency)
                : lag(averaged, a, b, frequency);
    }

    private static Lag lag(SpectralEstimate estimate, int a, int b, double frequency) {
        double place = Math.max(1, frequency / estimate.frequency(1));
        int below = Math.min((int) place, estimate.bins() - 2);
        double past = place - below;
        double re = (1 - past) * estimate.crossReal(a, b, below) + past * estimate.crossReal(a, b, below + 1);
        double im = (1 - past) * estimate.crossImaginary(a, b, below) + past * estimate.crossImaginary(a, b, below + 1);
        return CycleFinder.lag(frequency, CrossSpectrum.phase(re, im).orElse(0), estimate, a, b);
    }

    private boolean isWhole() {
        return spread.count() == times.length;
    }

    private SpectralEstimate estimate(int samples, double[]... channels) {
        return new Averager(Segments.hann(samples, options.trend()), sampling, channels.length, false)
                .addAll(times, channels)
                .estimate();
    }

    private Optional<Cycle> cycle(SpectralEstimate estimate, int channel, int samples, RedNoise noise) {
        SpectralEstimate twoSided = estimate.angular();
        int peak = highest(twoSided, channel);
        if (peak < FEWEST_CYCLES) {
            return Optional.empty();
        }
        int last = estimate.bins() - 1;
        double spacing = estimate.frequency(1);

        double half = estimate.degreesOfFreedom(peak) / 2;
        double ratio = twoSided.power(channel, peak) / background(noise, samples, estimate.frequency(peak));
        double falseAlarm = -Math.expm1(last * Math.log1p(-Gamma.regularizedGammaQ(half, half * ratio)));

        double[] shares = new double[last + 1];
        Arrays.setAll(shares, k -> 2 * twoSided.power(channel, k) * spacing);
        // Tapers weight the record unevenly, so the spectrum may hold a little more than the variance.
        double held = Arrays.stream(shares).sum() - (shares[0] + shares[last]) / 2;
        double total = Math.max(noise.variance(), sampling.even() ? held : 0);
        Arrays.setAll(shares, k -> shares[k] / total);
        return Optional.of(CycleFinder.around(
                centre(twoSided, channel, peak) * spacing, options.band, LOBE * spacing, spacing, shares, falseAlarm));
    }

    /** The place of a peak, in bins. A broad one has a noisy top, so its upper part's centre of mass is taken. */
    private static double centre(SpectralEstimate twoSided, int channel, int peak) {
        int last = twoSided.bins() - 1;
        double floor = UPPER_PART * twoSided.power(channel, peak);
        int from = peak;
        while (from > 0 && twoSided.power(channel, from - 1) > floor) {
            from--;
        }
        int to = peak;
        while (to < last && twoSided.power(channel, to + 1) > floor) {
            to++;
        }
        if (to - from >= 2 * LOBE && from > LOBE && to < last) {
            double mass = 0;
            double moment = 0;
            for (int k = from; k <= to; k++) {
                mass += twoSided.power(channel, k) - floor;
                moment += k * (twoSided.power(channel, k) - floor);
            }
            return moment / mass;
        }
        double left = Math.sqrt(twoSided.power(channel, peak - 1));
        double right = Math.sqrt(twoSided.power(channel, peak == last ? peak - 1 : peak + 1));
        // Exact for a sinusoid under the Hann window.
        double shift = 2 * (right - left) / (left + 2 * Math.sqrt(twoSided.power(channel, peak)) + right);
        return peak + shift;
    }

    /** The two-sided density that the noise would give, averaged over the segments at hand. */
    private double background(RedNoise noise, int samples, double frequency) {
        double[] taper = Windows.weights(Window.HANN, samples);
        return IntStream.iterate(0, from -> from + samples <= times.length, from -> from + samples - samples / 2)
                .mapToDouble(
                        from -> noise.power(steps, from, taper, frequency) * Sampling.spacing(times, from, samples))
                .average()
                .orElseThrow();
    }

    private static int highest(SpectralEstimate estimate, int channel) {
        int peak = 1;
        for (int k = 2; k < estimate.bins(); k++) {
            peak = estimate.power(channel, k) > estimate.power(channel, peak) ? k : peak;
        }
        return peak;
    }
}
