package org.mora.solver.internal.bifurcation.orbits;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.ComputationException;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Range;
import org.mora.solver.internal.numerics.path.PathEnd;
import org.mora.solver.internal.numerics.path.PathFollower;
import org.mora.solver.internal.numerics.path.PathObserver;
import org.mora.solver.internal.numerics.path.PathPoint;
import org.mora.solver.internal.numerics.path.StepControl;

/** Takes the steps of one branch of orbits in one direction: lists its orbits, and recognises how it ends. */
final class OrbitBranch implements PathObserver<Profile> {
    private static final int MOST_STEPS = 1000;

    /** The first orbit is small enough for the normal form to hold, and a straight branch takes ten steps a range. */
    private static final StepControl STEPS =
            new StepControl(0.01, 0.12, 1e-6, 0.3, Double.POSITIVE_INFINITY, 0, MOST_STEPS);

    /** Half the usual number of steps, at which the progress shown is one half. */
    private static final double HALF_WAY = 30;

    /** An orbit has shrunk to its equilibrium at this share of its largest amplitude, if it is heading there. */
    private static final double SHRUNK = 0.02;

    private static final double HEADING_THERE = 0.5;

    /** A step takes at most this share of the amplitude, so that it never passes through the equilibrium. */
    private static final double LARGEST_SHRINKAGE = 0.6;

    /** An orbit with a larger error is not worth listing. */
    private static final double USELESS_ERROR = 1e-3;

    /** Orbits that are each within 3e-7 of the truth are the same if their periods and maxima are this close. */
    private static final double SAME_PERIOD = 1e-6;

    private static final double SAME_MAXIMUM = 1e-5;

    /** The logarithm of 1e-260. Products of such a value with a small rate soon underflow. */
    private static final double DEEPEST_TROUGH = -600;

    /** An orbit is unbounded once it is so many times its first size, and the branch has been vertical for a while. */
    private static final double HUGE = 1e4;

    private static final int VERTICAL_STEPS = 20;

    /** The share of the range within which the parameter counts as standing still. */
    private static final double VERTICAL = 1e-5;

    /** The growth of the period, on a vertical branch, that shows it to be unbounded; less if the branch can go no further. */
    private static final double PERIOD_GROWTH = 1.3;

    private static final double LAST_PERIOD_GROWTH = 1.1;

    /** Meanwhile the variables' ranges change by less than this share, as those of a canard do not. */
    private static final double STEADY_RANGE = 0.01;

    /** How a branch ends. */
    enum End {
        RANGE,
        EQUILIBRIUM,
        INFINITE_PERIOD,
        UNBOUNDED,
        CLOSED,
        FAILED
    }

    final List<DiagramPoint> points = new ArrayList<>();

    /** Why it failed, if it did. */
    String trouble = "";

    private final OrbitCoordinates coordinates;
    private final OrbitProblem problem;
    private final int multipliers;
    private final DoubleConsumer progress;

    /** The start, and the end of each step. */
    private final List<Profile> path = new ArrayList<>();

    /** At the last orbit; missing at a Hopf point. */
    private @Nullable Floquet floquet;

    private @Nullable End end;
    private double largestAmplitude;

    OrbitBranch(OrbitCoordinates coordinates, Range range, Profile start, int multipliers, DoubleConsumer progress) {
        this.coordinates = coordinates;
        this.multipliers = multipliers;
        this.progress = progress;
        problem = OrbitProblem.from(coordinates, range, start);
        path.add(start);
        floquet = startsAtHopfPoint() ? null : Floquet.of(coordinates, start, multipliers);
    }

    /** The last orbit that was reached. */
    Profile last() {
        return path.get(path.size() - 1);
    }

    End follow(Profile direction) {
        try {
            PathEnd<Profile> stop =
                    new PathFollower<>(problem, STEPS).follow(new PathPoint<>(last(), direction, 0), this);
            return switch (stop.reason()) {
                case BOUND -> End.RANGE;
                case STOPPED -> Objects.requireNonNull(end);
                case STALLED -> failed(trouble.isEmpty() ? "Newton's method fails however short the step" : trouble);
                case TOO_MANY_STEPS -> failed("it has not ended after " + MOST_STEPS + " steps. Narrow the range");
            };
        } catch (ComputationException | InvalidInputException e) {
            return failed(String.valueOf(e.getMessage()));
        }
    }

    private End failed(String cause) {
        trouble = cause;
        return periodDiverges(LAST_PERIOD_GROWTH) ? End.INFINITE_PERIOD : End.FAILED;
    }

