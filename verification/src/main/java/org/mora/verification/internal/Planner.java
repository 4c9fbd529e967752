package org.mora.verification.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.hipparchus.complex.Complex;
import org.mora.solver.Ensemble;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.integrate.ensemble.Engines;
import org.mora.solver.internal.integrate.ensemble.EnsembleOptions;
import org.mora.solver.internal.integrate.leap.LeapEngine;
import org.mora.solver.internal.integrate.paths.Engine;
import org.mora.solver.internal.integrate.paths.StepProfile;

/**
 * Chooses the paths, their length, the step and the sampling from the characteristic roots: the most thorough plan
 * within a budget. Costs are counted in Euler steps of one path with two variables, so no machine changes the plan.
 */
final class Planner {
    /** The only weight for which the bias is of second order in the step. */
    private static final double DEFAULT_THETA = 0.5;

    /** In standard errors. It adds 2% to the root-mean-square error. */
    private static final double TOLERATED_BIAS = 0.2;

    /** In samples. The longest keeps a path to half a megabyte a variable, and the shortest leaves bins for bands. */
    private static final int LONGEST_SEGMENT = 1 << 16;

    private static final int SHORTEST_SEGMENT = 64;

    /** Half the sampling rate is at least these multiples of the decay rate and of a resonance, to take in their tails. */
    private static final double BEYOND_DECAY = 20;

    private static final double BEYOND_RESONANCE = 4;

    /** The longest step, as a share of the fastest time scale, for which the estimate of the bias holds. */
    private static final double LONGEST_STEP = 0.1;

    /** Roots beyond this multiple of the model's rates carry next to no variance. */
    private static final double RELEVANT_ROOTS = 1.5;

    /** A few seconds. The least thorough plan may take ten times as long. */
    private static final double BUDGET = 6e8;

    private static final double LAST_RESORT_BUDGET = 10 * BUDGET;

    /** One jump costs about as much as this many steps. Exact paths are asked for on purpose, so they get more time. */
    private static final double STEPS_PER_JUMP = 4;

    private static final double JUMP_ALLOWANCE = 6;

    /** Maps are not vectorised. */
    private static final double STEPS_PER_GENERATION = 10;

    /** Paths that the user asks for beyond these are not counted against the budget. */
    private static final int BUDGETED_PATHS = 128;

    private record Extent(double decayTimes, int paths) {}

    static final double USUAL_DECAY_TIMES = 50;

    /** Trials, and the longest paths away from rest, come in this number. */
    private static final int FEWEST_PATHS = 64;

    /** A cycle needs long paths even in a cell of a map, so it gets at least this part of the budget. */
    private static final double LEAST_SHARE_AWAY_FROM_REST = 0.2;

    /** A band of 10% around a cycle's peak then spans the window's response several times. */
    private static final double FEWEST_PERIODS = 64;

    /** A trial's samples reach this multiple of the rightmost root. */
    private static final double TRIAL_SAMPLING = 16;

    /** The first resolves variances to about 2%. A sharper test would reject the theory even where it serves well. */
    private static final List<Extent> EXTENTS = List.of(
            new Extent(USUAL_DECAY_TIMES, 512),
            new Extent(USUAL_DECAY_TIMES, 256),
            new Extent(USUAL_DECAY_TIMES, 128),
            new Extent(25, 128),
            new Extent(25, 64),
            new Extent(12, 64));

    /** Less than this is reported as a shortened run. */
    private static final Extent USUAL = EXTENTS.get(1);

    /**
     * What the samples must resolve.
     *
     * @param highest the least frequency, in radians, that is half the sampling rate
     * @param duration the least length of a path
     * @param share the part of the usual budget that may be spent
     */
    record Resolution(double highest, double duration, double share) {}

    /** A plan, its cost, and why it would be refused. */
    record Candidate(Plan plan, double cost, String obstacle) {}

    private final Relaxation relaxation;
    private final EnsembleOptions options;
    private final Resolution wanted;
    private final Engine engine;

    /** The multiple of the budget that the jump process gets. */
    private final double allowance;

    private Planner(Relaxation relaxation, EnsembleOptions options, Resolution wanted) {
        this(relaxation, options, wanted, JUMP_ALLOWANCE);
    }

    private Planner(Relaxation relaxation, EnsembleOptions options, Resolution wanted, double allowance) {
        this.allowance = allowance;
        this.relaxation = relaxation;
        this.options = options;
        this.wanted = wanted;
        engine = Engines.choose(relaxation.model(), options, DEFAULT_THETA);
    }

    static Plan plan(Theory theory, EnsembleOptions options) {
        double peak = Arrays.stream(theory.peaks()).max().orElse(0);
        return plan(theory.relaxation(), options, new Resolution(BEYOND_RESONANCE * peak, 0, 1));
    }

    /** Zero paths in the options leave their number open. */
    static Plan plan(Relaxation relaxation, EnsembleOptions options, Resolution wanted) {
        return relaxation.isAtRest()
                ? new Planner(relaxation, options, wanted).withinBudget()
                : awayFromRest(relaxation, options, wanted);
    }

