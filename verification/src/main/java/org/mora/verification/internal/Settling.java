package org.mora.verification.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.mora.solver.ComputationException;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Progress;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.integrate.ensemble.EnsembleOptions;
import org.mora.solver.internal.integrate.ensemble.SampledBlock;
import org.mora.solver.internal.integrate.paths.InitialCondition;
import org.mora.solver.internal.integrate.paths.PilotRun;
import org.mora.solver.internal.numerics.Vectors;
import org.mora.solver.internal.steady.linear.SteadySystem;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Feature;
import org.mora.solver.internal.system.Needs;
import org.mora.solver.internal.system.Quantity;
import org.mora.spectra.Detrend;
import org.mora.spectra.SpectralEstimate;
import org.mora.spectra.Welch;

/**
 * Where no root says how fast the paths forget, trial paths of doubling length measure it: when they have settled on
 * what surrounds the equilibrium, how fast the model is there, and how narrow the peaks of its spectra are.
 */
final class Settling {
    private static final Needs NEEDS = Needs.refusing(
                    "{model} {cause}, so its fluctuations are not stationary; simulate an ensemble instead")
            .or(Feature.FORCING, "depends on the time")
            .or(Feature.FORCED_NOISE, "depends on the time")
            .or(Feature.PERIODIC_EVENT, "has events that recur");

    /** The first trial lasts this many time scales of the rightmost root, and this many delays. */
    private static final double FIRST_LENGTH = 100;

    private static final double FIRST_DELAYS = 20;

    /** A marginal root below this share of the fastest rate sets no time scale. */
    private static final double ZERO_ROOT = 1e-6;

    /** In growth times. After half of it, even a mode that the noise hardly stirs has shown itself. */
    private static final double GROWTH_TIMES = 12;

    /** Of the budget: what a trial may cost merely to learn more, and to see the paths settle at all. */
    private static final double SHARE_TO_LEARN = 0.1;

    private static final double SHARE_TO_SETTLE = 2;

    /** A mean square that changes by less has settled; so has one within its errors, unless it changes by more. */
    private static final double SMALL_CHANGE = 0.03;

    private static final double LARGE_CHANGE = 0.2;
    private static final double ERRORS = 3;

    /** In bins. A peak this wide is hardly widened by the window. */
    private static final double MEASURED_WIDTH = 2.5;

    /** The states at which the model's rates are measured. The fastest two are left out as stray. */
    private static final int PROBES = 200;

    private static final int STRAY_PROBES = 2;

    /** A trial is repeated if it met rates this many times those that set its step, or twice if it failed. */
    private static final double FASTER = 3;

    private static final int RETRIES = 2;

    /** Paths that are this many times as far out as the equilibrium, or as 1, will not come back. */
    private static final double RUNAWAY = 1e20;

    /** A spread below this share of the values is rounding error. */
    private static final double ROUNDING = 1e-9;

    /** What the paths that did not die out have shown. */
    private static final class Trial {
        /** By path and variable, the mean squared distance from the equilibrium in the second quarter. */
        final List<double[]> earlier = new ArrayList<>();

        /** The same in the second half. */
        final List<double[]> later = new ArrayList<>();

        final List<double[]> states = new ArrayList<>();

        /** By variable and bin, the sum of the second halves' periodograms; zero for a constant. */
        final double[][] power;

        Trial(int variables, Plan plan) {
            power = new double[variables][plan.length() / 4 + 1];
        }

        void add(Trial more) {
            earlier.addAll(more.earlier);
            later.addAll(more.later);
            states.addAll(more.states);
            IntStream.range(0, power.length).forEach(i -> Vectors.addMultiple(power[i], 1, more.power[i]));
        }
    }

    private final Relaxation linear;
    private final BoundModel model;
    private final EnsembleOptions options;
    private final int n;
    private double fastest;

    private Settling(Relaxation linear, EnsembleOptions options) {
        this.linear = linear;
        this.options = options;
        model = linear.model();
        n = linear.state().length;
        fastest = linear.fastest() > 0 ? linear.fastest() : 1;
    }

