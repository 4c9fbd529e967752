package org.mora.solver.internal.bifurcation.attractor;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.steady.roots.Stability;

/** Decides whether a run is coming to rest. Being close to an equilibrium is never enough: troughs and saddles are. */
final class ConvergenceCriteria {
    /** A distance that the integrator's own error could explain. */
    private static final double NOISE = 3e-6;

    /** A variable that goes to zero is measured against this share of its peak. */
    private static final double SHARE_OF_PEAK = 1e-3;

    /** Roots are sought only once the last stage spans this share of the peak and stays this near an equilibrium. */
    private static final double QUIET = 0.02;

    private static final double NEAR = 0.01;

    /** A root that does no more than this over the first stage is zero, within the error of an equilibrium on a line. */
    private static final double ZERO_ROOT = 1e-7;

    /** The logarithm of the distance must fall by at least this in a stage, and as the root says to within this share. */
    private static final double CLEAR_DECAY = 0.3;

    /** By exp(50), 5e21, a rounding error would have grown into view. */
    private static final double GROWTH_TIMES = 50;

    private static final double ROUNDING = 1e-13;

    /** Shares of its peak below which a variable is dying: in any case, at a steady rate, and as a power of the time. */
    private static final double GONE = 1e-100;

    private static final double DEEP = 1e-12;
    private static final double LOW = 1e-4;

    /** The relative change between stages within which a rate of decline is steady. */
    private static final double STEADY_RATE = 1e-4;

    /** A power law falls by one factor in each stage: to within this, in the last eight, which follow the first four. */
    private static final double SAME_FACTOR = 0.01;

    private static final int POWER_LAW_STAGES = 8;

    private final StagedRun staged;
    private final NearbyEquilibria equilibria;

    ConvergenceCriteria(StagedRun staged, NearbyEquilibria equilibria) {
        this.staged = staged;
        this.equilibria = equilibria;
    }

    /** The equilibrium that the run is bound for, if that is clear. */
    double @Nullable [] limit() {
        StageSummary last = staged.stage(0);
        if (!staged.all(i -> last.range(i) <= QUIET * staged.whole().size(i))) {
            return null;
        }
        NearbyEquilibria.RestPoint point = equilibria.near(staged.run.state());
        Stability roots = point == null || distance(point.state, 0) > NEAR ? null : point.stability();
        if (point == null || roots == null || isNeutral(roots)) {
            return limitWithoutRoots();
        }
        double[] state = point.state;
        if (roots.unstable() > 0) {
            return isHeld(state, roots) ? state : null;
        }
        boolean arrived = distance(state, 0) < NOISE
                && staged.all(
                        i -> state[i] != 0 || last.size(i) <= staged.stage(1).size(i));
        return arrived || (decaysAt(roots.re(), state, 0) && decaysAt(roots.re(), state, 1)) ? state : null;
    }

    /** Whether the rightmost root is zero, as on a line of equilibria, beside the model's own time scale. */
    private boolean isNeutral(Stability roots) {
        return Math.hypot(roots.re(), roots.im())
                        * staged.stage(staged.stages() - 1).to()
                < ZERO_ROOT;
    }

    private double distance(double[] state, int ago) {
        double largest = 0;
        for (int i = 0; i < state.length; i++) {
            double gap = staged.stage(ago).distance(i, state[i]);
            double scale =
                    Math.max(Math.abs(state[i]), SHARE_OF_PEAK * staged.whole().size(i));
            largest = gap == 0 ? largest : Math.max(largest, gap / scale);
        }
        return largest;
    }

    /** Whether a stage shrank the distance as the rightmost root says, which shows that the linear terms rule. */
    private boolean decaysAt(double rate, double[] state, int ago) {
        double expected =
                rate * (staged.stage(ago).from() - staged.stage(ago + 1).from());
        double seen = Math.log(distance(state, ago) / distance(state, ago + 1));
        return expected < -CLEAR_DECAY && Math.abs(seen - expected) < -CLEAR_DECAY * expected;
    }

    /** An unstable equilibrium holds a history that starts on it, or that lacks whatever would invade it. */
    private boolean isHeld(double[] state, Stability roots) {
        StageSummary whole = staged.whole();
        if (staged.run.time() * roots.re() < GROWTH_TIMES || distance(state, 0) > NOISE || distance(state, 2) > NOISE) {
            return false;
        }
        return staged.all(i -> whole.range(i) <= ROUNDING * whole.size(i))
                || (!staged.all(i -> whole.size(i) > 0) && staged.all(i -> state[i] != 0 || whole.size(i) == 0));
    }

    /** Where roots decide nothing, as when a ratio of populations is 0/0, each variable must be still or dying for good. */
    private double @Nullable [] limitWithoutRoots() {
        double[] limit = staged.run.state().clone();
        StageSummary recent = staged.recent();
        boolean dying = false;
        for (int i = 0; i < limit.length; i++) {
            if (staged.isFading(i, GONE) || (staged.isFading(i, DEEP) && fallsSteadily(i)) || isVanishing(i)) {
                limit[i] = 0;
                dying = true;
            } else if (recent.range(i) > NOISE * recent.size(i)) {
                return null;
            }
        }
        // Stillness alone may be a slow drift, unless the run has been through something much faster.
        if (!dying && !staged.all(i -> recent.range(i) <= NOISE * staged.whole().range(i))) {
            return null;
        }
        NearbyEquilibria.RestPoint point = equilibria.near(limit);
        if (point != null && distance(point.state, 0) < NOISE) {
            Stability roots = point.stability();
            return roots == null || roots.unstable() == 0 || isNeutral(roots) ? point.state : null;
        }
        // Newton's method also fails on a line of equilibria, whose zero root is then zero only nearly.
        Stability roots = equilibria.at(limit).stability();
        return roots == null || (!dying && isNeutral(roots)) ? limit : null;
    }

    /** At a zero root a variable falls as a power of the time, and would never get deep enough for the other tests. */
    private boolean isVanishing(int variable) {
        if (staged.stages() < POWER_LAW_STAGES + 4 || !staged.isFading(variable, LOW)) {
            return false;
        }
        double fall = staged.stage(1).size(variable) / staged.stage(0).size(variable);
        return IntStream.range(1, POWER_LAW_STAGES)
                .allMatch(ago -> Math.abs(staged.stage(ago + 1).size(variable)
                                        / staged.stage(ago).size(variable)
                                - fall)
                        < SAME_FACTOR);
    }

    /** In a trough the rate of decline changes; in an extinction it has stopped changing. */
    private boolean fallsSteadily(int variable) {
        double rate = decline(variable, 0);
        return Math.abs(rate - decline(variable, 1)) < STEADY_RATE * rate;
    }

    private double decline(int variable, int ago) {
        StageSummary stage = staged.stage(ago);
        return Math.log(staged.run.value(variable, stage.from()) / staged.run.value(variable, stage.to()))
                / (stage.to() - stage.from());
    }
}
