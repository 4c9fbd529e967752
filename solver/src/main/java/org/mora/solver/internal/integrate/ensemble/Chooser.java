package org.mora.solver.internal.integrate.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.mora.solver.Ensemble.Method;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.TimeGrid;
import org.mora.solver.internal.integrate.jump.JumpEngine;
import org.mora.solver.internal.integrate.jump.WholeCounts;
import org.mora.solver.internal.integrate.leap.LeapEngine;
import org.mora.solver.internal.integrate.paths.ConditionTracker;
import org.mora.solver.internal.integrate.paths.Engine;
import org.mora.solver.internal.integrate.paths.EventSchedule;
import org.mora.solver.internal.integrate.paths.GradedParts;
import org.mora.solver.internal.integrate.paths.PathRequest;
import org.mora.solver.internal.integrate.paths.PilotRun;
import org.mora.solver.internal.integrate.paths.Prehistory;
import org.mora.solver.internal.integrate.paths.StepChoice;
import org.mora.solver.internal.integrate.paths.StepProfile;
import org.mora.solver.internal.integrate.paths.Steps;
import org.mora.solver.internal.integrate.sde.ImplicitTrapezoid;
import org.mora.solver.internal.integrate.sde.Milstein;
import org.mora.solver.internal.integrate.stepsize.StepBias;
import org.mora.solver.internal.integrate.stepsize.StepSearch;
import org.mora.solver.internal.integrate.stepsize.Trial;
import org.mora.solver.internal.numerics.Vectors;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Feature;
import org.mora.solver.internal.system.Noise;

/**
 * Chooses an ensemble's method and step. Reactions take the exact process if that is quick, else the diffusion if all
 * counts stay large, else the exact process or leaps by their cost. Costs are counted, so no machine changes the choice.
 */
final class Chooser {
    /** Reactions in all paths that take under a second, some seconds, and a minute or two. */
    private static final double QUICK = 2e7;

    private static final double AFFORDABLE = 1e8;
    private static final double LAST_RESORT = 4e9;

    /** So many reactions cost about as much as a leap and its share of the trials. */
    private static final double JUMPS_PER_LEAP = 20;

    /** In a population's largest jumps. Noise is then within a tenth of the count, and its skew as small. */
    private static final double LARGE_COUNT = 100;

    /** The default rows are then not interpolated. With a tolerance of the user's, speed comes first. */
    private static final int FEWEST_STEPS = 1000;

    private static final int FEWEST_STEPS_FOR_TOLERANCE = 100;

    /** Of the fastest time scale: the longest step from which Richardson's estimate holds, and one for errors of first order. */
    private static final double LONGEST_SHARE = 0.5;

    private static final double FIRST_ORDER_SHARE = 0.05;

    /** The trapezoidal rule turns a frequency ω by (ωh)² over this, in each radian. */
    private static final double PHASE_ERROR = 12;

    /** Steps of a variable in all paths: some ten seconds. A step may always be shortened by the factor, though. */
    private static final double MOST_UPDATES = 4e9;

    private static final double ALWAYS_SHORTER = 10;

    /** Trials cost about a fifth of the ensemble each. */
    private static final int PATHS_PER_TRIAL_PATH = 16;

    private static final int FEWEST_TRIAL_PATHS = 64;
    private static final int MOST_TRIAL_PATHS = 512;

    /** Of a part, in explicit leaps, for a small model. It keeps such steps well beyond the fastest time scale. */
    private static final double COST_OF_IMPLICIT_LEAP = 1.5;

    private static final double SECOND_ORDER_THETA = 0.5;

    private final BoundModel model;
    private final EnsembleOptions options;
    private final TimeGrid grid;
    private final PathRequest request;
    private final Trial trial;
    private final PilotRun.Rates rates;
    private final double span;
    private final double tolerance;

    /** Whether crossings inside steps matter. */
    private final boolean crosses;

    private Chooser(BoundModel model, EnsembleOptions options, TimeGrid grid) {

        this.options = options;
        this.grid = grid;
        request = Engines.request(model, options, grid);
        this.model = request.origin().model();
        span = grid.to() - grid.from();
        rates = StepChoice.survey(request.origin(), grid.to());
        int paths = Math.max(FEWEST_TRIAL_PATHS, Math.min(MOST_TRIAL_PATHS, options.paths / PATHS_PER_TRIAL_PATH));
        trial = new Trial(request, span, rates, paths, options.threads);
        tolerance = options.tolerance();
        crosses = ConditionTracker.isNeeded(request);
    }