    /** The share is the part of the usual budget of work that may be spent. */
    static Relaxation measure(Relaxation linear, EnsembleOptions options, double share) {
        BoundModel model = linear.model();
        NEEDS.check(model);
        double[] amplitudes = new double[model.layout().noise().terms().size()];
        new SteadySystem(model).evaluate(model.kernel(Quantity.NOISE), linear.state(), amplitudes);
        if (Arrays.stream(amplitudes).allMatch(amplitude -> amplitude == 0)) {
            throw new InvalidInputException(
                    "the noise vanishes at this equilibrium, so no path would leave it; choose another one");
        }
        return new Settling(linear, options).lengthen(Planner.budgetAwayFromRest(share));
    }

    private Relaxation lengthen(double budget) {
        Complex root = linear.roots().get(0);
        double rate = root.norm() > ZERO_ROOT * fastest ? root.norm() : fastest;
        double length =
                FIRST_LENGTH / (model.isDiscrete() ? Math.min(1, rate) : rate) + FIRST_DELAYS * model.longestLag();
        double settled = Double.NaN;
        for (int failures = 0; ; ) {
            Relaxation guess = new Relaxation(model, linear.state(), List.of(new Complex(-rate, 0)), fastest, length);
            Planner.Candidate trial = Planner.trial(guess, options, length);
            if (trial.cost() > SHARE_TO_SETTLE * budget) {
                throw new InvalidInputException("a simulation would take too long here: the paths are not seen to"
                        + " settle before the time " + Numbers.show(length, 2) + ". They may wander or grow for ever,"
                        + " or the model is stiff; simulate an ensemble to see where they go");
            }
            Plan plan = trial.plan();
            Trial paths;
            try {
                paths = run(guess, plan);
            } catch (ComputationException e) {
                if (Thread.currentThread().isInterrupted()) {
                    throw e;
                }
                if (model.isDiscrete() || failures++ == RETRIES) {
                    throw new ComputationException(
                            "the paths leave the equilibrium and fail, so they have no lasting fluctuations: "
                                    + e.getMessage());
                }
                fastest *= FASTER;
                continue;
            }
            if (paths.later.size() < Sampler.FEWEST_SURVIVORS) {
                // The main run will say that they die out.
                Complex brief = new Complex(-Planner.USUAL_DECAY_TIMES / length, root.getImaginary());
                return new Relaxation(model, linear.state(), List.of(brief), fastest, length / 2);
            }
            requireBounded(paths, length);
            double assumed = fastest;
            fastest = model.isDiscrete() ? fastest : Math.max(fastest, fastestIn(paths));
            if (fastest > FASTER * assumed) {
                continue;
            }
            boolean steady =
                    IntStream.range(0, n).noneMatch(i -> changes(paths.earlier, paths.later, i, ERRORS, LARGE_CHANGE));
            settled = !steady ? Double.NaN : Double.isNaN(settled) ? length / 2 : settled;
            if (steady) {
                List<Complex> peaks = peaks(paths, plan);
                boolean known = peaks.get(0).getReal() < 0 && length * Math.abs(root.getReal()) >= GROWTH_TIMES;
                if (known || 2 * trial.cost() > SHARE_TO_LEARN * budget) {
                    return new Relaxation(model, linear.state(), peaks, fastest, settled);
                }
            }
            length *= 2;
        }
    }

    /** Spares the longer trials that would end in an overflow. */
    private void requireBounded(Trial paths, double length) {
        for (int i = 0; i < n; i++) {
            int variable = i;
            double far = RUNAWAY * (1 + Math.abs(linear.state()[i]));
            if (paths.later.stream().allMatch(path -> Math.sqrt(path[variable]) > far)) {
                throw new ComputationException("the paths leave the equilibrium and "
                        + model.variables().get(i) + " grows without bound, beyond " + Numbers.show(far, 1)
                        + " by the time " + Numbers.show(length, 2) + ", so they have no lasting fluctuations");
            }
        }
    }

    private Trial run(Relaxation guess, Plan plan) {
        Trial all = new Trial(n, plan);
        plan.paths(guess, options.seed, IntStream.range(0, n).toArray(), 0)
                .run(block -> reduce(block, plan), all::add, options.threads, Progress.NONE);
        return all;
    }

