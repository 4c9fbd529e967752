package org.mora.verification.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mora.solver.internal.Require;
import org.mora.solver.internal.integrate.ensemble.EnsembleOptions;
import org.mora.spectra.Band;
import org.mora.spectra.SpectralEstimate;
import org.mora.verification.Estimate;
import org.mora.verification.SimulatedNoise;

/** Moments, peaks and correlations of stationary paths. */
public final class SampledMoments implements SimulatedNoise.Moments {
    /** No peak is narrower than the decay rate. Smoothing over this share of it hardly moves one. */
    private static final double SMOOTHING = 0.35;

    /** Relative rounding errors: of a state, and of a mean square after its mean is taken off. */
    private static final double STATE_ROUNDING = 1e-13;

    private static final double SQUARE_ROUNDING = 1e-12;

    /** A mean within this many standard errors of zero has no square to divide by. */
    private static final double ZERO_MEAN = 5;

    private final int n;
    private final Band band;
    private final int lags;
    private final Sampler sampler;
    private final Plan plan;
    /** Weights by the distance in bins. */
    private final double[] kernel;

    private final HalfSamples samples;

    /** The share is the part of the usual budget of work that may be spent. */
    public SampledMoments(
            Relaxation relaxation, EnsembleOptions options, List<String> variables, Band band, int lags, double share) {

        this.band = band;
        this.lags = lags;
        n = variables.size();
        plan = Planner.plan(
                relaxation,
                options,
                new Planner.Resolution(Sampler.OVERSAMPLING * relaxation.fastest(), 4.0 * lags, share));
        sampler = new Sampler(relaxation, options, plan, variables);
        double width =
                Math.max(1, SMOOTHING * Math.min(relaxation.decay(), plan.omega(plan.bins() / 8.0)) / plan.omega(1));
        kernel = IntStream.rangeClosed(0, (int) (3 * width))
                .mapToDouble(k -> Math.exp(-0.5 * k * k / (width * width)))
                .toArray();
        samples = sampler.run(sampler.head() + (double) n * plan.bins() + (lags + 1.0) * n * n, this::reduce);
    }

    private void reduce(double[][] series, SpectralEstimate spectra, double[] measures) {
        for (int a = 0; a < n; a++) {
            for (int bin = 0; bin < plan.bins(); bin++) {
                measures[sampler.head() + a * plan.bins() + bin] = spectra.power(a, bin);
            }
            for (int b = 0; b < n; b++) {
                for (int lag = 0; lag <= lags; lag++) {
                    measures[place(a, b, lag)] = meanProduct(series[a], series[b], lag / plan.interval());
                }
            }
        }
    }

    /** Between whole shifts the products are interpolated by a cubic, which does not reach across the corner at zero. */
    private static double meanProduct(double[] now, double[] later, double shift) {
        int first = Math.max(0, (int) shift - 1);
        double result = 0;
        for (int node = first; node < first + 4; node++) {
            double weight = 1;
            for (int other = first; other < first + 4; other++) {
                weight *= other == node ? 1 : (shift - other) / (node - other);
            }
            double sum = 0;
            for (int k = node; weight != 0 && k < now.length; k++) {
                sum += now[k - node] * later[k];
            }
            result += weight * sum / (now.length - node);
        }
        return result;
    }

    private int place(int a, int b, int lag) {
        return sampler.head() + n * plan.bins() + (lag * n + a) * n + b;
    }

    private double covariance(IntToDoubleFunction mean, int a, int b, int lag) {
        return mean.applyAsDouble(place(a, b, lag)) - mean.applyAsDouble(a) * mean.applyAsDouble(b);
    }

    /** What is left of a constant by rounding counts as zero. */
    private double variance(IntToDoubleFunction mean, int a) {
        double variance = covariance(mean, a, a, 0);
        double rounding = STATE_ROUNDING * sampler.level(a);
        return variance > SQUARE_ROUNDING * mean.applyAsDouble(place(a, a, 0)) + rounding * rounding ? variance : 0;
    }

