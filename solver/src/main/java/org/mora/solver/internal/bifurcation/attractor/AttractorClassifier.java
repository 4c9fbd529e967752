package org.mora.solver.internal.bifurcation.attractor;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.Attractor;
import org.mora.solver.ComputationException;
import org.mora.solver.internal.integrate.dde.IntegrationOptions;
import org.mora.solver.internal.integrate.dde.RecordedRun;
import org.mora.solver.internal.steady.equilibria.LocalSearch;
import org.mora.solver.internal.steady.equilibria.Scales;
import org.mora.solver.internal.steady.linear.SteadySystem;
import org.mora.solver.internal.steady.roots.Stability;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Feature;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Needs;
import org.mora.solver.internal.system.Structure;

/**
 * Simulates a model's history in ever longer stages until its long-term behaviour is clear. The first stage is set by the model's
 * delays and rates, and every test compares stages with each other, so nothing depends on the unit of time.
 */
public final class AttractorClassifier {
    /** Two stages then make half of the run. Verdicts compare the last four. */
    private static final double GROWTH = Math.sqrt(2);

    private static final int FEWEST_STAGES = 4;

    /** A stage ends no sooner than this many delays, or quickest times, after the start. */
    private static final double FIRST_STAGE = 3;

    /** In first stages. Beyond it the time has too few digits left for the quickest rate. */
    private static final double LONGEST_RUN = 1e11;

    /** Steps times variables. Every step is kept, so this bounds the memory. */
    private static final int MOST_VALUES = 2_000_000;

    /** A larger relative rate at the start comes from a variable that starts at next to nothing, and soon ends. */
    private static final double FASTEST_START = 1e6;

    /** In typical sizes, a solution is unbounded beyond the first, and beyond the second if it grew in every late stage. */
    private static final double ESCAPED = 1e30;

    private static final double FAR = 1e6;

    /** Twenty stages are a thousandfold time. Growth by a tenth in each takes in every power of t above 0.28. */
    private static final int GROWING_STAGES = 20;

    private static final double GROWTH_IN_A_STAGE = 1.1;

    /** Mismatches, as shares of the range: of a likely cycle, and of one that repeats as well as it is integrated. */
    private static final double REPEATS = 3e-4;

    private static final double REPEATS_EXACTLY = 3e-5;

    /** A run that is left undecided still offers a period this good, from which Newton's method may find an orbit. */
    private static final double REPEATS_ROUGHLY = 0.02;

    /** A spiral's mismatch is its rate times the period. A cycle's must be below this share of that. */
    private static final double SHARE_OF_SPIRAL = 0.02;

    /** In the second half of the run, so that its mean is near the centre of the oscillation. */
    private static final int FEWEST_TURNS = 6;

    /** An irregular solution has lasted this many turns in its second half, and delays in all, to outlast a transient. */
    private static final int TURNS_TO_BE_IRREGULAR = 100;

    /** Its mismatch stays far above a cycle's, and while the time doubles that and its range change by under a tenth. */
    private static final double IRREGULAR_MISMATCH = 0.01;

    private static final double UNCHANGED = 0.1;

    private final StagedRun staged;
    private final NearbyEquilibria equilibria;
    private final LocalSearch nearby;
    private final ConvergenceCriteria convergence;
    private final double[] typical;
    private final double firstStage;
    private final long mostSteps;
    private boolean over;
    private double lastMismatch = Double.NaN;
    private final List<Double> irregularity = new ArrayList<>();

    /** Takes a model that meets the {@link #needs}, the integrator's relative tolerance and a limit on its steps. */
    public AttractorClassifier(BoundModel model, double tolerance, long mostSteps) {
        SteadySystem system = new SteadySystem(model);
        double[] start = model.checkedStart(0);
        typical = Scales.typical(model);
        IntegrationOptions options = new IntegrationOptions();
        options.relativeTolerance = tolerance;
        double unit = Math.max(model.longestLag(), quickestTime(system, start));
        firstStage = FIRST_STAGE * unit;
        this.mostSteps = Math.min(mostSteps, MOST_VALUES / start.length);
        Structure structure = model.structure();
        boolean[] positive = new boolean[start.length];
        for (int i = 0; i < start.length; i++) {
            positive[i] = structure.isPopulation(i) || (start[i] > 0 && structure.staysNonNegative(i));
        }
        staged = new StagedRun(new RecordedRun(model, options, firstStage * LONGEST_RUN), positive);
        nearby = new LocalSearch(system);
        equilibria = new NearbyEquilibria(system, nearby);
        convergence = new ConvergenceCriteria(staged, equilibria);
    }

