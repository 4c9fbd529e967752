package org.mora.verification.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mora.solver.Ensemble;
import org.mora.solver.internal.Require;
import org.mora.solver.internal.integrate.ensemble.EnsembleOptions;
import org.mora.solver.internal.numerics.Cubic;
import org.mora.solver.internal.steady.equilibria.ConservedTotals;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Feature;
import org.mora.spectra.Band;
import org.mora.spectra.SpectralEstimate;
import org.mora.verification.Estimate;
import org.mora.verification.SimulatedNoise;

/** Moments, peaks and correlations of stationary paths. */
public final class SampledMoments implements SimulatedNoise.Moments, Sampling.Result {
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
    private final Relaxation relaxation;

    /** Above zero if each path has a mean of its own, which spoils the lowest bins. */
    private final int firstBin;

    private final HalfSamples samples;

    /** The share is the part of the usual budget of work that may be spent. */
    public SampledMoments(
            Relaxation relaxation, EnsembleOptions options, List<String> variables, Band band, int lags, double share) {
        this.relaxation = relaxation;
        this.band = band;
        this.lags = lags;
        n = variables.size();
        plan = Planner.plan(
                relaxation,
                options,
                new Planner.Resolution(Sampler.OVERSAMPLING * relaxation.detail(), 4.0 * lags, share));
        sampler = new Sampler(relaxation, options, plan, variables);
        // The number under way at the start is random, so each path keeps a total, and a mean, of its own.
        boolean ownMeans = relaxation.model().structure().has(Feature.DELAYED_NOISE)
                && ConservedTotals.conservedBy(relaxation.model()).count() > 0;
        firstBin = ownMeans ? Expectation.FIRST_BIN : 0;
        samples = sampler.run(sampler.head() + (double) n * plan.bins() + (lags + 1.0) * n * n, this::reduce);
    }

    private void reduce(double[][] series, SpectralEstimate spectra, double[] measures) {
        for (int a = 0; a < n; a++) {
            for (int bin = 0; bin < plan.bins(); bin++) {
                measures[sampler.head() + a * plan.bins() + bin] = spectra.power(a, bin);
            }
            for (int b = 0; b < n; b++) {
                // A path's own mean is taken off, but for the part of it that the fluctuations explain.
                double own = firstBin == 0
                        ? 0
                        : measures[a] * measures[b] - spectra.crossReal(a, b, firstBin) / plan.duration();
                for (int lag = 0; lag <= lags; lag++) {
                    measures[place(a, b, lag)] = meanProduct(series[a], series[b], lag / plan.interval()) - own;
                }
            }
        }
    }

    /** Between whole shifts the products are interpolated by a cubic, which does not reach across the corner at zero. */
    private static double meanProduct(double[] now, double[] later, double shift) {
        int first = Math.max(0, (int) shift - 1);
        double result = 0;
        for (int node = first; node < first + Cubic.NODES; node++) {
            double weight = Cubic.weight(node - first, shift - first);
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
        double common = firstBin == 0 ? mean.applyAsDouble(a) * mean.applyAsDouble(b) : 0;
        return mean.applyAsDouble(place(a, b, lag)) - common;
    }

    /** What is left of a constant by rounding counts as zero. */
    private double variance(IntToDoubleFunction mean, int a) {
        double variance = covariance(mean, a, a, 0);
        double rounding = STATE_ROUNDING * sampler.level(a);
        return variance > SQUARE_ROUNDING * mean.applyAsDouble(place(a, a, 0)) + rounding * rounding ? variance : 0;
    }

    private double power(IntToDoubleFunction mean, int a, int bin) {
        return mean.applyAsDouble(sampler.head() + a * plan.bins() + bin) - sampler.leak(mean, a, a, bin);
    }

    /** NaN for a variable that does not fluctuate. */
    private double ofShape(IntToDoubleFunction mean, int a, ToDoubleFunction<SpectrumShape> feature) {
        if (variance(mean, a) == 0) {
            return Double.NaN;
        }
        double[] power = new double[plan.bins()];
        Arrays.setAll(power, bin -> power(mean, a, bin));
        return feature.applyAsDouble(
                new SpectrumShape(power, firstBin, relaxation.decay() / plan.omega(1), plan.paths()));
    }

    private double peak(IntToDoubleFunction mean, int a) {
        return plan.omega(ofShape(mean, a, SpectrumShape::top));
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
    public Optional<Estimate> amplification(String variable) {
        int a = sampler.channel(variable);
        boolean folded = !relaxation.model().isDiscrete();
        return samples.estimate(
                        HalfSamples.Scale.POSITIVE, mean -> ofShape(mean, a, shape -> shape.amplification(folded)))
                .filter(ratio -> ratio.error() < ratio.value());
    }

    @Override
    public Optional<Estimate> quality(String variable) {
        int a = sampler.channel(variable);
        return samples.estimate(HalfSamples.Scale.POSITIVE, mean -> ofShape(mean, a, SpectrumShape::quality));
    }

    @Override
    public Optional<Estimate> fano(String variable) {
        int a = sampler.channel(variable);
        BoundModel model = relaxation.model();
        return model.layout().populations()[model.variableIndex(variable)]
                        && mean(variable).value() > SQUARE_ROUNDING * sampler.level(a)
                ? samples.estimate(
                        HalfSamples.Scale.POSITIVE,
                        mean -> plan.size() * variance(mean, a) / (sampler.level(a) + mean.applyAsDouble(a)))
                : Optional.empty();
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
        List<String> notes = new ArrayList<>(sampler.notes());
        if (IntStream.range(0, n).anyMatch(this::isTooSharp)) {
            notes.add("a peak is narrower than paths of this length can resolve, so its amplification and quality are"
                    + " left empty");
        }
        return List.copyOf(notes);
    }

    /** Whether a channel has a peak above zero whose width cannot be told. */
    boolean isTooSharp(int a) {
        return ofShape(samples.whole(), a, shape -> shape.top() > 0 && !shape.isResolved() ? 1 : 0) == 1;
    }

    Ensemble.Method method() {
        return plan.method();
    }

    boolean hasSurvivors() {
        return sampler.hasSurvivors();
    }

    List<String> doubts() {
        return sampler.doubts();
    }

    @Override
    public Fates fates() {
        return sampler.fates;
    }
}
