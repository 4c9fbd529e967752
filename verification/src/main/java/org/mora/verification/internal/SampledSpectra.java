package org.mora.verification.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Range;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.integrate.ensemble.EnsembleOptions;
import org.mora.spectra.SpectralEstimate;
import org.mora.verification.Estimate;
import org.mora.verification.SimulatedNoise;

/** Hann periodograms of whole paths, averaged, and interpolated between their bins. */
public final class SampledSpectra implements SimulatedNoise.Spectra, Sampling.Result {
    /** A delay d between two variables lowers their coherence in paths of length T by up to about 23 (d/T)². */
    private static final double DELAYS_IN_A_PATH = 100;

    /** Paths are lengthened for a delay to at most forty times the usual length. */
    private static final double MOST_DECAY_TIMES = 2000;

    private final int n;
    private final Range omega;
    private final boolean atRest;
    private final Sampler sampler;
    private final HalfSamples samples;

    public SampledSpectra(Relaxation relaxation, EnsembleOptions options, Range omega) {
        this.omega = omega;
        atRest = relaxation.isAtRest();
        List<String> variables = relaxation.model().variables();
        n = variables.size();
        double highest = Math.max(relaxation.detail(), Math.max(Math.abs(omega.from()), Math.abs(omega.to())));
        sampler =
                new Sampler(relaxation, options, plan(relaxation, options, Sampler.OVERSAMPLING * highest), variables);
        samples = sampler.run(sampler.head() + (double) n * n * omega.count(), this::reduce);
    }

    /** A delay outside every feedback loop does not show in the roots, but the paths must be long beside it. */
    private static Plan plan(Relaxation relaxation, EnsembleOptions options, double highest) {
        Plan usual = Planner.plan(relaxation, options, new Planner.Resolution(highest, 0, 1));
        double wanted =
                Math.min(DELAYS_IN_A_PATH * relaxation.longestTransfer(), MOST_DECAY_TIMES / relaxation.decay());
        if (!relaxation.isAtRest() || usual.shortened() || usual.duration() >= wanted) {
            return usual;
        }
        try {
            // A tenth of the budget keeps the last resort within the usual one.
            Plan longer = Planner.plan(relaxation, options, new Planner.Resolution(highest, wanted, 0.1));
            return longer.interval() * highest <= Math.max(2 * Math.PI, usual.interval() * highest) ? longer : usual;
        } catch (InvalidInputException tooLong) {
            return usual;
        }
    }

    /** Real parts are on and above the diagonal, and imaginary parts below it. */
    private void reduce(double[][] series, SpectralEstimate spectra, double[] measures) {
        for (int index = 0; index < omega.count(); index++) {
            for (int pair = 0; pair < n * n; pair++) {
                int a = pair / n;
                int b = pair % n;
                measures[place(a, b, index)] = a <= b
                        ? at(index, bin -> spectra.crossReal(a, b, bin))
                        : Math.signum(folded(index)) * at(index, bin -> spectra.crossImaginary(a, b, bin));
            }
        }
    }

    private int place(int a, int b, int index) {
        return sampler.head() + (index * n + a) * n + b;
    }

    /** The frequency in bins, within half the sampling rate of zero. */
    private double folded(int index) {
        return Math.IEEEremainder(omega.value(index) / sampler.plan.omega(1), sampler.plan.length());
    }

    private double at(int index, IntToDoubleFunction ofBin) {
        double position = Math.abs(folded(index));
        int bin = Math.min((int) position, sampler.plan.bins() - 2);
        return (bin + 1 - position) * ofBin.applyAsDouble(bin) + (position - bin) * ofBin.applyAsDouble(bin + 1);
    }

    private double real(IntToDoubleFunction mean, int a, int b, int index) {
        return mean.applyAsDouble(place(Math.min(a, b), Math.max(a, b), index))
                - at(index, bin -> sampler.leak(mean, a, b, bin));
    }

    private double imaginary(IntToDoubleFunction mean, int a, int b, int index) {
        return Integer.signum(a - b) * mean.applyAsDouble(place(Math.max(a, b), Math.min(a, b), index)) + 0.0;
    }

    @Override
    public Optional<Estimate> power(String variable, int index) {
        int a = sampler.channel(variable);
        return estimate(index, HalfSamples.Scale.POSITIVE, mean -> Math.max(0, real(mean, a, a, index)));
    }

    @Override
    public Optional<Estimate> coherence(String first, String second, int index) {
        int a = sampler.channel(first);
        int b = sampler.channel(second);
        return estimate(index, HalfSamples.Scale.SHARE, mean -> {
            double powers = real(mean, a, a, index) * real(mean, b, b, index);
            double cross = Math.pow(real(mean, a, b, index), 2) + Math.pow(imaginary(mean, a, b, index), 2);
            return powers > 0 ? Math.min(1, cross / powers) : Double.NaN;
        });
    }

    @Override
    public Optional<Estimate> phase(String first, String second, int index) {
        int a = sampler.channel(first);
        int b = sampler.channel(second);
        return estimate(index, HalfSamples.Scale.ANGLE, mean -> {
            double re = real(mean, a, b, index);
            double im = imaginary(mean, a, b, index);
            return re == 0 && im == 0 ? Double.NaN : Math.atan2(im, re);
        });
    }

    @Override
    public List<String> notes() {
        List<String> notes = new ArrayList<>(sampler.notes());
        if (!sampler.resolves(omega.from()) || !sampler.resolves(omega.to())) {
            notes.add("the samples are too far apart for frequencies above "
                    + Numbers.show(Sampler.COARSEST / sampler.plan.interval(), 3) + ", which are left empty");
        }
        if (!atRest && sampler.isShort()) {
            notes.add("a peak that is narrower than " + Numbers.show(sampler.plan.omega(2), 2)
                    + " is lowered and widened to that, and keeps its area");
        }
        return List.copyOf(notes);
    }

    @Override
    public Fates fates() {
        return sampler.fates;
    }

    private Optional<Estimate> estimate(int index, HalfSamples.Scale scale, HalfSamples.Estimator estimator) {
        return sampler.resolves(omega.value(Objects.checkIndex(index, omega.count())))
                ? samples.estimate(scale, estimator)
                : Optional.empty();
    }
}
