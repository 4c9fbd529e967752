package org.mora.solver.internal.integrate.ensemble;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mora.solver.ComputationException;
import org.mora.solver.Ensemble;
import org.mora.solver.EnsembleSummary;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.TimeGrid;
import org.mora.solver.internal.integrate.jump.JumpEngine;
import org.mora.solver.internal.integrate.leap.LeapEngine;
import org.mora.solver.internal.integrate.paths.Engine;
import org.mora.solver.internal.integrate.paths.InitialCondition;
import org.mora.solver.internal.integrate.paths.PathFailure;
import org.mora.solver.internal.integrate.paths.PathRequest;
import org.mora.solver.internal.integrate.paths.PathSource;
import org.mora.solver.internal.integrate.paths.PilotRun;
import org.mora.solver.internal.integrate.paths.StepChoice;
import org.mora.solver.internal.integrate.paths.StepProfile;
import org.mora.solver.internal.integrate.stepsize.StepBias;
import org.mora.solver.internal.integrate.stepsize.Trial;
import org.mora.solver.internal.numerics.RandomStreams;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Noise;
import org.mora.solver.internal.system.Quantity;

/** Looks for what has changed an ensemble's answer: the step that a user chose, clipping at zero, or lost reactions. */
final class Doubts {
    /** The trial of a step costs about a sixteenth of a large ensemble. */
    private static final int PATHS_PER_TRIAL_PATH = 48;

    private static final int FEWEST_TRIAL_PATHS = 32;
    private static final int MOST_TRIAL_PATHS = 256;

    /** A trial covers only the first part of a long run of few paths: this share of its cost, or some tenths of a second. */
    private static final double TRIAL_SHARE = 0.2;

    private static final double TRIAL_UPDATES = 3e7;

    /** With no tolerance of the user's, a bias counts from this many sampling errors. */
    private static final double NOTICEABLE = 2;

    /** Fewer paths at zero than this share hardly move a mean. */
    private static final double CLIPPED = 0.005;

    /** Whole counts are compared in this many paths, if the work is within a second: so many reactions, or leaps of a path. */
    private static final int REFERENCE_PATHS = 200;

    private static final double REFERENCE_REACTIONS = 2e7;
    private static final double REFERENCE_LEAPS = 4e6;

    /** Of the fastest time scale. The leaps' own bias is then below a percent. */
    private static final double REFERENCE_STEP = 0.2;

    /** A smaller ensemble cannot show even a large change. */
    private static final int FEWEST_COMPARED = 50;

    /** Standard errors that chance does not reach in some thousand comparisons. */
    private static final double SIGNIFICANT = 5;

    /** Reactions dropped in the mean path, below which they change no statistic. */
    private static final double FEWEST_DROPPED = 0.1;

    private Doubts() {}

    static List<String> ofStep(BoundModel model, EnsembleOptions options, TimeGrid grid) {
        int paths = Math.max(FEWEST_TRIAL_PATHS, Math.min(MOST_TRIAL_PATHS, options.paths / PATHS_PER_TRIAL_PATH));
        PathRequest request = Engines.request(model, options, grid);
        PilotRun.Rates rates = StepChoice.survey(request.origin(), grid.to());

        Engine engine = Engines.forTrials(model, options, rates.fastest());
        double cost = engine.profile().orElseThrow().cost() * model.dimension();
        double span = grid.to() - grid.from();
        double affordable = Math.max(
                TRIAL_UPDATES * options.step / cost, TRIAL_SHARE * span * (options.paths + StepProfile.OVERHEAD_PATHS));
        Trial trial = new Trial(
                request,
                Math.min(span, affordable / (3 * (paths + StepProfile.OVERHEAD_PATHS))),
                rates,
                paths,
                options.threads);
        StepBias.Worst worst = StepBias.of(trial, engine, options.step, false).worst();
        if (options.method == Ensemble.Method.IMPLICIT) {
            Engine linearised = Engines.linearised(rates.fastest());
            StepBias.Worst bend =
                    StepBias.between(trial, linearised, engine, options.step).worst();
            worst = bend.bias() > worst.bias() ? bend : worst;
        }
        double limit = Double.isNaN(options.givenTolerance) ? NOTICEABLE * options.tolerance() : options.givenTolerance;
        return worst.bias() <= limit
                ? List.of()
                : List.of("the step of " + Numbers.show(options.step) + " biases " + worst.describe()
                        + ". Give a shorter one, or leave the method and the step to be chosen");
    }

