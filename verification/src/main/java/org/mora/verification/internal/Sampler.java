package org.mora.verification.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.Require;
import org.mora.solver.internal.integrate.ensemble.EnsembleOptions;
import org.mora.solver.internal.integrate.ensemble.SampledBlock;
import org.mora.spectra.Detrend;
import org.mora.spectra.SpectralEstimate;
import org.mora.spectra.Welch;

/** Simulates the paths of a plan, by any engine, and reduces each to measures. The first are its variables' means. */
final class Sampler {
    /** Half the sampling rate is this multiple of a rate, which keeps what is folded onto it below 1%. */
    static final double OVERSAMPLING = 12;
    /** At this many radians between samples, a tail that falls as 1/ω² is overstated by 2%. */
    static final double COARSEST = 0.5;

    /** 160 MB of sums. */
    private static final double MOST_VALUES = 2e7;

    /** Paths of fewer delays can lower a coherence by 4%, and paths of fewer decay times blunt a sharp peak. */
    private static final double FEWEST_DELAYS = 25;

    private static final double FEWEST_DECAY_TIMES = 20;

    /** In standard errors. Over many variables and cells, chance seldom reaches it. */
    private static final double CLEAR_DRIFT = 4.5;

    /** Paths that die out are left out of the estimates, unless fewer than this remain. */
    static final int FEWEST_SURVIVORS = 8;

    final Plan plan;
    final Fates fates;
    private final Relaxation relaxation;
    private final List<String> variables;
    private final int[] channels;
    private final Welch welch;
    /** The power at frequency zero of the constant 1. */
    private final double constant;
    /** By low bin and sample, the weights that give the real part of a windowed Fourier coefficient. */
    private final double[][] lowWaves;

    private final EnsembleOptions options;
    private List<String> warnings = List.of();
    /** Away from rest: by path and channel, the mean squared distance from the equilibrium in each half. */
    private final List<double[]> firstHalves = new ArrayList<>();

    private final List<double[]> secondHalves = new ArrayList<>();

    /** Fills in a path's measures. The series are distances from the equilibrium. */
    @FunctionalInterface
    interface Reducer {
        void reduce(double[][] series, SpectralEstimate spectra, double[] measures);
    }

    private record Reduced(double[][] measures, Fates fates, List<double[]> firstHalves, List<double[]> secondHalves) {}

    Sampler(Relaxation relaxation, EnsembleOptions options, Plan plan, List<String> variables) {
        this.options = options;
        this.relaxation = relaxation;
        this.plan = plan;
        this.variables = variables;
        fates = new Fates(relaxation, plan);
        channels = variables.stream()
                .mapToInt(name ->
                        Require.known("variable", name, relaxation.model().variables()))
                .toArray();
        welch = Welch.segment(plan.length()).interval(plan.interval()).detrend(Detrend.NONE);
        double[] ones = new double[plan.length()];
        Arrays.fill(ones, 1);
        constant = welch.estimate(ones).angular().power(0, 0);
        lowWaves = new double[Expectation.FIRST_BIN][ones.length];
        for (int k = 0; k < ones.length; k++) {
            double cosine = StrictMath.cos(2 * Math.PI * k / ones.length);
            lowWaves[0][k] = (1 - cosine) / ones.length;
            lowWaves[1][k] = lowWaves[0][k] * cosine;
        }
    }

    int channel(String variable) {
        return Require.known("variable", variable, variables);
    }

    double level(int channel) {
        return relaxation.state()[channels[channel]];
    }

    /** The number of measures that come before the reducer's. */
    int head() {
        return (1 + lowWaves.length) * channels.length;
    }

    /** What the distance of the means from the equilibrium adds to the cross-spectrum of two channels. */
    double leak(IntToDoubleFunction mean, int a, int b, int bin) {
        int first = (1 + bin) * channels.length;
        return bin < lowWaves.length ? constant * mean.applyAsDouble(first + a) * mean.applyAsDouble(first + b) : 0;
    }

    /** Whether the samples are close enough to measure the power at a frequency. */
    boolean resolves(double omega) {
        return relaxation.model().isDiscrete() || Math.abs(omega) * plan.interval() <= COARSEST;
    }

