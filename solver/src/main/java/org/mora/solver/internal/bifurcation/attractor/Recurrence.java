package org.mora.solver.internal.bifurcation.attractor;

import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.integrate.dde.RecordedRun;
import org.mora.solver.internal.numerics.Bisection;

/** How nearly the second half of a run repeats itself. Returns are timed by one variable rising through its middle. */
final class Recurrence {
    /** A range below this share of a variable's size may be the integrator's error. */
    static final double STILL = 1e-5;

    /** Two different waves differ over much of a turn, so a few samples in each tell them apart. */
    private static final int SAMPLES_PER_TURN = 12;

    private static final int MOST_SAMPLES = 600;

    /** Times a return to 2e-10 of a step, far below any mismatch that matters. */
    private static final int HALVINGS = 32;

    /** A difference is set against the range, plus the first share of the size, and at most the second multiple of a rare value. */
    private static final double LEAST_RANGE = 0.01;

    private static final double TROUGH_RANGE = 100;

    /** Its multiples cover a stretch evenly from the first few on, and keep step with no oscillation. */
    private static final double GOLDEN = 0.6180339887498949;

    private final StagedRun staged;
    private final RecordedRun run;
    private final StageSummary recent;
    private final boolean[] fading;
    private final int lead;
    private final double[] returns;

    /** A shift by so many turns, and the largest difference that it leaves, as a share of each variable's range. */
    record Match(int turns, double period, double mismatch) {}

    Recurrence(StagedRun staged) {
        this.staged = staged;
        run = staged.run;
        recent = staged.recent();
        fading = new boolean[staged.n];
        int widest = 0;
        for (int i = 0; i < staged.n; i++) {
            fading[i] = staged.isFading(i);
            widest = swing(i) > swing(widest) ? i : widest;
        }
        lead = widest;
        returns = swing(lead) > STILL ? risesThrough((recent.low()[lead] + recent.high()[lead]) / 2) : new double[0];
    }

    private double swing(int variable) {
        // A variable that is on its way to a constant covers its range once, and so covers less of it lately.
        return fading[variable] || recent.range(variable) == 0
                ? 0
                : Math.min(staged.stage(0).range(variable), staged.stage(1).range(variable))
                        / staged.whole().size(variable);
    }

    int lead() {
        return lead;
    }

    int turns() {
        return Math.max(0, returns.length - 1);
    }

    private double[] risesThrough(double level) {
        DoubleStream.Builder times = DoubleStream.builder();
        long first = run.stepAt(recent.from(), 0);
        double before = run.value(first, lead, run.start(first));
        for (long step = first; step < run.steps(); step++) {
            double end = run.start(step + 1);
            double after = run.value(step, lead, end);
            if (before < level && after >= level) {
                long within = step;
                times.add(Bisection.risingZero(
                        time -> run.value(within, lead, time) - level, run.start(step), end, HALVINGS));
            }
            before = after;
        }
        return times.build().toArray();
    }

    /** The shortest shift after which the latest turns repeat within a tolerance. */
    @Nullable
    Match shortest(double tolerance) {
        for (int turns = 1; turns <= Math.max(Math.min(1, turns()), turns() / 2); turns++) {
            Match match = match(turns, turns, tolerance);
            if (match.mismatch() < tolerance) {
                return match;
            }
        }
        return null;
    }

    /** The least mismatch that any shift leaves over a third of the turns, of which there must be many. */
    double leastMismatch() {
        double least = 1;
        for (int turns = 1; turns <= turns() / 2; turns++) {
            least = Math.min(least, match(turns, turns() / 3, least).mismatch());
        }
        return least;
    }

    /** Compares so many turns, and at least the longest delay. Gives up once the mismatch is above a bound. */
    private Match match(int turns, int compared, double bound) {
        int last = returns.length - 1;
        double period = returns[last] - returns[last - turns];
        double length = Math.max(returns[last] - returns[last - compared], run.reach());
        if (returns[last] - period - length < 0) {
            return new Match(turns, period, Double.POSITIVE_INFINITY);
        }
        int samples = (int) Math.min(MOST_SAMPLES, SAMPLES_PER_TURN * turns * length / period);
        double worst = 0;
        for (int k = 0; k < samples && worst < bound; k++) {
            double time = returns[last] - length * (k * GOLDEN % 1);
            worst = Math.max(worst, difference(time, time - period));
        }
        return new Match(turns, period, worst);
    }

    private double difference(double time, double earlier) {
        long step = run.stepAt(time, 0);
        long earlierStep = run.stepAt(earlier, 0);
        double worst = 0;
        for (int i = 0; i < staged.n; i++) {
            double now = run.value(step, i, time);
            double then = run.value(earlierStep, i, earlier);
            if (!fading[i] && now != then) {
                double scale = recent.range(i) + (i == lead ? 0 : LEAST_RANGE * recent.size(i));
                // Troughs that deepen from turn to turn are no cycle, however alike they look.
                boolean rare = staged.positive[i] && now > 0 && then > 0 && recent.low()[i] > 0;
                worst = Math.max(worst, Math.abs(now - then) / (rare ? Math.min(scale, TROUGH_RANGE * now) : scale));
            }
        }
        return worst;
    }
}
