package org.mora.solver.internal.bifurcation.attractor;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.steady.roots.Stability;

/** Decides whether a run is coming to rest. Being close to an equilibrium is never enough: troughs and saddles are. */
final class ConvergenceTest {
    /** A distance that the integrator's own error could explain. */
    private static final double NOISE = 3e-6;

    /** A variable that goes to zero is measured against this share of its peak. */
    private static final double SHARE_OF_PEAK = 1e-3;

    private final StagedRun course;
    private final NearbyEquilibria points;

    ConvergenceTest(StagedRun course, NearbyEquilibria points) {
        this.course = course;
        this.points = points;
    }

    /** The equilibrium that the run is bound for, if that is clear. */
    double @Nullable [] limit() {
        StageSummary last = course.stage(0);
        if (!course.all(i -> last.range(i) <= 0.02 * course.whole().size(i))) {
            return null;
        }
        NearbyEquilibria.Point point = points.near(course.run.state());
        Stability roots = point == null || distance(point.state, 0) > 0.01 ? null : point.stability();
        if (point == null || roots == null || isNeutral(roots)) {
            return limitWithoutRoots();
        }
        double[] state = point.state;
        if (roots.unstable() > 0) {
            return isHeld(state, roots) ? state : null;
        }
        boolean arrived = distance(state, 0) < NOISE
                && course.all(
                        i -> state[i] != 0 || last.size(i) <= course.stage(1).size(i));
        return arrived || (decaysAt(roots.re(), state, 0) && decaysAt(roots.re(), state, 1)) ? state : null;
    }

    /** Whether the rightmost root is zero, as on a line of equilibria, beside the model's own time scale. */
    private boolean isNeutral(Stability roots) {
        return Math.hypot(roots.re(), roots.im())
                        * course.stage(course.stages() - 1).to()
                < 1e-7;
    }

    private double distance(double[] state, int ago) {
        double largest = 0;
        for (int i = 0; i < state.length; i++) {
            double gap = course.stage(ago).distance(i, state[i]);
            double scale =
                    Math.max(Math.abs(state[i]), SHARE_OF_PEAK * course.whole().size(i));
            largest = gap == 0 ? largest : Math.max(largest, gap / scale);
        }
        return largest;
    }

    /** Whether a stage shrank the distance as the rightmost root says, which shows that the linear terms rule. */
    private boolean decaysAt(double rate, double[] state, int ago) {
        double expected =
                rate * (course.stage(ago).from() - course.stage(ago + 1).from());
        double seen = Math.log(distance(state, ago) / distance(state, ago + 1));
        return expected < -0.3 && Math.abs(seen - expected) < -0.3 * expected;
    }

    /** An unstable equilibrium holds a history that starts on it, or that lacks whatever would invade it. */
    private boolean isHeld(double[] state, Stability roots) {
        StageSummary whole = course.whole();
        if (course.run.time() * roots.re() < 50 || distance(state, 0) > NOISE || distance(state, 2) > NOISE) {
            return false;
        }
        return course.all(i -> whole.range(i) <= 1e-13 * whole.size(i))
                || (!course.all(i -> whole.size(i) > 0) && course.all(i -> state[i] != 0 || whole.size(i) == 0));
    }

    /** Where roots decide nothing, as when a ratio of populations is 0/0, each variable must be still or dying for good. */
    private double @Nullable [] limitWithoutRoots() {
        double[] limit = course.run.state().clone();
        StageSummary recent = course.recent();
        boolean dying = false;
        for (int i = 0; i < limit.length; i++) {
            if (course.isFading(i, 1e-100) || (course.isFading(i, 1e-12) && fallsSteadily(i)) || isVanishing(i)) {
                limit[i] = 0;
                dying = true;
            } else if (recent.range(i) > NOISE * recent.size(i)) {
                return null;
            }
        }
        // Stillness alone may be a slow drift, unless the run has been through something much faster.
        if (!dying && !course.all(i -> recent.range(i) <= NOISE * course.whole().range(i))) {
            return null;
        }
        NearbyEquilibria.Point point = points.near(limit);
        if (point != null && distance(point.state, 0) < NOISE) {
            Stability roots = point.stability();
            return roots == null || roots.unstable() == 0 || isNeutral(roots) ? point.state : null;
        }
        // Newton's method also fails on a line of equilibria, whose zero root is then zero only nearly.
        Stability roots = points.at(limit).stability();
        return roots == null || (!dying && isNeutral(roots)) ? limit : null;
    }

    /** At a zero root a variable falls as a power of the time, and would never get deep enough for the other tests. */
    private boolean isVanishing(int variable) {
        if (course.stages() < 12 || !course.isFading(variable, 1e-4)) {
            return false;
        }
        double fall = course.stage(1).size(variable) / course.stage(0).size(variable);
        return IntStream.range(1, 8)
                .allMatch(ago -> Math.abs(course.stage(ago + 1).size(variable)
                                        / course.stage(ago).size(variable)
                                - fall)
                        < 0.01);
    }

    /** In a trough the rate of decline changes; in an extinction it has stopped changing. */
    private boolean fallsSteadily(int variable) {
        double rate = decline(variable, 0);
        return Math.abs(rate - decline(variable, 1)) < 1e-4 * rate;
    }

    private double decline(int variable, int ago) {
        StageSummary stage = course.stage(ago);
        return Math.log(course.run.value(variable, stage.from()) / course.run.value(variable, stage.to()))
                / (stage.to() - stage.from());
    }
}
