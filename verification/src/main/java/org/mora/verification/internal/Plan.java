package org.mora.verification.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.mora.solver.Ensemble;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.integrate.ensemble.Engines;
import org.mora.solver.internal.integrate.ensemble.EnsembleOptions;
import org.mora.solver.internal.integrate.ensemble.StationaryPaths;
import org.mora.solver.internal.integrate.paths.Scheme;
import org.mora.solver.internal.system.BoundModel;
import org.mora.verification.VerificationResult;

/**
 * How much to simulate, chosen from the characteristic roots.
 *
 * @param stride the steps between samples
 * @param length the samples taken from each path, which make one segment
 * @param bias the step's estimated bias, in standard errors
 * @param shortened whether the work was cut to stay within bounds
 */
record Plan(
        double size,
        int paths,
        Ensemble.Method method,
        double theta,
        double step,
        long burnInSteps,
        int stride,
        int length,
        double bias,
        boolean shortened)
        implements VerificationResult.Settings {
    static final double FALSE_ALARM_RATE = 0.001;
    private static final double TOLERATED_BIAS = 0.2;
    private static final double BURN_IN_DECAY_TIMES = 7;
    private static final int LONGEST_SEGMENT = 1 << 16;
    private static final int SHORTEST_SEGMENT = 64;

    /** In Euler steps of one path with two variables: a few seconds. */
    private static final double BUDGET = 6e8;

    private static final double LAST_RESORT_BUDGET = 10 * BUDGET;

    /** One jump costs about as much as this many steps. Exact paths are asked for on purpose, so they get more time. */
    private static final double STEPS_PER_JUMP = 4;

    private static final double JUMP_ALLOWANCE = 6;

    /** Maps are not vectorised. */
    private static final double STEPS_PER_GENERATION = 10;

    /** Paths that the user asks for beyond these are not counted against the budget. */
    private static final int BUDGETED_PATHS = 128;

    private record Effort(double decayTimes, int paths) {}

    /** The first resolves variances to about 2%. A sharper test would reject the theory even where it serves well. */
    private static final List<Effort> EFFORTS = List.of(
            new Effort(50, 512),
            new Effort(50, 256),
            new Effort(50, 128),
            new Effort(25, 128),
            new Effort(25, 64),
            new Effort(12, 64));

    /**
     * What the samples must resolve.
     *
     * @param highest the least frequency, in radians, that is half the sampling rate
     * @param duration the least length of a path
     * @param share the part of the usual budget that may be spent
     */
    record Needs(double highest, double duration, double share) {}

    static Plan of(Theory theory, EnsembleOptions options) {
        return of(
                theory.relaxation(),
                options,
                new Needs(4 * Arrays.stream(theory.peaks()).max().orElse(0), 0, 1));
    }

    /** The most thorough plan within the budget. Zero paths in the options leave their number open. */
    static Plan of(Relaxation theory, EnsembleOptions options, Needs needs) {
        boolean jumps = options.method == Ensemble.Method.SSA;
        for (int k = 0; ; k++) {
            boolean map = theory.model().isDiscrete();
            Plan plan =
                    map ? ofMap(theory, options, EFFORTS.get(k), needs) : with(theory, options, EFFORTS.get(k), needs);
            double time = plan.burnIn() + plan.duration();
            int counted = options.paths == 0 ? plan.paths() : Math.min(plan.paths(), BUDGETED_PATHS);
            double reactions = jumps ? time * counted * options.size * theory.reactions() : 0;
            // A step of a narrow block costs about as much as 32 paths more.
            double cost = jumps
                    ? reactions * STEPS_PER_JUMP
                    : time
                            / plan.step()
                            * (counted + 32)
                            * (map ? STEPS_PER_GENERATION : plan.costOfStep())
                            * Math.max(1, theory.state().length / 2.0);
            boolean last = k == EFFORTS.size() - 1;
            if (cost <= needs.share() * (last ? LAST_RESORT_BUDGET : BUDGET) * (jumps ? JUMP_ALLOWANCE : 1)) {
                return plan;
            }
            if (last && map) {
                throw new InvalidInputException(
                        "a simulation would take too long here: the map needs " + Numbers.show(theory.memory(1), 2)
                                + " generations to forget a disturbance. Choose parameters further from the stability boundary");
            }
            if (last) {
                throw new InvalidInputException("a simulation would take too long here: the model needs the time "
                        + Numbers.show(theory.memory(1), 2) + " to forget a disturbance, "
                        + (jumps
                                ? "and the jump process " + Numbers.show(reactions, 1)
                                        + " reactions. Choose a smaller size, fewer paths or the method pc"
                                : "but steps of " + Numbers.show(plan.step(), 2)
                                        + ". The equilibrium is nearly marginal, or the model is stiff. Choose parameters further from"
                                        + " the stability boundary"
                                        + (plan.theta() == 0.5 ? "" : ", the default method") + " or a longer step"));
            }
        }
    }

    /** The paths that this plan describes. */
    StationaryPaths paths(BoundModel model, double[] state, long seed) {
        return new StationaryPaths(
                model, state, new Scheme(method, step, theta, size), burnInSteps, stride, length, paths, seed);
    }

    /** Every generation is sampled, unless a path would be too long for one segment and only low frequencies count. */
    private static Plan ofMap(Relaxation theory, EnsembleOptions options, Effort effort, Needs needs) {
        Engines.requireNoScheme(theory.model(), options);
        int paths = options.paths == 0 ? effort.paths() : options.paths;
        double segment = Math.max(needs.duration(), theory.memory(effort.decayTimes()));
        int length = SHORTEST_SEGMENT;
        while (length < LONGEST_SEGMENT && length < segment) {
            length *= 2;
        }
        boolean shortened = effort.decayTimes() < 50 || (options.paths == 0 && paths < 256);
        return new Plan(
                options.size,
                paths,
                options.method,
                0,
                1,
                (long) Math.ceil(theory.memory(BURN_IN_DECAY_TIMES)),
                needs.highest() > Math.PI / 2 ? 1 : (int) Math.ceil(segment / length),
                length,
                0,
                shortened);
    }

    private static Plan with(Relaxation theory, EnsembleOptions options, Effort effort, Needs needs) {
        boolean jumps = options.method == Ensemble.Method.SSA;
        double theta = options.weight(0.5);
        int paths = options.paths == 0 ? effort.paths() : options.paths;
        double segment = Math.max(needs.duration(), effort.decayTimes() / theory.decay());
        double highest =
                Math.max(20 * theory.decay(), Math.max(4 * theory.roots().get(0).norm(), needs.highest()));
        int length = SHORTEST_SEGMENT;
        while (length < LONGEST_SEGMENT && length * Math.PI < segment * highest) {
            length *= 2;
        }
        double observed = paths * segment;
        double samples = (double) paths * length;
        double step = options.step;
        if (jumps) {
            step = segment / length;
        } else if (Double.isNaN(step)) {
            step = Math.min(segment / length, 0.1 / theory.fastest());
            while (bias(theory, theta, step, observed, samples) > TOLERATED_BIAS) {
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
        long burnIn = (long) Math.ceil(theory.memory(BURN_IN_DECAY_TIMES) / step);
        boolean shortened = effort.decayTimes() < 50 || (options.paths == 0 && paths < 256);
        return new Plan(
                options.size,
                paths,
                options.method,
                theta,
                step,
                burnIn,
                stride,
                length,
                jumps ? 0 : bias(theory, theta, step, observed, samples),
                shortened);
    }

    /**
     * A step h moves a root λ by about |½ − θ|·h·|λ|², plus terms in h². That changes the spectrum near the root by
     * the shift over the damping, which is set against the sampling error of that mode's variance.
     */
    private static double bias(Relaxation theory, double theta, double step, double observed, double samples) {
        // The fastest rate also biases the spectrum's tail, which is measured best of all.
        double worst = shift(theory, theta, step, theory.fastest()) / theory.fastest() / Math.sqrt(2 / samples);
        for (Complex root : theory.roots()) {
            // Roots far beyond the model's rates carry next to no variance.
            if (root.norm() <= 1.5 * theory.fastest()) {
                double damping = -root.getReal();
                double error = Math.sqrt(1 / (damping * observed) + 2 / samples);
                worst = Math.max(worst, shift(theory, theta, step, root.norm()) / damping / error);
            }
        }
        return worst;
    }

    private static double shift(Relaxation theory, double theta, double step, double modulus) {
        return step * modulus * modulus * (Math.abs(0.5 - theta) + step * theory.fastest() / 4);
    }

    private double costOfStep() {
        return method == Ensemble.Method.MILSTEIN ? 8 : theta == 0 ? 1 : 1.5;
    }

    int bins() {
        return length / 2 + 1;
    }

    double omega(double bin) {
        return 2 * Math.PI * bin / duration();
    }

    @Override
    public double burnIn() {
        return burnInSteps * step;
    }

    @Override
    public double duration() {
        return length * interval();
    }

    @Override
    public double interval() {
        return stride * step;
    }

    @Override
    public double falseAlarmRate() {
        return FALSE_ALARM_RATE;
    }
}