    /** The largest share of the paths in which a population of reactions that is ever present sat at zero after the start. */
    static double shareAtZero(BoundModel model, EnsembleSummary summary) {
        double share = 0;
        for (String name : populations(model)) {
            if (summary.rows().stream().anyMatch(row -> row.mean(name) > 0)) {
                share = Math.max(
                        share,
                        summary.rows().stream()
                                .skip(1)
                                .mapToDouble(row -> row.zeroShare(name))
                                .max()
                                .orElse(0));
            }
        }
        return share;
    }

    private static List<String> populations(BoundModel model) {
        return IntStream.range(0, model.dimension())
                .filter(i -> model.layout().populations()[i])
                .mapToObj(model.variables()::get)
                .toList();
    }

    /** Compares a diffusion that met zero with a small ensemble of whole counts, which the function runs. */
    static List<String> ofClipping(
            BoundModel model,
            EnsembleOptions options,
            TimeGrid grid,
            EnsembleSummary summary,
            Function<EnsembleOptions, EnsembleSummary> run) {
        double share = shareAtZero(model, summary);
        if (share < CLIPPED) {
            return List.of();
        }
        String remedy = ". The default method keeps whole counts";
        Optional<EnsembleSummary> reference = reference(model, options, grid, run);
        if (reference.isEmpty()) {
            return List.of("populations were clipped at zero in up to " + Numbers.show(100 * share, 2)
                    + "% of the paths, which can change the answer" + (LeapEngine.serves(model) ? remedy : ""));
        }
        Optional<Change> largest = Optional.empty();
        for (int index = 1; index < summary.rows().size(); index++) {
            for (String name : model.variables()) {
                Optional<Change> change =
                        change(summary.rows().get(index), reference.get().rows().get(index), name, summary.paths());
                largest = Stream.concat(largest.stream(), change.stream())
                        .max(Comparator.comparingDouble(Change::weight));
            }
        }
        return largest.stream()
                .map(change -> "clipping at zero has changed the answer: at t = " + Numbers.show(change.time())
                        + " the " + change.what()
                        + " is " + Numbers.show(change.value(), 3) + ", where " + REFERENCE_PATHS
                        + " paths of whole counts give "
                        + Numbers.show(change.reference(), 3) + remedy)
                .toList();
    }

    /** A significant difference. The weight puts a mean before a share, and then the larger first. */
    private record Change(double time, String what, double value, double reference, double weight) {}

    private static Optional<Change> change(
            EnsembleSummary.Row row, EnsembleSummary.Row reference, String name, int paths) {
        double gap = Math.abs(row.mean(name) - reference.mean(name));
        double error = Math.hypot(row.sd(name) / Math.sqrt(paths), reference.sd(name) / Math.sqrt(REFERENCE_PATHS));
        if (error > 0 && gap > SIGNIFICANT * error) {
            return Optional.of(
                    new Change(row.time(), "mean of " + name, row.mean(name), reference.mean(name), gap / error));
        }
        double pooled =
                (paths * row.zeroShare(name) + REFERENCE_PATHS * reference.zeroShare(name)) / (paths + REFERENCE_PATHS);
        gap = Math.abs(row.zeroShare(name) - reference.zeroShare(name));
        return gap > SIGNIFICANT * Math.sqrt(pooled * (1 - pooled) * (1.0 / paths + 1.0 / REFERENCE_PATHS))
                ? Optional.of(new Change(
                        row.time(),
                        "share of paths with " + name + " at zero",
                        row.zeroShare(name),
                        reference.zeroShare(name),
                        gap))
                : Optional.empty();
    }