    @Override
    public double stepLength(PathPoint<Profile> from, double proposed) {
        BranchMetric metric = problem.metric(from.point());
        Profile oscillation = from.point().oscillation();
        double amplitude = metric.length(oscillation);
        largestAmplitude = Math.max(largestAmplitude, amplitude);
        double shrinking = floquet == null ? 0 : -metric.applyAsDouble(oscillation, from.tangent()) / amplitude;
        if (shrinking > HEADING_THERE && amplitude < SHRUNK * largestAmplitude) {
            end = End.EQUILIBRIUM;
            return 0;
        }
        return shrinking > 0 ? Math.min(proposed, LARGEST_SHRINKAGE * amplitude / shrinking) : proposed;
    }

    @Override
    public Verdict step(PathPoint<Profile> from, PathPoint<Profile> to) {
        Floquet reached = Floquet.of(coordinates, to.point(), multipliers);
        List<DiagramPoint> found;
        try {
            found = new BranchSegment(problem.metric(from.point()), from, floquet, to, reached, multipliers)
                    .points(problem.values());
        } catch (ComputationException e) {
            trouble = String.valueOf(e.getMessage());
            return Verdict.SHORTEN;
        }
        if (found.stream().anyMatch(point -> point.orbit().error() > USELESS_ERROR)) {
            throw new ComputationException("the orbit is too steep for the finest mesh");
        }
        trouble = "";
        floquet = reached;
        path.add(to.point());
        progress.accept(path.size() / (path.size() + HALF_WAY));
        end = list(found);
        return end == null ? Verdict.CONTINUE : Verdict.STOP;
    }

    /** Lists a step's orbits as far as the branch goes, and returns its end if that has come. */
    private @Nullable End list(List<DiagramPoint> found) {
        for (DiagramPoint point : found) {
            if (point.parameter() < problem.lowest(0) || point.parameter() > problem.highest(0)) {
                return End.RANGE;
            }
            points.add(point);
            if (isStart(point.orbit().profile())) {
                return End.CLOSED;
            }
        }
        return hasEscaped() ? End.UNBOUNDED : periodDiverges(PERIOD_GROWTH) ? End.INFINITE_PERIOD : null;
    }

    private boolean startsAtHopfPoint() {
        return variables().allMatch(i -> path.get(0).range(i) == 0);
    }

    private boolean isStart(Profile orbit) {
        Profile start = path.get(0);
        double[] scales = coordinates.scales(start);
        return orbit.parameter() == start.parameter()
                && !startsAtHopfPoint()
                && Math.abs(orbit.logPeriod() - start.logPeriod()) < SAME_PERIOD
                && variables()
                        .allMatch(i -> Math.abs(orbit.extreme(i, 1) - start.extreme(i, 1)) < SAME_MAXIMUM * scales[i]);
    }

    private boolean hasEscaped() {
        boolean[] logarithmic = coordinates.logarithmic();
        if (variables().anyMatch(i -> logarithmic[i] && last().extremeNode(i, -1) < DEEPEST_TROUGH)) {
            throw new ComputationException(
                    "a variable falls below 1e-260 in its trough, and soon below the least number");
        }
        return isVerticalSince(Math.max(0, path.size() - VERTICAL_STEPS))
                && variables().anyMatch(i -> !logarithmic[i] && last().range(i) > HUGE * problem.leastSizes()[i]);
    }

    private boolean isVerticalSince(int step) {
        return Math.abs(last().parameter() - path.get(step).parameter()) < VERTICAL * coordinates.width();
    }

    /** Whether the period has grown by a factor while the parameter and the ranges stood still. */
    private boolean periodDiverges(double factor) {
        for (int k = path.size() - 1; k >= 0 && isVerticalSince(k); k--) {
            Profile earlier = path.get(k);
            if (last().period() > factor * earlier.period()) {
                return variables().allMatch(i -> {
                    double span = valueRange(last(), i);
                    double change = Math.abs(span - valueRange(earlier, i));
                    return change <= STEADY_RANGE * span || coordinates.isNegligible(i, change);
                });
            }
        }
        return false;
    }

    private double valueRange(Profile orbit, int variable) {
        return coordinates.value(variable, orbit.extremeNode(variable, 1))
                - coordinates.value(variable, orbit.extremeNode(variable, -1));
    }

    private IntStream variables() {
        return IntStream.range(0, coordinates.dimension());
    }
}