    /** Refuses a model whose long run cannot be judged from a part of it. The subject is plural, as in "attractors". */
    public static Needs needs(String subject) {
        return Needs.refusing(
                        subject + " are not computed for {model}, which {cause}. Simulate it instead",
                        Feature.DISCRETE_TIME,
                        Feature.EVENT)
                .or(Feature.PAST_RATE, "is a neutral equation: it reads a past derivative")
                .or(Feature.FORCING);
    }

    private static double quickestTime(SteadySystem system, double[] start) {
        int n = start.length;
        double[] sizes = new double[n * n];
        system.jacobian(start, new double[n * n], sizes);
        double[] rates = new double[n];
        system.residual(start, rates);
        double rate = 0;
        for (int i = 0; i < n; i++) {
            double relative = Math.abs(rates[i] / start[i]);
            rate = Math.max(rate, relative < FASTEST_START ? relative : 0);
            for (int j = 0; j <= i; j++) {
                rate = Math.max(rate, Math.sqrt(sizes[i * n + j] * sizes[j * n + i]));
            }
        }
        return rate > 0 && Double.isFinite(rate) ? 1 / rate : 1;
    }

    long steps() {
        return staged.run.steps();
    }

    /** The state at each share of the run's last period, at the size to which the oscillation will grow. */
    public DoubleFunction<double[]> lastTurn(LongTermBehaviour behaviour) {
        RecordedRun run = staged.run;
        double[] centre = behaviour.state();
        return share -> IntStream.range(0, staged.n)
                .mapToDouble(i -> {
                    double value = run.value(i, run.time() - (1 - share) * behaviour.period());
                    return staged.isFading(i)
                            ? 0
                            : centre.length == 0 ? value : centre[i] + behaviour.gain() * (value - centre[i]);
                })
                .toArray();
    }

    LocalSearch nearby() {
        return nearby;
    }

    /** Whether an equilibrium has populations and all of them are zero. */
    boolean isExtinct(double[] state, Layout layout) {
        boolean[] declared = layout.populations();
        return staged.all(i -> !declared[i])
                ? staged.all(i -> staged.positive[i] && state[i] == 0)
                : staged.all(i -> !declared[i] || state[i] == 0);
    }

    /** Whether the run has used up its steps or its time, or has failed. */
    public boolean isOver() {
        return over;
    }

    /** Runs on to the next verdict. Asked again, it looks at a longer run. */
    public LongTermBehaviour next() {
        RecordedRun run = staged.run;
        try {
            while (!over) {
                double end = Math.max(GROWTH * run.time(), Math.max(firstStage, FIRST_STAGE * run.reach()));
                if (end > firstStage * LONGEST_RUN || !run.advance(end, mostSteps)) {
                    break;
                }
                staged.closeStage();
                LongTermBehaviour behaviour = hasEscaped(ESCAPED)
                        ? LongTermBehaviour.of(Attractor.Kind.UNBOUNDED)
                        : staged.stages() < FEWEST_STAGES ? null : judge();
                if (behaviour != null) {
                    return behaviour;
                }
            }
        } catch (ComputationException e) {
            over = true;

            return hasEscaped(ESCAPED) || e.kind() == ComputationException.Kind.BLOW_UP
                    ? LongTermBehaviour.of(Attractor.Kind.UNBOUNDED)
                    : LongTermBehaviour.undecided("the simulation failed: " + e.getMessage(), Double.NaN);
        }
        over = true;
        return finalVerdict();
    }

    private boolean hasEscaped(double factor) {
        double[] state = staged.run.state();
        return !staged.all(i -> Math.abs(state[i]) < factor * Math.max(1, typical[i]));
    }