    /** The spectrum is even and periodic. */
    private double power(IntToDoubleFunction mean, int a, int anyBin) {
        int wrapped = Math.floorMod(anyBin, plan.length());
        int bin = Math.min(wrapped, plan.length() - wrapped);
        return mean.applyAsDouble(sampler.head() + a * plan.bins() + bin) - sampler.leak(mean, a, a, bin);
    }

    /** The top of the smoothed spectrum, between bins by a parabola. */
    private double peak(IntToDoubleFunction mean, int a) {
        if (variance(mean, a) == 0) {
            return Double.NaN;
        }
        int reach = kernel.length - 1;
        double[] raw = new double[plan.bins() + 1 + 2 * reach];
        Arrays.setAll(raw, k -> power(mean, a, k - reach));
        double[] smooth = new double[plan.bins() + 1];
        int top = 0;
        for (int bin = 0; bin < smooth.length; bin++) {
            for (int k = -reach; k <= reach; k++) {
                smooth[bin] += kernel[Math.abs(k)] * raw[bin + k + reach];
            }
            top = bin < plan.bins() && smooth[bin] > smooth[top] ? bin : top;
        }
        if (top == 0) {
            return 0;
        }
        double bend = smooth[top - 1] - 2 * smooth[top] + smooth[top + 1];
        return plan.omega(top + (bend < 0 ? (smooth[top - 1] - smooth[top + 1]) / (2 * bend) : 0));
    }

    /** Each bin stands for the frequencies within half a bin of it. */
    private double coherence(IntToDoubleFunction mean, int a) {
        double peak = peak(mean, a);
        double from = band.from(peak) / plan.omega(1);
        double to = Math.min(band.to(peak) / plan.omega(1), plan.bins() - 1);
        double sum = 0;
        for (int bin = (int) (from + 0.5); bin - 0.5 < to; bin++) {
            sum += power(mean, a, bin) * (Math.min(to, bin + 0.5) - Math.max(from, bin - 0.5));
        }
        return Math.max(0, Math.min(1, sum * plan.omega(1) / Math.PI / variance(mean, a)));
    }

    @Override
    public Estimate mean(String variable) {
        int a = sampler.channel(variable);
        return samples.estimate(HalfSamples.Scale.FREE, mean -> sampler.level(a) + mean.applyAsDouble(a))
                .orElseThrow();
    }

    @Override
    public Estimate variance(String variable) {
        int a = sampler.channel(variable);
        return samples.estimate(HalfSamples.Scale.POSITIVE, mean -> variance(mean, a))
                .orElseThrow();
    }

    @Override
    public Optional<Estimate> cv2(String variable) {
        int a = sampler.channel(variable);
        Estimate centre = mean(variable);
        return Math.abs(centre.value()) <= ZERO_MEAN * centre.error()
                ? Optional.empty()
                : samples.estimate(
                        HalfSamples.Scale.POSITIVE,
                        mean -> variance(mean, a) / Math.pow(sampler.level(a) + mean.applyAsDouble(a), 2));
    }

    @Override
    public Optional<Estimate> peak(String variable) {
        int a = sampler.channel(variable);
        return samples.estimate(HalfSamples.Scale.NOT_NEGATIVE, mean -> peak(mean, a));
    }

    @Override
    public Optional<Estimate> coherence(String variable) {
        int a = sampler.channel(variable);
        return samples.estimate(HalfSamples.Scale.SHARE, mean -> coherence(mean, a));
    }

    @Override
    public Optional<Estimate> correlation(String now, String later, int lag) {
        int a = sampler.channel(now);
        int b = sampler.channel(later);
        Require.between("the lag", lag, 0, lags);
        return samples.estimate(HalfSamples.Scale.CORRELATION, mean -> {
            double scale = Math.sqrt(variance(mean, a)) * Math.sqrt(variance(mean, b));
            return scale > 0 ? Math.max(-1, Math.min(1, covariance(mean, a, b, lag) / scale)) : Double.NaN;
        });
    }

    @Override
    public List<String> notes() {
        return sampler.notes();
    }

    List<String> doubts() {
        return sampler.doubts();
    }
}