    HalfSamples run(double measures, Reducer reducer) {
        if (measures * HalfSamples.MOST_GROUPS > MOST_VALUES) {
            throw new InvalidInputException(
                    "the simulation would have to keep " + Numbers.show(measures, 2)
                            + " statistics, which is too many; ask for fewer frequencies or lags, or use a model with fewer variables");
        }
        HalfSamples samples = new HalfSamples((int) measures, plan.paths());
        List<HalfSamples> dead = new ArrayList<>();
        warnings = plan.paths(relaxation, options.seed, channels, (long) measures)
                .run(
                        block -> reduce(block, (int) measures, reducer),
                        block -> {
                            for (int path = 0; path < block.measures().length; path++) {
                                boolean died = block.fates().diedOut(path);
                                if (died && dead.isEmpty()) {
                                    dead.add(new HalfSamples((int) measures, plan.paths()));
                                }
                                (died ? dead.get(0) : samples).add(block.measures()[path]);
                            }
                            fates.add(block.fates());
                            firstHalves.addAll(block.firstHalves());
                            secondHalves.addAll(block.secondHalves());
                        },
                        options.threads,
                        options.progress);
        if (!hasSurvivors()) {
            dead.forEach(samples::add);
        }
        samples.finish();
        return samples;
    }

    boolean hasSurvivors() {
        return plan.paths() - fates.extinct() >= FEWEST_SURVIVORS;
    }

    /** A sentence on what was simulated, then the {@link #doubts}. */
    List<String> notes() {
        List<String> notes = new ArrayList<>(doubts());
        notes.add(
                0,
                "simulated " + plan.description()
                        + (relaxation.isAtRest()
                                ? ""
                                : ", after the time " + Numbers.show(plan.burnIn(), 3) + " in which they settled"));
        if (plan.duration() < FEWEST_DELAYS * relaxation.longestTransfer()) {
            notes.add("the paths are not long beside the delay " + Numbers.show(relaxation.longestTransfer(), 3)
                    + ", so simulated spectra, peaks and coherences may be further off than their errors show");
        }
        notes.addAll(plan.unused(options));
        return List.copyOf(notes);
    }

    /** Whether the paths may be too short for the sharpest peak. */
    boolean isShort() {
        return plan.duration() * relaxation.decay() < FEWEST_DECAY_TIMES;
    }

    List<String> doubts() {
        List<String> doubts = new ArrayList<>(warnings);
        doubts.addAll(fates.doubts(hasSurvivors()));
        if (!firstHalves.isEmpty()
                && hasSurvivors()
                && IntStream.range(0, channels.length)
                        .anyMatch(c -> Settling.changes(
                                firstHalves, secondHalves, c, CLEAR_DRIFT, Double.POSITIVE_INFINITY))) {
            doubts.add("the spread still changes along the paths, so the estimates depend on their length");
        }
        if (relaxation.isAtRest() && isShort()) {
            doubts.add("the paths were cut short to save time, which lowers and widens a sharp peak by some percent");
        }
        if (plan.isBiased()) {
            doubts.add("the bias of the step " + Numbers.show(plan.step()) + " can exceed the sampling error");
        }
        if (!resolves(relaxation.detail())) {
            doubts.add(
                    "the samples are too far apart for the model's fastest rate, so the power of fast variables is overstated");
        }
        return doubts;
    }

    private Reduced reduce(SampledBlock block, int measures, Reducer reducer) {
        double[][] reduced = new double[block.paths()][measures];
        double[][] series = new double[channels.length][plan.length()];
        Reduced result = new Reduced(reduced, Fates.of(relaxation, plan, block), new ArrayList<>(), new ArrayList<>());
        for (int path = 0; path < reduced.length; path++) {
            for (int c = 0; c < channels.length; c++) {
                block.series(c, path, series[c]);
                double mean = 0;
                double constantWave = 0;
                double slowestWave = 0;
                // One loop, so that the three sums do not wait for each other.
                for (int k = 0; k < series[c].length; k++) {
                    mean += series[c][k] / series[c].length;
                    constantWave += lowWaves[0][k] * series[c][k];
                    slowestWave += lowWaves[1][k] * series[c][k];
                }
                reduced[path][c] = mean;
                reduced[path][channels.length + c] = constantWave;
                reduced[path][2 * channels.length + c] = slowestWave;
            }
            reducer.reduce(series, welch.estimate(series).angular(), reduced[path]);
            if (!relaxation.isAtRest() && !result.fates().diedOut(path)) {
                result.firstHalves().add(meanSquares(series, 0));
                result.secondHalves().add(meanSquares(series, 1));
            }
        }
        return result;
    }

    private static double[] meanSquares(double[][] series, int half) {
        int length = series[0].length / 2;
        return Arrays.stream(series)
                .mapToDouble(one -> Settling.meanSquare(one, half * length, (half + 1) * length))
                .toArray();
    }
}
