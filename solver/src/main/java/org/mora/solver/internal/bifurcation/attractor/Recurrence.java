package org.mora.solver.internal.bifurcation.attractor;

import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.integrate.dde.RecordedRun;

/** How nearly the second half of a run repeats itself. Returns are timed by one variable rising through its middle. */
final class Recurrence {
    private static final int SAMPLES_PER_TURN = 12;
    private static final int MOST_SAMPLES = 600;

    private final StagedRun course;
    private final RecordedRun run;
    private final StageSummary recent;
    private final boolean[] fading;
    private final int lead;
    private final double[] returns;

    /** A shift by so many turns, and the largest difference that it leaves, as a share of each variable's range. */
    record Match(int turns, double period, double mismatch) {}

    Recurrence(StagedRun course) {
        this.course = course;
        run = course.run;
        recent = course.recent();
        fading = new boolean[course.n];
        int widest = 0;
        for (int i = 0; i < course.n; i++) {
            fading[i] = course.isFading(i, 1e-6);
            widest = swing(i) > swing(widest) ? i : widest;
        }
        lead = widest;
        returns = swing(lead) > 1e-5 ? risesThrough((recent.low()[lead] + recent.high()[lead]) / 2) : new double[0];
    }

    private double swing(int variable) {
        // A variable that is on its way to a constant covers its range once, and so covers less of it lately.
        return fading[variable] || recent.range(variable) == 0
                ? 0
                : Math.min(course.stage(0).range(variable), course.stage(1).range(variable))
                        / course.whole().size(variable);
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
            double low = run.start(step);
            double high = run.start(step + 1);
            double after = run.value(step, lead, high);
            if (before < level && after >= level) {
                for (int halving = 0; halving < 32; halving++) {
                    double middle = (low + high) / 2;
                    if (run.value(step, lead, middle) < level) {
                        low = middle;
                    } else {
                        high = middle;
                    }
                }
                times.add(high);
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
            // Golden-ratio times cover the stretch evenly from the first few on, and keep step with no oscillation.
            double time = returns[last] - length * (k * 0.6180339887498949 % 1);
            worst = Math.max(worst, difference(time, time - period));
        }
        return new Match(turns, period, worst);
    }

    private double difference(double time, double earlier) {
        long step = run.stepAt(time, 0);
        long earlierStep = run.stepAt(earlier, 0);
        double worst = 0;
        for (int i = 0; i < course.n; i++) {
            double now = run.value(step, i, time);
            double then = run.value(earlierStep, i, earlier);
            if (!fading[i] && now != then) {
                double scale = recent.range(i) + (i == lead ? 0 : 0.01 * recent.size(i));
                // Troughs that deepen from turn to turn are no cycle, however alike they look.
                boolean rare = course.positive[i] && now > 0 && then > 0 && recent.low()[i] > 0;
                worst = Math.max(worst, Math.abs(now - then) / (rare ? Math.min(scale, 100 * now) : scale));
            }
        }
        return worst;
    }
}