    private static Optional<EnsembleSummary> reference(
            BoundModel model, EnsembleOptions options, TimeGrid grid, Function<EnsembleOptions, EnsembleSummary> run) {
        if (options.paths < FEWEST_COMPARED || !LeapEngine.serves(model)) {
            return Optional.empty();
        }
        PilotRun.Rates rates = StepChoice.survey(InitialCondition.declared(model, grid.from()), grid.to());
        double span = grid.to() - grid.from();
        double leaps =
                Math.ceil(span * Math.max(rates.fastest() / REFERENCE_STEP, 1 / Math.max(options.step, span / 1000)));
        boolean exact =
                JumpEngine.serves(model) && rates.reactions() * options.size * REFERENCE_PATHS <= REFERENCE_REACTIONS;
        if (!rates.finite() || !(exact || leaps * REFERENCE_PATHS <= REFERENCE_LEAPS)) {
            return Optional.empty();
        }
        EnsembleOptions whole = new EnsembleOptions();
        whole.method = exact ? Ensemble.Method.SSA : Ensemble.Method.LEAP;
        whole.step = exact ? Double.NaN : span / leaps;
        whole.size = options.size;
        whole.threads = options.threads;
        whole.paths = REFERENCE_PATHS;
        whole.seed = RandomStreams.seedOfTrial(0);
        try {
            return Optional.of(run.apply(whole));
        } catch (ComputationException | InvalidInputException e) {
            PathFailure.stopIfInterrupted();
            return Optional.empty();
        }
    }

    /** Whole counts drop a reaction that lacks its reactants. The first block is run again to count those. */
    static List<String> ofDroppedReactions(PathSource source) {
        BoundModel model = source.request().origin().model();
        List<Noise.Jump> jumps = model.layout().noise().jumps();
        if (jumps.stream().noneMatch(jump -> mayLackReactants(source.request(), jump))) {
            return List.of();
        }
        double[] dropped = new double[jumps.size()];
        source.run(0, source.steps(), new PathSource.Visitor() {
            @Override
            public long visit(long step, double[][] state) {
                return source.steps();
            }

            @Override
            public void dropped(int reaction, double count) {
                dropped[reaction] += count / source.pathsIn(0);
            }
        });
        return IntStream.range(0, dropped.length)
                .filter(j -> dropped[j] >= FEWEST_DROPPED)
                .mapToObj(
                        j -> model.layout().limits().get(jumps.get(j).rate()).label()
                                + " is above zero when its reactants are gone, so about " + Numbers.show(dropped[j], 2)
                                + " reactions in each path were dropped, and the mean can differ from the equations'. "
                                + (model.layout().taps().isEmpty()
                                        ? "Make the rate vanish with the reactants"
                                        : "A removal at a rate read from the past is not tied to the arrivals; make the rate vanish with the reactants"))
                .toList();
    }

    /** Whether a rate can be positive with one reactant too few, the rest and the past being present. */
    private static boolean mayLackReactants(PathRequest request, Noise.Jump jump) {
        InitialCondition origin = request.origin();
        Kernel kernel = origin.model().kernel(Quantity.LIMITED);
        double[] limits = new double[origin.model().layout().limits().size()];
        for (int i = 0; i < jump.taken().length; i++) {
            if (jump.taken()[i] > 0) {
                double[] x = Arrays.stream(origin.start())
                        .map(value -> value == 0 ? 1 : value)
                        .toArray();
                x[i] = (jump.taken()[i] - 1) / request.size();
                kernel.evaluate(origin.from(), x, (tap, time) -> 1, limits);
                if (limits[jump.rate()] > 0) {
                    return true;
                }
            }
        }
        return false;
    }
}
