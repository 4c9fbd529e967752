package org.mora.verification;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.mora.solver.Ensemble;
import org.mora.solver.Equilibrium;
import org.mora.solver.Plane;
import org.mora.solver.Progress;
import org.mora.solver.Range;
import org.mora.solver.internal.Require;
import org.mora.solver.internal.bifurcation.chart.PlaneSweep;
import org.mora.solver.internal.integrate.ensemble.Engines;
import org.mora.solver.internal.integrate.ensemble.EnsembleOptions;
import org.mora.solver.internal.system.BoundModel;
import org.mora.spectra.Band;
import org.mora.spectra.LinearNoise;
import org.mora.verification.internal.Relaxation;
import org.mora.verification.internal.SampledMap;
import org.mora.verification.internal.SampledMoments;
import org.mora.verification.internal.SampledSpectra;
import org.mora.verification.internal.Sampling;

/**
 * The quantities of {@link LinearNoise}, estimated from paths of the full model instead. The paths start at an
 * equilibrium and are sampled once they have forgotten it. If it is unstable they show what surrounds it, such as a
 * noisy cycle, for which there is no linear theory. Immutable; each option returns a copy.
 *
 * <pre>{@code
 * SimulatedNoise simulated = SimulatedNoise.create().size(100).method(Ensemble.Method.SSA);
 * Estimate variance = simulated.moments(equilibrium, Band.DEFAULT, 0).variance("u");
 * }</pre>
 */
public final class SimulatedNoise {
    private final EnsembleOptions options;

    /** Spectra at the frequencies of a range, by their index. Empty where the samples are too far apart to tell. */
    public interface Spectra {
        Optional<Estimate> power(String variable, int index);

        /** The magnitude-squared coherence. */
        Optional<Estimate> coherence(String a, String b, int index);

        /** In radians, negative where b lags a. */
        Optional<Estimate> phase(String a, String b, int index);

        /** What was simulated, and any reasons for doubt. */
        List<String> notes();
    }

    /** Moments over paths and time. What is not defined, such as the peak of a constant, is empty. */
    public interface Moments {
        Estimate mean(String variable);

        Estimate variance(String variable);

        Optional<Estimate> cv2(String variable);

        /** The top of the smoothed spectrum. Its error is large where that is flat. */
        Optional<Estimate> peak(String variable);

        /** The share of the variance in the band around the simulated peak. */
        Optional<Estimate> coherence(String variable);

        /** The power at the peak over that at zero. Empty if the paths resolve only one of them. */
        default Optional<Estimate> amplification(String variable) {
            return Optional.empty();
        }

        /** The peak frequency over the full width at half height. Empty too if the paths do not resolve that. */
        default Optional<Estimate> quality(String variable) {
            return Optional.empty();
        }

        /** The variance over the mean of a population, in individuals. */
        default Optional<Estimate> fano(String variable) {
            return Optional.empty();
        }

        /** Of a now with b a whole number of time units later. */
        Optional<Estimate> correlation(String a, String b, int lag);

        /** What was simulated, and any reasons for doubt. */
        List<String> notes();
    }

    /** One point of a map. Its values are empty where the equilibrium is absent, or the paths do not settle. */
    public interface Cell {
        double x();

        double y();

        Optional<Estimate> variance();

        Optional<Estimate> peak();

        Optional<Estimate> coherence();

        default Optional<Estimate> amplification() {
            return Optional.empty();
        }

        default Optional<Estimate> quality() {
            return Optional.empty();
        }
    }

    private SimulatedNoise(EnsembleOptions options) {
        this.options = options;
    }

    public static SimulatedNoise create() {
        return new SimulatedNoise(new EnsembleOptions().with(options -> options.paths = 0));
    }

    /** The individuals per model unit; 1 by default. */
    public SimulatedNoise size(double size) {
        return with(changed -> changed.size = Require.positive("the size", size));
    }

    /** At least 8. By default 512, or fewer if the model is stiff or nearly marginal; 64 in each cell of a map. */
    public SimulatedNoise paths(int count) {
        return with(changed -> changed.paths = Require.atLeast("the number of paths behind an estimate", count, 8));
    }

    /**
     * Auto by default: the predictor-corrector while all counts stay large, and otherwise the jump process or, if that
     * would take too long, leaps. A step or a theta without a method stands for the predictor-corrector.
     */
    public SimulatedNoise method(Ensemble.Method method) {
        return with(changed -> {
            changed.method = Objects.requireNonNull(method);
            changed.methodGiven = true;
        });
    }

    /** The corrector's weight; 1/2 by default. */
    public SimulatedNoise theta(double theta) {
        return with(changed -> changed.theta = Require.between("theta", theta, 0, 1));
    }

    /** By default, a step whose estimated bias is at most a fifth of the sampling error. */
    public SimulatedNoise step(double step) {
        return with(changed -> changed.step = Require.positive("the step", step));
    }

    /** 1 by default. */
    public SimulatedNoise seed(long seed) {
        return with(changed -> changed.seed = seed);
    }

    /** All cores by default. A map takes its threads from the plane. */
    public SimulatedNoise threads(int count) {
        return with(changed -> changed.threads = Require.atLeast("the number of threads", count, 1));
    }

    /** A map takes its listener from the plane. */
    public SimulatedNoise progress(Progress progress) {
        return with(changed -> changed.progress = Objects.requireNonNull(progress));
    }

    /** Two-sided, against angular frequency. */
    public Spectra spectra(Equilibrium equilibrium, Range omega) {
        return sample(equilibrium, (relaxation, chosen) -> new SampledSpectra(relaxation, chosen, omega));
    }

    /** With the correlations at lags of up to this many time units. */
    public Moments moments(Equilibrium equilibrium, Band band, int lags) {
        Require.atLeast("the number of lags", lags, 0);
        List<String> variables = equilibrium.model().variables();
        return sample(
                equilibrium, (relaxation, chosen) -> new SampledMoments(relaxation, chosen, variables, band, lags, 1));
    }

    /**
     * Hands over the cells in the order of a {@link org.mora.spectra.CoherenceMap}, on this thread, and returns notes for the user. Each
     * cell is seeded by its index.
     */
    public List<String> map(Plane plane, String variable, Band band, Consumer<? super Cell> cells) {
        return SampledMap.sweep(PlaneSweep.of(plane), options, variable, band, cells);
    }

    private <T extends Sampling.Result> T sample(
            Equilibrium equilibrium, BiFunction<Relaxation, EnsembleOptions, T> sampler) {
        BoundModel model = BoundModel.of(equilibrium.model());
        Engines.requireSupported(model);
        boolean leaves = Sampling.isLeft(equilibrium);
        if (!leaves) {
            // The theory refuses, with the reason, every other equilibrium that has no stationary fluctuations.
            LinearNoise.at(equilibrium);
        }
        return Sampling.around(
                Relaxation.of(model, equilibrium.state(), equilibrium::rightmost), !leaves, options, 1, sampler);
    }

    private SimulatedNoise with(Consumer<EnsembleOptions> change) {
        return new SimulatedNoise(options.with(change));
    }
}
