package org.mora.solver.internal.bifurcation.attractor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.Attractor;
import org.mora.solver.ComputationException;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.integrate.dde.IntegrationOptions;
import org.mora.solver.internal.integrate.dde.RecordedRun;
import org.mora.solver.internal.steady.equilibria.LocalSearch;
import org.mora.solver.internal.steady.equilibria.Scales;
import org.mora.solver.internal.steady.linear.SteadySystem;
import org.mora.solver.internal.steady.roots.Stability;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Needs;
import org.mora.solver.internal.system.Past;
import org.mora.solver.internal.system.Quantity;

/**
 * Simulates a model's history in ever longer stages until its fate is clear. The first stage is set by the model's
 * delays and rates, and every test compares stages with each other, so nothing depends on the unit of time.
 */
public final class AttractorClassifier {
    private static final double GROWTH = Math.sqrt(2);
    private static final double LONGEST_RUN = 1e11;
    private static final double REPEATS = 3e-4;
    private static final double REPEATS_EXACTLY = 3e-5;
    private static final int TURNS_TO_BE_IRREGULAR = 100;

    private final StagedRun course;
    private final NearbyEquilibria points;
    private final LocalSearch nearby;
    private final ConvergenceTest settling;
    private final double[] typical;
    private final double firstStage;
    private final long mostSteps;
    private boolean over;
    private double lastMismatch = Double.NaN;
    private final List<Double> irregularity = new ArrayList<>();

    /** Takes a model that {@link #require} accepts, the integrator's relative tolerance and a limit on its steps. */
    public AttractorClassifier(BoundModel model, double tolerance, long mostSteps) {
        SteadySystem system = new SteadySystem(model);
        double[] start = model.checkedStart(0);
        typical = Scales.typical(model);
        IntegrationOptions options = new IntegrationOptions();
        options.relativeTolerance = tolerance;
        double unit = Math.max(Arrays.stream(model.lags()).max().orElse(0), quickestTime(system, start));
        RecordedRun run = new RecordedRun(model, options, 3 * unit * LONGEST_RUN);
        firstStage = 3 * unit;
        // Every step is kept, so large systems get fewer.
        this.mostSteps = Math.min(mostSteps, 2_000_000 / start.length);
        course = new StagedRun(run, positiveVariables(system, start));
        nearby = new LocalSearch(system);
        points = new NearbyEquilibria(system, nearby);
        settling = new ConvergenceTest(course, points);
    }

    /** Refuses a model whose long run cannot be judged from a part of it. The subject is plural, as in "attractors". */
    public static void require(BoundModel model, String subject) {
        Layout layout = model.layout();
        String cause = "";
        if (layout.has(Layout.Trait.DISCRETE)) {
            cause = "is a map, written with 'next'";
        } else if (!layout.events().isEmpty()) {
            cause = "has the event '" + layout.events().get(0).text() + "'";
        } else if (layout.isNeutral()) {
            cause = "is a neutral equation: it reads a past derivative";
        } else if (layout.has(Layout.Trait.TIME_DEPENDENT)) {
            cause = "depends on the time t";
        }
        if (!cause.isEmpty()) {
            throw new InvalidInputException(
                    subject + " are not computed for " + model.name() + ", which " + cause + ". Simulate it instead");
        }
        Needs.AUTONOMY.check(model);
    }

    private static double quickestTime(SteadySystem system, double[] start) {
        int n = start.length;
        double[] sizes = new double[n * n];
        system.jacobian(start, new double[n * n], sizes);
        double[] rates = new double[n];
        system.residual(start, rates);
        double rate = 0;
        for (int i = 0; i < n; i++) {
            // A variable that starts at next to nothing would suggest a time that is too short to matter.
            rate = Math.max(rate, Math.abs(rates[i] / start[i]) < 1e6 ? Math.abs(rates[i] / start[i]) : 0);
            for (int j = 0; j <= i; j++) {
                rate = Math.max(rate, Math.sqrt(sizes[i * n + j] * sizes[j * n + i]));
            }
        }
        return rate > 0 && Double.isFinite(rate) ? 1 / rate : 1;
    }

    /** Populations, and variables that start positive and do not fall when they are zero and the rest is positive. */
    private static boolean[] positiveVariables(SteadySystem system, double[] start) {
        Layout layout = system.model().layout();
        boolean[] positive = layout.populations().clone();
        Kernel drift = system.model().kernel(Quantity.DRIFT);
        double[] rates = new double[start.length];
        Past past = (tap, time) -> start[Math.max(0, layout.taps().get(tap).variable())];
        for (int i = 0; i < start.length; i++) {
            if (!positive[i] && start[i] > 0) {
                double[] x = start.clone();
                x[i] *= 1e-100;
                drift.evaluate(0, x, past, rates);
                positive[i] = rates[i] >= -1e50 * x[i];
            }
        }
        return positive;
    }

    long steps() {
        return course.run.steps();
    }

    /** The state at each share of the run's last period, at the size to which the oscillation will grow. */
    public DoubleFunction<double[]> lastTurn(LongTermBehaviour fate) {
        RecordedRun run = course.run;
        double[] centre = fate.state();
        return share -> IntStream.range(0, course.n)
                .mapToDouble(i -> {
                    double value = run.value(i, run.time() - (1 - share) * fate.period());
                    boolean vanishes = course.isFading(i, 1e-6);
                    return vanishes ? 0 : centre.length == 0 ? value : centre[i] + fate.gain() * (value - centre[i]);
                })
                .toArray();
    }