    private @Nullable LongTermBehaviour judge() {
        double[] limit = convergence.limit();
        if (limit != null) {
            return LongTermBehaviour.resting(limit);
        }
        Recurrence recurrence = new Recurrence(staged);
        LongTermBehaviour behaviour = cycle(recurrence);
        if (behaviour != null || recurrence.turns() < FEWEST_TURNS) {
            return behaviour;
        }
        NearbyEquilibria.RestPoint centre = equilibria.near(staged.stage(0).mean());
        if (centre != null) {
            behaviour = growsLinearly(centre, recurrence.lead())
                    ? LongTermBehaviour.of(Attractor.Kind.UNBOUNDED)
                    : AmplitudeEquation.judge(staged, recurrence.lead(), centre);
        }
        return behaviour == null && isIrregular(recurrence)
                ? LongTermBehaviour.of(Attractor.Kind.IRREGULAR)
                : behaviour;
    }

    /** A cycle repeats in two stages running, twice as well in the second, and far better than a spiral there could. */
    private @Nullable LongTermBehaviour cycle(Recurrence recurrence) {
        Recurrence.Match match = recurrence.shortest(REPEATS);
        double before = lastMismatch;
        lastMismatch = match == null ? Double.NaN : match.mismatch();
        if (match == null || Double.isNaN(before) || lastMismatch > Math.max(REPEATS_EXACTLY, 0.5 * before)) {
            return null;
        }
        NearbyEquilibria.RestPoint centre = equilibria.near(staged.recent().mean());
        double rate = centre == null
                ? Double.POSITIVE_INFINITY
                : centre.slowestRateNear(2 * Math.PI * match.turns() / match.period());
        double allowed = rate == 0 ? REPEATS_EXACTLY / 10 : SHARE_OF_SPIRAL * rate * match.period();
        return lastMismatch < allowed ? LongTermBehaviour.periodic(match.period()) : null;
    }

    private boolean growsLinearly(NearbyEquilibria.RestPoint centre, int lead) {
        if (staged.stage(0).range(lead) <= staged.stage(2).range(lead) || !centre.isLinearEverywhere()) {
            return false;
        }
        Stability roots = centre.stability();
        return roots != null && roots.unstable() > 0;
    }

    /** Many turns that do not repeat, keep their range, and are no closer to repeating than at half the time. */
    private boolean isIrregular(Recurrence recurrence) {
        if (recurrence.turns() < TURNS_TO_BE_IRREGULAR / 2) {
            irregularity.clear();
            return false;
        }
        double mismatch = recurrence.leastMismatch();
        irregularity.add(mismatch);
        StageSummary earlier = staged.stage(3).followedBy(staged.stage(2));
        StageSummary later = staged.recent();
        return irregularity.size() > 2
                && recurrence.turns() >= TURNS_TO_BE_IRREGULAR
                && staged.run.time() > TURNS_TO_BE_IRREGULAR * staged.run.reach()
                && mismatch > Math.max(IRREGULAR_MISMATCH, (1 - UNCHANGED) * irregularity.get(irregularity.size() - 3))
                && staged.all(i -> staged.isFading(i)
                        || Math.abs(later.range(i) - earlier.range(i))
                                <= UNCHANGED * later.range(i) + Recurrence.STILL * later.size(i));
    }

    private LongTermBehaviour finalVerdict() {
        if (staged.stages() < FEWEST_STAGES) {
            return LongTermBehaviour.undecided("the run took too many steps to get past its start", Double.NaN);
        }
        boolean drifts = staged.stages() > GROWING_STAGES
                && hasEscaped(FAR)
                && staged.run.steps() < mostSteps
                && !staged.all(i -> IntStream.range(0, GROWING_STAGES)
                        .anyMatch(ago -> staged.stage(ago).size(i)
                                <= GROWTH_IN_A_STAGE * staged.stage(ago + 1).size(i)));
        if (drifts) {
            return LongTermBehaviour.of(Attractor.Kind.UNBOUNDED);
        }
        if (!staged.all(i -> !staged.positive[i]
                || staged.whole().size(i) == 0
                || staged.whole().low()[i] > StagedRun.UNDERFLOW)) {
            return LongTermBehaviour.undecided("a population fell too low to be followed, and may recover", Double.NaN);
        }
        Recurrence.Match match = new Recurrence(staged).shortest(REPEATS_ROUGHLY);
        return LongTermBehaviour.undecided(
                "the solution had not settled by the end of the run", match == null ? Double.NaN : match.period());
    }
}
