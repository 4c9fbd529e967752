package org.mora.solver.internal.steady.equilibria;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.steady.linear.SteadySystem;
import org.mora.solver.internal.system.BoundModel;

/**
 * Follows an equilibrium along a path through the parameters. A step counts only if it ends where the tangent pointed
 * and with much the same tangent, so it does not cross to another branch. Each thread needs its own.
 */
final class Follower {
    private static final double NUDGE = 1e-7;
    private static final double SHORTEST_STEP = 1e-6;
    private static final int MOST_STEPS = 400;

    private final Newton newton;

    Follower(Newton newton) {
        this.newton = newton;
    }

    /** The equilibrium at the end, 1, of a path that starts at 0, or null if the branch does not get there. */
    double @Nullable [] follow(DoubleFunction<BoundModel> path, double[] start) {
        double[] x = start;
        double[] slope = tangent(new SteadySystem(path.apply(NUDGE)), x, NUDGE);
        double reached = 0;
        double step = 1;
        for (int tries = 0; slope != null && tries < MOST_STEPS && step > SHORTEST_STEP; tries++) {
            double target = Math.min(1, reached + step);
            step = target - reached;
            double[] predicted = new double[x.length];
            for (int i = 0; i < x.length; i++) {
                predicted[i] = x[i] + step * slope[i];
            }
            double[] next = newton.correct(new SteadySystem(path.apply(target)), predicted);
            if (next != null && isAsPredicted(x, predicted, next)) {
                if (Scales.collapses(x, next)) {
                    // The branch may cross zero exactly at the end; anywhere else, it has fallen to another.
                    if (target == 1 && step < 1e-3) {
                        return next;
                    }
                } else {
                    double[] nextSlope = tangent(new SteadySystem(path.apply(target - NUDGE)), next, -NUDGE);
                    boolean kink = step < 1e-4;
                    if (kink
                            && nextSlope != null
                            && turnsBack(slope, nextSlope, next)
                            && newton.orientation(new SteadySystem(path.apply(reached)), x)
                                            * newton.orientation(new SteadySystem(path.apply(target)), next)
                                    < 0) {
                        // This is the other sheet of a fold.
                        step *= 0.41;
                        continue;
                    }
                    if (target == 1 && kink) {
                        return next;
                    }
                    if (nextSlope != null && (kink || isAlike(slope, nextSlope, next))) {
                        if (target == 1) {
                            return next;
                        }
                        x = next;
                        slope = nextSlope;
                        reached = target;
                        step *= 1.7;
                        continue;
                    }
                }
            }
            step *= 0.41;
        }
        return null;
    }

    private double @Nullable [] tangent(SteadySystem nudged, double[] x, double nudge) {
        double[] moved = newton.correct(nudged, x);
        if (moved != null) {
            Arrays.setAll(moved, i -> (moved[i] - x[i]) / nudge);
        }
        return moved;
    }

    private boolean isAsPredicted(double[] x, double[] predicted, double[] next) {
        return IntStream.range(0, x.length)
                .allMatch(i ->
                        Math.abs(next[i] - predicted[i]) <= 0.25 * Math.abs(predicted[i] - x[i]) + 1e-3 * scale(i, x));
    }

    private boolean isAlike(double[] slope, double[] nextSlope, double[] x) {
        return IntStream.range(0, x.length)
                .allMatch(i -> Math.abs(nextSlope[i] - slope[i]) <= 0.4 * Math.abs(slope[i]) + 3e-3 * scale(i, x));
    }

    private boolean turnsBack(double[] slope, double[] nextSlope, double[] x) {
        return IntStream.range(0, x.length)
                        .mapToDouble(i -> slope[i] * nextSlope[i] / Math.pow(scale(i, x), 2))
                        .sum()
                < 0;
    }

    private double scale(int variable, double[] x) {
        return Math.abs(x[variable]) + 0.1 * newton.typical[variable];
    }
}