    LocalSearch nearby() {
        return nearby;
    }

    /** Whether an equilibrium has populations and all of them are zero. */
    boolean isExtinct(double[] state, Layout layout) {
        boolean[] declared = layout.populations();
        return course.all(i -> !declared[i])
                ? course.all(i -> course.positive[i] && state[i] == 0)
                : course.all(i -> !declared[i] || state[i] == 0);
    }

    /** Whether the run has used up its steps or its time, or has failed. */
    public boolean isOver() {
        return over;
    }

    /** Runs on to the next verdict. Asked again, it looks at a longer run. */
    public LongTermBehaviour next() {
        RecordedRun run = course.run;
        try {
            while (!over) {
                double end = Math.max(GROWTH * run.time(), Math.max(firstStage, 3 * run.reach()));
                if (end > firstStage * LONGEST_RUN || !run.advance(end, mostSteps)) {
                    break;
                }
                course.closeStage();
                LongTermBehaviour fate = hasEscaped(1e30)
                        ? LongTermBehaviour.of(Attractor.Kind.UNBOUNDED)
                        : course.stages() < 4 ? null : judge();
                if (fate != null) {
                    return fate;
                }
            }
        } catch (ComputationException e) {
            over = true;
            String message = String.valueOf(e.getMessage());
            return hasEscaped(1e30) || message.contains(RecordedRun.BLOW_UP)
                    ? LongTermBehaviour.of(Attractor.Kind.UNBOUNDED)
                    : LongTermBehaviour.undecided("the simulation failed: " + message, Double.NaN);
        }
        over = true;
        return lastWord();
    }

    private boolean hasEscaped(double factor) {
        double[] state = course.run.state();
        return !course.all(i -> Math.abs(state[i]) < factor * Math.max(1, typical[i]));
    }

    private @Nullable LongTermBehaviour judge() {
        double[] limit = settling.limit();
        if (limit != null) {
            return LongTermBehaviour.resting(limit);
        }
        Recurrence recurrence = new Recurrence(course);
        LongTermBehaviour fate = cycle(recurrence);
        if (fate != null || recurrence.turns() < 6) {
            return fate;
        }
        NearbyEquilibria.Point centre = points.near(course.stage(0).mean());
        if (centre != null) {
            fate = growsLinearly(centre, recurrence.lead())
                    ? LongTermBehaviour.of(Attractor.Kind.UNBOUNDED)
                    : AmplitudeEquation.judge(course, recurrence.lead(), centre);
        }
        return fate == null && isIrregular(recurrence) ? LongTermBehaviour.of(Attractor.Kind.IRREGULAR) : fate;
    }

    /** A cycle repeats in two stages running, better in the second, and far better than a spiral there could. */
    private @Nullable LongTermBehaviour cycle(Recurrence recurrence) {
        Recurrence.Match match = recurrence.shortest(REPEATS);
        double before = lastMismatch;
        lastMismatch = match == null ? Double.NaN : match.mismatch();
        if (match == null || Double.isNaN(before) || lastMismatch > Math.max(REPEATS_EXACTLY, 0.5 * before)) {
            return null;
        }
        NearbyEquilibria.Point centre = points.near(course.recent().mean());
        double rate = centre == null
                ? Double.POSITIVE_INFINITY
                : centre.slowestRateNear(2 * Math.PI * match.turns() / match.period());
        double allowed = rate == 0 ? REPEATS_EXACTLY / 10 : 0.02 * rate * match.period();
        return lastMismatch < allowed ? LongTermBehaviour.periodic(match.period()) : null;
    }

    private boolean growsLinearly(NearbyEquilibria.Point centre, int lead) {
        if (course.stage(0).range(lead) <= course.stage(2).range(lead) || !centre.isLinearEverywhere()) {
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
        StageSummary earlier = course.stage(3).followedBy(course.stage(2));
        StageSummary later = course.recent();
        return irregularity.size() > 2
                && recurrence.turns() >= TURNS_TO_BE_IRREGULAR
                && course.run.time() > 100 * course.run.reach()
                && mismatch > Math.max(0.01, 0.9 * irregularity.get(irregularity.size() - 3))
                && course.all(i -> course.isFading(i, 1e-6)
                        || Math.abs(later.range(i) - earlier.range(i)) <= 0.1 * later.range(i) + 1e-5 * later.size(i));
    }

    private LongTermBehaviour lastWord() {
        if (course.stages() < 4) {
            return LongTermBehaviour.undecided("the run took too many steps to get past its start", Double.NaN);
        }
        int stages = course.stages();
        boolean drifts = stages > 20
                && hasEscaped(1e6)
                && course.run.steps() < mostSteps
                && !course.all(i -> IntStream.range(0, 20)
                        .anyMatch(ago -> course.stage(ago).size(i)
                                <= 1.1 * course.stage(ago + 1).size(i)));
        if (drifts) {
            return LongTermBehaviour.of(Attractor.Kind.UNBOUNDED);
        }
        if (!course.all(i -> !course.positive[i]
                || course.whole().size(i) == 0
                || course.whole().low()[i] > 1e-250)) {
            return LongTermBehaviour.undecided("a population fell too low to be followed, and may recover", Double.NaN);
        }
        Recurrence.Match match = new Recurrence(course).shortest(0.02);
        return LongTermBehaviour.undecided(
                "the solution had not settled by the end of the run", match == null ? Double.NaN : match.period());
    }
}
