package org.mora.spectra;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.TDistribution;
import org.mora.solver.internal.Require;
import org.mora.spectra.internal.data.CrossSpectrum;

/**
 * Confidence limits of an estimate, each for one frequency chosen beforehand. They assume a stationary series whose
 * spectrum is smooth over a few bins. Safe to share between threads.
 */
public final class Confidence {
    /** The two ends of an interval. */
    public record Limits(double low, double high) {}

    private record Quantiles(double lowFactor, double highFactor, double threshold, double student) {}

    private final SpectralEstimate estimate;
    private final double level;
    private final double normal;
    private final Map<Double, Quantiles> byFreedom = new ConcurrentHashMap<>();

    private Confidence(SpectralEstimate estimate, double level) {
        this.estimate = estimate;
        this.level = level;
        normal = new NormalDistribution().inverseCumulativeProbability((1 + level) / 2);
    }

    /** The limits at a level such as 0.95. */
    public static Confidence of(SpectralEstimate estimate, double level) {
        return new Confidence(estimate, Require.between("the confidence level", level, 0.5, 0.9999));
    }

    public double level() {
        return level;
    }

    /** From the χ² distribution. */
    public Limits power(int channel, int bin) {
        double power = estimate.power(channel, bin);
        return new Limits(
                power * quantiles(bin).lowFactor(), power * quantiles(bin).highFactor());
    }

    /** The coherence that unrelated series exceed with probability 1 − level; empty for a single segment. */
    public OptionalDouble coherenceThreshold(int bin) {
        return estimate.segments() < 2
                ? OptionalDouble.empty()
                : OptionalDouble.of(quantiles(bin).threshold());
    }

    /** By Fisher's transformation. The lower limit is 0 unless the coherence is significant. */
    public Optional<Limits> coherence(int a, int b, int bin) {
        double freedom = estimate.degreesOfFreedom(bin) - 2;
        double coherence = estimate.segments() < 2
                ? Double.NaN
                : estimate.coherence(a, b, bin).orElse(Double.NaN);
        if (Double.isNaN(coherence) || freedom <= 0) {
            return Optional.empty();
        }
        double root = Math.sqrt(coherence);
        double centre = Math.log((1 + root) / (1 - root)) / 2 - 1 / freedom;
        double reach = normal / Math.sqrt(freedom);
        double low = coherence > quantiles(bin).threshold() ? Math.pow(Math.tanh(Math.max(0, centre - reach)), 2) : 0;
        return Optional.of(new Limits(low, Math.max(coherence, Math.pow(Math.tanh(Math.max(0, centre + reach)), 2))));
    }

    /** Around the phase, so they may pass ±π. Empty where the coherence is too weak to bound the phase. */
    public Optional<Limits> phase(int a, int b, int bin) {
        double freedom = estimate.degreesOfFreedom(bin) - 2;
        OptionalDouble phase = estimate.phase(a, b, bin);
        if (estimate.segments() < 2 || freedom <= 0 || phase.isEmpty()) {
            return Optional.empty();
        }
        double coherence = estimate.coherence(a, b, bin).orElse(0);
        double sine = quantiles(bin).student() * Math.sqrt((1 - coherence) / (coherence * freedom));
        return sine < 1
                ? Optional.of(new Limits(phase.getAsDouble() - Math.asin(sine), phase.getAsDouble() + Math.asin(sine)))
                : Optional.empty();
    }

    /** The correlation that white noise exceeds in size, with probability 1 − level, over this many pairs. */
    public double correlationThreshold(long pairs) {
        return Math.min(1, normal / Math.sqrt((double) pairs));
    }

    private Quantiles quantiles(int bin) {
        return byFreedom.computeIfAbsent(estimate.degreesOfFreedom(bin), freedom -> {
            ChiSquaredDistribution power = new ChiSquaredDistribution(freedom, 1e-14);
            return new Quantiles(
                    freedom / power.inverseCumulativeProbability((1 + level) / 2),
                    freedom / power.inverseCumulativeProbability((1 - level) / 2),
                    estimate.segments() < 2
                            ? 1
                            : CrossSpectrum.ofUnrelated(estimate, bin).inverseCumulativeProbability(level),
                    freedom > 2.5
                            ? new TDistribution(freedom - 2).inverseCumulativeProbability((1 + level) / 2)
                            : Double.POSITIVE_INFINITY);
        });
    }
}