    static Choice choose(BoundModel model, EnsembleOptions given, TimeGrid grid) {
        Engines.requireSupported(model, given);
        EnsembleOptions options = given.with(changed -> changed.method = given.impliedMethod());
        Method method = options.method;
        if (model.isDiscrete() || method == Method.SSA) {
            return Choice.asGiven(options);
        }
        if (grid.to() == grid.from()) {
            return Choice.asGiven(options.with(
                    changed -> changed.method = method == Method.AUTO ? Method.PREDICTOR_CORRECTOR : method));
        }
        if (method == Method.AUTO) {
            return new Chooser(model, options, grid).automatic();
        }
        boolean byBias = !Double.isNaN(options.givenTolerance) || method == Method.LEAP || method == Method.IMPLICIT;
        return byBias && Double.isNaN(options.step)
                ? new Chooser(model, options, grid).forGivenMethod()
                : Choice.asGiven(options);
    }

    private Choice forGivenMethod() {
        StepSearch.Result found =
                switch (options.method) {
                    case IMPLICIT -> implicit(0, bias -> false);
                    case LEAP -> leapSteps(bias -> false);
                    default -> explicit(options, bias -> false);
                };
        // Milstein's method needs its delays on the steps.
        double step = options.method == Method.MILSTEIN
                ? new Milstein().admit(request.origin(), grid.to(), found.step(), false, new ArrayList<>())
                : found.step();
        return choice(options, new StepSearch.Result(step, found.reached(), found.bias()), "", Optional::empty);
    }

    private Choice automatic() {
        double[] counts = Arrays.stream(request.origin().presentPopulations())
                .mapToDouble(i -> request.origin().start()[i] * options.size)
                .toArray();
        if (!LeapEngine.serves(model) || Vectors.largest(counts) > WholeCounts.MOST_INDIVIDUALS) {
            return diffusion(false).orElseThrow();
        }
        new Prehistory(request.origin()).requireValidReactions(longestExplicit());
        if (isExactWithin(QUICK)) {
            return exact();
        }
        // A count of one that nothing changes, such as a catalyst's, does no harm.
        int[] changed = model.layout().noise().terms().stream()
                .mapToInt(Noise.Term::variable)
                .toArray();
        boolean startsSmall = Arrays.stream(changed)
                .filter(i -> model.layout().populations()[i])
                .mapToDouble(i -> request.origin().start()[i] * options.size)
                .anyMatch(count -> count > 0 && count < LARGE_COUNT);
        return startsSmall ? wholeCounts() : diffusion(true).orElseGet(this::wholeCounts);
    }

    private boolean isExactWithin(double reactions) {
        return rates.finite()
                && rates.reactions() * options.size * options.paths <= reactions
                && JumpEngine.serves(model);
    }

    private Choice exact(Supplier<Optional<Choice>> fallback) {
        EnsembleOptions exact = using(Method.SSA).with(changed -> changed.step = Double.NaN);
        return new Choice(exact, "it is affordable", false, List.of(), fallback);
    }

    /** Noise can lead the paths to far more reactions than the noise-free path has. */
    private Choice exact() {
        return exact(() -> Optional.of(leaps("the exact process failed", Optional.empty())));
    }

    private Choice wholeCounts() {
        double leaps = span / longestExplicit();
        if (isExactWithin(Math.max(AFFORDABLE, JUMPS_PER_LEAP * leaps * options.paths))) {
            return exact();
        }
        return leaps(
                "some counts are small",
                isExactWithin(LAST_RESORT) ? Optional.of(exact(Optional::empty)) : Optional.empty());
    }

    /** A leap can pass a bound that single jumps respect, as in a rate with the factor N − x. */
    private Choice leaps(String reason, Optional<Choice> onFailure) {
        EnsembleOptions leaping = using(Method.LEAP);
        StepSearch.Result found = leapSteps(bias -> bias.failed() && onFailure.isPresent());
        Choice choice = choice(leaping, found, reason, () -> onFailure);
        return found.bias().failed() ? onFailure.orElse(choice) : choice;
    }