    static double budgetAwayFromRest(double share) {
        return Math.max(share, LEAST_SHARE_AWAY_FROM_REST) * BUDGET;
    }

    /** A cycle's peak narrows without limit as the noise weakens, so the paths are as long as the budget allows. */
    private static Plan awayFromRest(Relaxation relaxation, EnsembleOptions options, Resolution wanted) {
        double highest = relaxation.model().isDiscrete() ? Math.PI : wanted.highest();
        double period = 2 * Math.PI / relaxation.roots().get(0).getImaginary();
        double length = Math.max(
                relaxation.settling(),
                Math.min(USUAL_DECAY_TIMES / relaxation.decay(), LONGEST_SEGMENT * Math.PI / highest));
        double shortest = Math.max(relaxation.settling(), Double.isFinite(period) ? FEWEST_PERIODS * period : 0);
        double budget = budgetAwayFromRest(wanted.share());
        int paths = EXTENTS.get(0).paths();
        while (true) {
            Candidate candidate = new Planner(relaxation.dampedBy(USUAL_DECAY_TIMES / length), options, wanted)
                    .candidate(new Extent(USUAL_DECAY_TIMES, paths));
            boolean last = paths == FEWEST_PATHS && length <= shortest;
            if (candidate.cost() <= budget * (last ? LAST_RESORT_BUDGET / BUDGET : 1)) {
                return candidate.plan();
            }
            if (last) {
                throw new InvalidInputException("a simulation would take too long here: " + candidate.obstacle());
            }
            if (paths > FEWEST_PATHS) {
                paths /= 2;
            } else {
                length = Math.max(shortest, length / 2);
            }
        }
    }

    /** Paths that are sampled from their start. A diffusion gets the default scheme and step, whatever was asked. */
    static Candidate trial(Relaxation guess, EnsembleOptions asked, double duration) {
        EnsembleOptions options = asked.with(changed -> {
            boolean diffuses = !guess.model().isDiscrete() && !Plan.countsIndividuals(asked.method);
            changed.method = diffuses ? Ensemble.Method.PREDICTOR_CORRECTOR : asked.method;
            changed.paths = FEWEST_PATHS;
            changed.step = Double.NaN;
            changed.theta = Double.NaN;
        });
        // A trial takes whichever is cheaper.
        return new Planner(guess, options, new Resolution(0, duration, 0)).choosing(Planner::trial);
    }

    private Candidate trial() {
        boolean discrete = relaxation.model().isDiscrete();
        double duration = wanted.duration();
        int length = samples(
                duration, discrete ? Math.PI : Math.max(TRIAL_SAMPLING * relaxation.decay(), relaxation.fastest()));
        double interval = duration / length;
        double longest = discrete ? 1 : engine.profile().isPresent() ? LONGEST_STEP / relaxation.fastest() : interval;
        int stride = (int) Math.ceil(interval / longest);
        double step = discrete ? 1 : interval / stride;
        Plan plan = new Plan(options.size, FEWEST_PATHS, options.method, engine, step, 0, stride, length, 0, false);
        double cost = discrete
                ? costOfSteps(plan, STEPS_PER_GENERATION)
                : engine.profile()
                        .map(profile -> costOfSteps(plan, profile.cost()))
                        .orElseGet(() -> reactions(plan) * STEPS_PER_JUMP / allowance);
        return new Candidate(plan, cost, "");
    }

    /** For auto, the jump process if it is within the budget or costs less than leaps. */
    private Candidate choosing(Function<Planner, Candidate> planning) {
        if (options.method != Ensemble.Method.AUTO || !LeapEngine.serves(relaxation.model())) {
            return planning.apply(this);
        }
        Candidate leaps = planning.apply(by(Ensemble.Method.LEAP));
        Candidate jumps;
        try {
            jumps = planning.apply(by(Ensemble.Method.SSA));
        } catch (InvalidInputException notReactionsAlone) {
            return leaps;
        }
        return jumps.cost() <= Math.max(wanted.share() * BUDGET, leaps.cost()) ? jumps : leaps;
    }

    private Planner by(Ensemble.Method method) {
        return new Planner(relaxation, options.with(changed -> changed.method = method), wanted, 1);
    }

    private Candidate candidate(Extent extent) {
        return choosing(planner -> planner.byOwnMethod(extent));
    }

    private Candidate byOwnMethod(Extent extent) {
        return relaxation.model().isDiscrete()
                ? ofMap(extent)
                : engine.profile().isPresent() ? ofSteps(extent) : ofJumps(extent);
    }

    private Plan withinBudget() {
        for (int k = 0; ; k++) {
            Candidate candidate = candidate(EXTENTS.get(k));
            boolean last = k == EXTENTS.size() - 1;
            if (candidate.cost() <= wanted.share() * (last ? LAST_RESORT_BUDGET : BUDGET)) {
                return candidate.plan();
            }
            if (last) {
                throw new InvalidInputException("a simulation would take too long here: " + candidate.obstacle());
            }
        }
    }