    private Trial reduce(SampledBlock block, Plan plan) {
        Trial trial = new Trial(n, plan);
        int half = plan.length() / 2;
        int[] living = IntStream.range(0, block.paths())
                .filter(path -> Fates.lost(linear, block.ending(path)).length == 0)
                .toArray();
        int probes = PROBES / plan.paths() + 1;
        for (int k = 0; k < living.length; k++) {
            trial.earlier.add(new double[n]);
            trial.later.add(new double[n]);
            IntStream.range(0, probes)
                    .forEach(probe -> trial.states.add(linear.state().clone()));
        }
        Welch welch = Welch.segment(half).detrend(Detrend.NONE);
        double[] series = new double[plan.length()];
        for (int i = 0; i < n; i++) {
            double sum = 0;
            for (int k = 0; k < living.length; k++) {
                block.series(i, living[k], series);
                trial.earlier.get(k)[i] = meanSquare(series, half / 2, half);
                trial.later.get(k)[i] = meanSquare(series, half, 2 * half);
                sum += Arrays.stream(series, half, 2 * half).sum() / half;
                for (int probe = 0; probe < probes; probe++) {
                    trial.states.get(k * probes + probe)[i] += series[half + (k + probe * half / probes) % half];
                }
            }
            // The mean of all paths is removed, so that a difference between paths shows as a line at zero.
            double mean = sum / living.length;
            double rounding = ROUNDING * (Math.abs(mean) + Math.abs(linear.state()[i]));
            for (int path : living) {
                block.series(i, path, series);
                double[] late = Arrays.stream(series, half, 2 * half)
                        .map(value -> value - mean)
                        .toArray();
                if (Arrays.stream(late).anyMatch(value -> Math.abs(value) > rounding)) {
                    SpectralEstimate estimate = welch.estimate(late).angular();
                    for (int bin = 0; bin < trial.power[i].length; bin++) {
                        trial.power[i][bin] += estimate.power(0, bin);
                    }
                }
            }
        }
        return trial;
    }

    /**
     * Whether one variable's mean square differs between two stretches of the same paths: by so many standard errors, or
     * by a large share whatever the errors.
     */
    static boolean changes(List<double[]> earlier, List<double[]> later, int variable, double errors, double large) {
        double[] differences = IntStream.range(0, later.size())
                .mapToDouble(path -> later.get(path)[variable] - earlier.get(path)[variable])
                .toArray();
        double level = later.stream().mapToDouble(path -> path[variable]).sum() / later.size();
        double change = Arrays.stream(differences).sum() / differences.length;
        double variance = Math.max(0, meanSquare(differences, 0, differences.length) - change * change);
        double error = Math.sqrt(variance / (differences.length - 1));
        double allowed = Math.max(SMALL_CHANGE * level, Math.min(errors * error, large * level));
        return level > 0 && !(Math.abs(change) <= allowed);
    }

    static double meanSquare(double[] series, int from, int to) {
        return Arrays.stream(series, from, to).map(value -> value * value).sum() / (to - from);
    }

    private double fastestIn(Trial paths) {
        double[] rates = paths.states.stream()
                .mapToDouble(state -> new PilotRun(InitialCondition.steadyAt(model, state), 0).rateAtStart())
                .sorted()
                .toArray();
        return rates[rates.length - 1 - STRAY_PROBES];
    }

    /** Each variable's highest peak as the root that would give it, narrowest first. A width that is not measured is 0. */
    private List<Complex> peaks(Trial paths, Plan plan) {
        List<Complex> peaks = new ArrayList<>();
        for (double[] power : paths.power) {
            if (Arrays.stream(power).anyMatch(value -> value > 0)) {
                SpectrumShape shape = new SpectrumShape(power, 0, MEASURED_WIDTH, plan.paths());
                double width = shape.halfWidth() < MEASURED_WIDTH ? 0 : Math.min(shape.halfWidth(), power.length);
                // Half a path has bins of twice the width.
                peaks.add(new Complex(-plan.omega(2 * width), plan.omega(2 * shape.top())));
            }
        }
        peaks.sort(Comparator.comparingDouble(peak -> -peak.getReal()));
        return peaks.isEmpty() ? List.of(new Complex(-plan.omega(MEASURED_WIDTH), 0)) : peaks;
    }
}