    private StepSearch.Result leapSteps(Predicate<StepBias> rulesOut) {
        double breakEven = breakEven(COST_OF_IMPLICIT_LEAP * (1 + model.dimension() / 3.0));
        if (breakEven < longestImplicit() && LeapEngine.canBeImplicit(model)) {
            Engine engine = Engines.forTrials(model, using(Method.LEAP), rates.fastest());
            StepSearch.Result found = stiffSearch(engine, breakEven)
                    .choose(longestImplicit(), step -> StepBias.of(trial, engine, step, false), StepBias::failed);
            if (found.reached() || found.bias().failed()) {
                return found;
            }
        }
        return explicit(using(Method.LEAP), rulesOut);
    }

    /** The step above which an implicit method is the cheaper, given the cost of a part in explicit steps. */
    private double breakEven(double costOfPart) {
        double cost = GradedParts.of(longestImplicit(), rates.fastest()).length * costOfPart;
        return crosses || !Double.isNaN(options.step)
                ? Double.POSITIVE_INFINITY
                : cost * Math.sqrt(tolerance) / rates.fastest();
    }

    /** Empty if it stands for counts and those turn out to be small. */
    private Optional<Choice> diffusion(boolean ofCounts) {
        Predicate<StepBias> small = bias -> ofCounts && (bias.fewest() < LARGE_COUNT || bias.failed());
        double breakEven = breakEven(ImplicitTrapezoid.costOfPart(model.dimension()));
        if (breakEven < longestImplicit() && !model.structure().has(Feature.DELAYED_NOISE)) {
            StepSearch.Result found = implicit(breakEven, bias -> ofCounts && bias.fewest() < LARGE_COUNT);
            if (found.reached() && !found.bias().failed()) {
                return Optional.of(choice(
                        using(Method.IMPLICIT),
                        found,
                        "the model is stiff" + (ofCounts ? " and all counts stay large" : ""),
                        fallback(ofCounts, Method.IMPLICIT, found)));
            }
            if (ofCounts && found.bias().fewest() < LARGE_COUNT) {
                return Optional.empty();
            }
        }
        EnsembleOptions corrected = using(Method.PREDICTOR_CORRECTOR);
        StepSearch.Result found = explicit(corrected, small);
        return small.test(found.bias())
                ? Optional.empty()
                : Optional.of(choice(
                        corrected,
                        found,
                        ofCounts ? "all counts stay large" : "its drift is of second order",
                        fallback(ofCounts, Method.PREDICTOR_CORRECTOR, found)));
    }

    /** A rare path can reach small counts, or rates for which the step is too long. */
    private Supplier<Optional<Choice>> fallback(boolean ofCounts, Method method, StepSearch.Result found) {
        if (ofCounts) {
            return () -> Optional.of(wholeCounts());
        }
        StepSearch.Result shorter = new StepSearch.Result(found.step() / 5, found.reached(), found.bias());
        return () -> found.bias().failed() || !Double.isNaN(options.step)
                ? Optional.empty()
                : Optional.of(choice(using(method), shorter, "a path failed with a longer step", Optional::empty));
    }

    private EnsembleOptions using(Method method) {
        return options.with(changed -> {
            changed.method = method;
            changed.theta = method == Method.PREDICTOR_CORRECTOR ? SECOND_ORDER_THETA : Double.NaN;
        });
    }

    private Choice choice(
            EnsembleOptions method, StepSearch.Result found, String reason, Supplier<Optional<Choice>> fallback) {
        StepBias.Worst worst = found.bias().worst();
        List<String> warnings = found.reached() || worst.bias() <= tolerance
                ? List.of()
                : List.of("the step of " + Numbers.show(found.step()) + " misses the tolerance: it biases "
                        + worst.describe()
                        + (Double.isNaN(options.step)
                                ? ". A shorter one would take long; give it yourself, or shorten the run"
                                : ""));
        EnsembleOptions decided = method.with(changed -> {
            changed.step = found.step();
            changed.cubicMeans = hasCubicMeans(method);
        });
        return new Choice(decided, reason, found.reached(), warnings, fallback);
    }

    /** A cubic would overshoot at an event or a fast transient, and could take the mean of small counts below zero. */
    private boolean hasCubicMeans(EnsembleOptions method) {
        return method.method == Method.PREDICTOR_CORRECTOR
                && request.origin().events().isEmpty();
    }

    private double longestOfAll() {
        boolean hurried = !Double.isNaN(options.givenTolerance) && !crosses;
        return span / (hurried ? FEWEST_STEPS_FOR_TOLERANCE : FEWEST_STEPS);
    }

