package org.mora.solver.internal.steady.equilibria;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.numerics.Vectors;
import org.mora.solver.internal.numerics.path.ArrayProblem;
import org.mora.solver.internal.numerics.path.PathEnd;
import org.mora.solver.internal.numerics.path.PathFollower;
import org.mora.solver.internal.numerics.path.PathObserver;
import org.mora.solver.internal.numerics.path.PathPoint;
import org.mora.solver.internal.numerics.path.StepControl;
import org.mora.solver.internal.steady.linear.SteadySystem;
import org.mora.solver.internal.system.BoundModel;

/**
 * An equilibrium as a function of the share of the way along a route through the parameters: natural continuation,
 * which ends at a fold. A point is the share and then the state.
 */
record EquilibriumPath(Newton newton, DoubleFunction<BoundModel> route) implements ArrayProblem {
    /** The share over which the tangent is differenced: about the square root of the equilibrium's accuracy. */
    private static final double DIFFERENCE = 1e-7;

    /** Even at a fold that moves the state by only its square root. Anything further is another equilibrium. */
    private static final double LARGEST_SHIFT = 1e-2;

    /** The whole route counts as much as this relative change of the state, so a state that hardly moves takes one step. */
    private static final double ROUTE_WEIGHT = 0.01;

    /** A variable is measured against itself, but against no less than this share of its typical size. */
    private static final double SIZE_FLOOR = 0.1;

    /** A variable that becomes zero within this share of the end has crossed zero there. */
    private static final double LAST_STEP = 1e-3;

    /** The factor by which the state's speed may change in a step, unless that is as short as one round a corner. */
    private static final double SPEED_CHANGE = 1.4;

    /** The first step tries the whole route, the shortest is a millionth of it, and corners are passed. */
    private static final StepControl STEPS = new StepControl(
            Double.POSITIVE_INFINITY,
            Double.POSITIVE_INFINITY,
            1e-6 * ROUTE_WEIGHT,
            0.3,
            Double.POSITIVE_INFINITY,
            1e-4,
            200);

    /** The equilibrium at the end, 1, of a route that starts at 0, or null if its branch does not get there. */
    double @Nullable [] follow(double[] state) {
        double[] start = point(0, state);
        PathPoint<double[]> first = tangent(start, start);
        if (first == null) {
            return null;
        }
        PathEnd<double[]> end = new PathFollower<>(this, STEPS).follow(first, this::judge);
        return end.reason() == PathEnd.Reason.BOUND ? state(end.last().point()) : null;
    }

    /**
     * The branch may cross zero exactly at the end; anywhere else, a zero means that it has fallen to another. Where the
     * state moves far more than the share, the follower's angles hardly see a change of speed, as on a jump past a fold.
     */
    private PathObserver.Verdict judge(PathPoint<double[]> from, PathPoint<double[]> to) {
        boolean atEnd = to.point()[0] == 1 && from.point()[0] > 1 - LAST_STEP;
        Metric<double[]> metric = metric(from.point());
        double speedUp = metric.length(to.tangent()) / to.tangent()[0] * from.tangent()[0];
        boolean steady = Math.max(speedUp, 1 / speedUp) < SPEED_CHANGE
                || metric.length(Vectors.chord(from.point(), to.point())) < 10 * STEPS.corner();
        return steady && (atEnd || !Scales.collapses(from.point(), to.point()))
                ? PathObserver.Verdict.CONTINUE
                : PathObserver.Verdict.SHORTEN;
    }

    @Override
    public int parameters() {
        return 1;
    }

    @Override
    public double lowest(int index) {
        return 0;
    }

    @Override
    public double highest(int index) {
        return 1;
    }

    @Override
    public double[] scale(double[] near) {
        double[] scale = new double[near.length];
        Arrays.setAll(scale, i -> i == 0 ? 1 / ROUTE_WEIGHT : Math.abs(near[i]) + SIZE_FLOOR * newton.typical[i - 1]);
        return scale;
    }

    @Override
    public double @Nullable [] correct(double[] guess, double[] direction) {
        return correctHolding(guess, 0);
    }

    @Override
    public double @Nullable [] correctHolding(double[] guess, int index) {
        double[] state = newton.correct(new SteadySystem(route.apply(guess[0])), state(guess));
        return state == null ? null : point(guess[0], state);
    }

    /** Always onwards. It looks back where it can, since the branch may end just ahead. */
    @Override
    public @Nullable PathPoint<double[]> tangent(double[] solution, double[] side) {
        double shift = solution[0] < DIFFERENCE ? DIFFERENCE : -DIFFERENCE;
        SteadySystem system = new SteadySystem(route.apply(solution[0] + shift));
        double[] beside = newton.correct(system, state(solution));
        if (beside == null || Scales.difference(beside, state(solution), newton.typical, SIZE_FLOOR) > LARGEST_SHIFT) {
            return null;
        }
        double[] tangent = new double[solution.length];
        Arrays.setAll(tangent, i -> i == 0 ? 1 : (beside[i - 1] - solution[i]) / shift);
        return new PathPoint<>(solution, tangent, newton.orientation(system, beside));
    }

    private static double[] point(double share, double[] state) {
        double[] point = new double[1 + state.length];
        point[0] = share;
        System.arraycopy(state, 0, point, 1, state.length);
        return point;
    }

    private static double[] state(double[] point) {
        return Arrays.copyOfRange(point, 1, point.length);
    }
}