    /** Every generation is sampled, unless a path would be too long for one segment and only low frequencies count. */
    private Candidate ofMap(Extent extent) {
        double segment = Math.max(wanted.duration(), relaxation.memory(extent.decayTimes()));
        int length = samples(segment, Math.PI);
        int stride = wanted.highest() > Math.PI / 2 ? 1 : (int) Math.ceil(segment / length);
        Plan plan = assemble(extent, 1, stride, length, 0);
        return new Candidate(
                plan,
                costOfSteps(plan, STEPS_PER_GENERATION),
                "the map needs " + Numbers.show(relaxation.memory(1), 2)
                        + " generations to forget a disturbance. Choose parameters further from the stability boundary");
    }

    /** The step is the time between samples. */
    private Candidate ofJumps(Extent extent) {
        int length = samples(segment(extent), highest());
        Plan plan = assemble(extent, segment(extent) / length, 1, length, 0);
        double reactions = reactions(plan);
        return new Candidate(
                plan,
                reactions * STEPS_PER_JUMP / allowance,
                slowness() + "and the jump process " + Numbers.show(reactions, 1)
                        + " reactions. Choose a smaller size, fewer paths or the method pc");
    }

    private Candidate ofSteps(Extent extent) {
        StepProfile profile = engine.profile().orElseThrow();
        double segment = segment(extent);
        int length = samples(segment, highest());
        double observed = paths(extent) * segment;
        double samples = (double) paths(extent) * length;
        double step = options.step;
        if (Double.isNaN(step)) {
            step = Math.min(segment / length, LONGEST_STEP / relaxation.fastest());
            while (bias(profile, step, observed, samples) > TOLERATED_BIAS) {
                step *= 0.95;
            }
            step = new BigDecimal(step)
                    .round(new MathContext(2, RoundingMode.DOWN))
                    .doubleValue();
        }
        while (length > SHORTEST_SEGMENT && length * step > 2 * segment) {
            length /= 2;
        }
        int stride = (int) Math.max(1, Math.rint(segment / (length * step)));
        Plan plan = assemble(extent, step, stride, length, bias(profile, step, observed, samples));
        return new Candidate(
                plan,
                costOfSteps(plan, profile.cost()),
                slowness() + "but steps of " + Numbers.show(step, 2)
                        + ". The equilibrium is nearly marginal, or the model is stiff. Choose parameters further from"
                        + " the stability boundary" + (profile.errorConstant() == 0 ? "" : ", the default method")
                        + " or a longer step");
    }

    private String slowness() {
        return "the model needs the time " + Numbers.show(relaxation.memory(1), 2) + " to forget a disturbance, ";
    }

    private Plan assemble(Extent extent, double step, int stride, int length, double bias) {
        long burnIn = (long) Math.ceil(relaxation.burnIn() / step);
        boolean shortened =
                extent.decayTimes() < USUAL.decayTimes() || (options.paths == 0 && extent.paths() < USUAL.paths());
        return new Plan(
                options.size, paths(extent), options.method, engine, step, burnIn, stride, length, bias, shortened);
    }

    private int paths(Extent extent) {
        return options.paths == 0 ? extent.paths() : options.paths;
    }

    private int counted(Plan plan) {
        return options.paths == 0 ? plan.paths() : Math.min(plan.paths(), BUDGETED_PATHS);
    }

    private double reactions(Plan plan) {
        return (plan.burnIn() + plan.duration()) * counted(plan) * options.size * relaxation.reactions();
    }

    private double costOfSteps(Plan plan, double costOfOne) {
        double steps = (plan.burnIn() + plan.duration()) / plan.step();
        return steps
                * (counted(plan) + StepProfile.OVERHEAD_PATHS)
                * costOfOne
                * Math.max(1, relaxation.state().length / 2.0);
    }

    private double segment(Extent extent) {
        return Math.max(wanted.duration(), extent.decayTimes() / relaxation.decay());
    }

    private double highest() {
        double resonance = BEYOND_RESONANCE * relaxation.roots().get(0).norm();
        return Math.max(BEYOND_DECAY * relaxation.decay(), Math.max(resonance, wanted.highest()));
    }

    /** The power of two with which half the sampling rate of a segment reaches a frequency. */
    private static int samples(double segment, double highest) {
        int length = SHORTEST_SEGMENT;
        while (length < LONGEST_SEGMENT && length * Math.PI < segment * highest) {
            length *= 2;
        }
        return length;
    }

    /**
     * The step moves each root, which changes the spectrum near it by the shift over the damping. That is set against
     * the sampling error of the mode's variance.
     */
    private double bias(StepProfile profile, double step, double observed, double samples) {
        double fastest = relaxation.fastest();
        // The shift of a root over its squared modulus, with a bound on the terms in h².
        double shift = step * (profile.errorConstant() + step * fastest / 4);
        // The fastest rate also biases the spectrum's tail, which is measured best of all.
        double worst = shift * fastest / Math.sqrt(2 / samples);
        for (Complex root : relaxation.roots()) {
            if (root.norm() <= RELEVANT_ROOTS * fastest) {
                double damping = -root.getReal();
                double error = Math.sqrt(1 / (damping * observed) + 2 / samples);
                worst = Math.max(worst, shift * root.norm() * root.norm() / damping / error);
            }
        }
        return worst;
    }
}