    private double longestExplicit() {
        return Math.min(longestOfAll(), (crosses ? FIRST_ORDER_SHARE : LONGEST_SHARE) / rates.fastest());
    }

    private double longestImplicit() {
        return Math.min(
                Math.min(grid.every(), crosses ? longestExplicit() : longestOfAll()),
                LONGEST_SHARE / rates.unavoidable());
    }

    private StepSearch.Result explicit(EnsembleOptions method, Predicate<StepBias> rulesOut) {
        Engine engine = Engines.forTrials(model, method, rates.fastest());
        DoubleFunction<StepBias> measure = step -> StepBias.of(trial, engine, step, !hasCubicMeans(method));
        if (!Double.isNaN(options.step)) {
            StepBias bias = measure.apply(options.step);
            return new StepSearch.Result(
                    options.step, !bias.failed() && bias.worst().bias() <= tolerance, bias);
        }
        StepProfile profile = engine.profile().orElseThrow();
        double share = profile.errorConstant() == 0 ? Math.sqrt(tolerance) : tolerance;
        double safe = Math.min(share / rates.fastest(), FIRST_ORDER_SHARE / rates.unavoidable());
        // Whole counts part at the first jump that differs, so how far apart they end says nothing.
        double safest = method.method == Method.LEAP
                ? safe
                : Math.sqrt(PHASE_ERROR * tolerance / (rates.fastest() * span)) / rates.fastest();
        double longest = longestExplicit();
        return new StepSearch(tolerance, safe, safest, shortest(longest, profile.cost()), this::fitted)
                .choose(longest, measure, rulesOut);
    }

    private StepSearch.Result implicit(double breakEven, Predicate<StepBias> rulesOut) {
        Engine engine = Engines.forTrials(model, using(Method.IMPLICIT), rates.fastest());
        Engine linearised = Engines.linearised(rates.fastest());
        DoubleFunction<StepBias> measure = step -> {
            StepBias ofStep = StepBias.of(trial, engine, step, false);
            StepBias ofBend = ofStep.failed() || rulesOut.test(ofStep)
                    ? ofStep
                    : StepBias.between(trial, linearised, engine, step);
            return ofBend.failed()
                            || ofBend.worst().bias()
                                    > Math.max(tolerance / 2, ofStep.worst().bias())
                    ? ofBend
                    : ofStep;
        };
        return stiffSearch(engine, breakEven).choose(longestImplicit(), measure, rulesOut);
    }

    /** Rows are put on steps, since a line between two steps would miss a fast transient. */
    private StepSearch stiffSearch(Engine engine, double breakEven) {
        double longest = longestImplicit();
        double spacing = Math.min(span, grid.every());
        DoubleUnaryOperator fitting =
                length -> spacing / (double) Steps.of(spacing, fitted(length)).roundedUp();
        double shortest = Math.max(
                breakEven, shortest(longest, engine.profile().orElseThrow().cost()));
        return new StepSearch(
                tolerance,
                FIRST_ORDER_SHARE / rates.unavoidable(),
                engine instanceof LeapEngine ? longest : longest / ALWAYS_SHORTER,
                shortest,
                fitting);
    }

    private double shortest(double longest, double cost) {
        double paths = options.paths + (double) PATHS_PER_TRIAL_PATH * FEWEST_TRIAL_PATHS;
        return Math.min(longest / ALWAYS_SHORTER, span * paths * model.dimension() * cost / MOST_UPDATES);
    }

    /** A round step if one meets the events and the end. Else one that meets the events, or else the end. */
    private double fitted(double length) {
        EventSchedule events = new EventSchedule(request.origin(), grid.to());
        double round = Numbers.roundDown(length);
        for (double step = round; step > round / ALWAYS_SHORTER * 2.1; step = Numbers.roundDown(0.9 * step)) {
            if (events.fits(step, grid.to()) && Steps.of(span, step).fraction() == 0) {
                return step;
            }
        }
        double toEvent = events.after(grid.from()) - grid.from();
        return DoubleStream.of(span, toEvent)
                .filter(Double::isFinite)
                .map(whole -> whole / (double) Steps.of(whole, length).roundedUp())
                .filter(step -> step > length / ALWAYS_SHORTER && events.fits(step, grid.to()))
                .findFirst()
                .orElseGet(() -> StepChoice.meetingEvents(request.origin(), round, grid.to()));
    }
}
