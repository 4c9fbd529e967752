package org.mora.solver.internal.numerics.path;

import org.jspecify.annotations.Nullable;

/**
 * Follows a path by an Euler predictor and the problem's corrector (Allgower and Georg, Numerical Continuation Methods,
 * 1990). A step counts only if it ends near where the tangent pointed, with much the same tangent, and on the same
 * sheet. Steps end exactly on bounds.
 */
public record PathFollower<P>(PathProblem<P> problem, StepControl control) {
    /** A step is stretched by up to this factor to reach a bound, so that no sliver is left. */
    private static final double STRETCH = 1.1;

    /** A waypoint nearer than this share of a step is passed, since so short a step would be wasted. */
    private static final double NEAREST_WAYPOINT = 1.0 / 8;

    /** The share of the longest acceptable step to aim at, so that few are rejected. */
    private static final double SAFETY = 0.8;

    private static final double FASTEST_GROWTH = 2;

    /** Tangents come from differences of about this accuracy, so a smaller part of one is taken for zero. */
    private static final double TANGENT_NOISE = 1e-7;

    /** The direction of a shorter chord is lost in the corrector's error. */
    private static final double SHORTEST_CHORD = 1e-6;

    /** Round a corner, the path may miss the prediction by this many times the step that is allowed there. */
    private static final double CORNER_MISS = 10;

    /** Sheets that come nearer than this are taken to cross. Nearer still, differences lose the orientation. */
    private static final double SHEET_GAP = 2e-5;

    /** Not one half, which symmetry could put exactly on the crossing. */
    private static final double OFF_MIDDLE = 0.493;

    /** Where a step is to end: at a distance along the tangent and, unless the coordinate is −1, on one of its values. */
    private record Target(double distance, int coordinate, double value, boolean isBound) {}

    public PathEnd<P> follow(PathPoint<P> start, PathObserver<P> observer) {
        PathPoint<P> here = normalised(start);
        double length = control.first();
        for (int steps = 0; steps < control.mostSteps(); ) {
            int leaving = leavingCoordinate(here);
            if (leaving >= 0) {
                return new PathEnd<>(PathEnd.Reason.BOUND, here, leaving);
            }
            length = observer.stepLength(here, length);
            if (!(length >= control.shortest())) {
                return new PathEnd<>(length == 0 ? PathEnd.Reason.STOPPED : PathEnd.Reason.STALLED, here, -1);
            }
            Target target = target(here, length);
            P solution = solve(here, target);
            PathPoint<P> next = solution == null ? null : withTangent(here, solution, target);
            double strain = next == null ? Double.NaN : strain(here, next, target);
            PathObserver.Verdict verdict = next != null && strain <= 1 && isSameSheet(here, next)
                    ? observer.step(here, next)
                    : PathObserver.Verdict.SHORTEN;
            if (next == null || verdict == PathObserver.Verdict.SHORTEN) {
                length = Math.min(length, target.distance()) / 2;
            } else if (verdict == PathObserver.Verdict.STOP) {
                return new PathEnd<>(PathEnd.Reason.STOPPED, next, -1);
            } else if (target.isBound()) {
                return new PathEnd<>(PathEnd.Reason.BOUND, next, target.coordinate());
            } else {
                steps++;
                here = normalised(problem.adapt(next));
                length = Math.min(
                        Math.min(control.longest(), FASTEST_GROWTH * length), SAFETY * target.distance() / strain);
            }
        }
        return new PathEnd<>(PathEnd.Reason.TOO_MANY_STEPS, here, -1);
    }

    /** Whether the chord to a point at which there is no tangent, such as a limit, would pass for a step. */
    public boolean reaches(PathPoint<P> from, P end) {
        double distance = problem.metric(from.point()).length(problem.moved(end, -1, from.point()));
        return strain(from, new PathPoint<>(end, from.tangent(), 0), new Target(distance, 0, 0, true)) <= 1;
    }

    private PathPoint<P> normalised(PathPoint<P> at) {
        double length = problem.metric(at.point()).length(at.tangent());
        return new PathPoint<>(at.point(), problem.times(at.tangent(), 1 / length), at.orientation());
    }

    private double boundAhead(PathPoint<P> at, int index) {
        return problem.coordinate(at.tangent(), index) < 0 ? problem.lowest(index) : problem.highest(index);
    }

    private int leavingCoordinate(PathPoint<P> at) {
        for (int i = 0; i < problem.boundedUnknowns(); i++) {
            if (problem.coordinate(at.point(), i) == boundAhead(at, i)
                    && Math.abs(problem.coordinate(at.tangent(), i)) > TANGENT_NOISE) {
                return i;
            }
        }
        return -1;
    }

    private Target target(PathPoint<P> from, double length) {
        Target nearest = new Target(STRETCH * length, -1, Double.NaN, false);
        for (int i = 0; i < problem.boundedUnknowns(); i++) {
            nearest = nearer(nearest, from, i, boundAhead(from, i), 0);
            nearest = nearer(nearest, from, i, problem.waypoint(from, i), NEAREST_WAYPOINT * length);
        }
        return nearest.coordinate() < 0 ? new Target(length, -1, Double.NaN, false) : nearest;
    }

    private Target nearer(Target other, PathPoint<P> from, int index, double value, double least) {
        double distance = (value - problem.coordinate(from.point(), index)) / problem.coordinate(from.tangent(), index);
        return distance > least && distance < other.distance()
                ? new Target(distance, index, value, value == boundAhead(from, index))
                : other;
    }

    private @Nullable P solve(PathPoint<P> from, Target target) {
        P guess = problem.moved(from.point(), target.distance(), from.tangent());
        int index = target.coordinate();
        if (index < 0) {
            return problem.correct(guess, from.tangent());
        }
        P solution = problem.correctHolding(problem.withCoordinate(guess, index, target.value()), index);
        return solution == null && target.isBound() ? problem.limit(from, index, target.value()) : solution;
    }

    private @Nullable PathPoint<P> withTangent(PathPoint<P> from, P solution, Target target) {
        boolean singular = target.isBound() && !problem.isRegularOnBounds();
        PathPoint<P> next = singular ? null : problem.tangent(solution, from.tangent());
        boolean dispensable = singular || (target.isBound() && target.distance() < control.corner());
        return next == null && dispensable ? new PathPoint<>(solution, from.tangent(), 0) : next;
    }

    /** The step's length over the longest that would have been accepted; NaN if it has left the path. */
    private double strain(PathPoint<P> from, PathPoint<P> to, Target target) {
        PathProblem.Metric<P> metric = problem.metric(from.point());
        P chord = problem.moved(to.point(), -1, from.point());
        double length = metric.length(chord);
        double alignment = metric.applyAsDouble(to.tangent(), from.tangent());
        // Across a fold, the other sheet runs the other way and has the other orientation.
        boolean folded = alignment < 0 && from.orientation() * to.orientation() < 0;
        boolean atCorner = target.distance() < control.corner() && length < CORNER_MISS * control.corner();
        if (!folded && (atCorner || (target.isBound() && length < SHORTEST_CHORD))) {
            return 0;
        }
        double along = metric.applyAsDouble(chord, from.tangent());
        if (!(along > 0 && alignment > 0)) {
            return Double.NaN;
        }
        // An arc that turns by an angle misses the prediction by half of it, and strays from its chord by an eighth.
        P miss = problem.moved(chord, -along, from.tangent());
        P turn = problem.moved(problem.times(to.tangent(), 1 / alignment), -1, from.tangent());
        double angle = Math.max(2 * metric.length(miss) / along, metric.length(turn));
        if (!target.isBound() || problem.isRegularOnBounds()) {
            // A corrector that holds a coordinate can also miss along the tangent.
            angle = Math.max(angle, Math.abs(along - target.distance()) / along);
        }
        double stray = Math.max(inParameters(miss) / 4, along * inParameters(turn) / 8);
        return Math.max(angle / control.turn(), Math.sqrt(stray / control.sag()));
    }

    private double inParameters(P direction) {
        double squares = 0;
        for (int i = 0; i < problem.parameters(); i++) {
            squares += problem.coordinate(direction, i) * problem.coordinate(direction, i);
        }
        return Math.sqrt(squares);
    }

    /**
     * The orientation changes where two paths cross, but also when a step goes straight across the gap between two
     * sheets that only come close, as they do beside a cusp. Bisection tells which: a gap has no solutions on the chord.
     */
    private boolean isSameSheet(PathPoint<P> from, PathPoint<P> to) {
        if (!(from.orientation() * to.orientation() < 0)) {
            return true;
        }
        PathProblem.Metric<P> metric = problem.metric(from.point());
        P before = from.point();
        P after = to.point();
        P chord = problem.moved(after, -1, before);
        while (metric.length(chord) > SHEET_GAP) {
            P guess = problem.moved(before, OFF_MIDDLE, chord);
            P solution = problem.correct(guess, chord);
            PathPoint<P> inside = solution == null ? null : problem.tangent(solution, chord);
            if (inside == null
                    || metric.length(problem.moved(inside.point(), -1, guess))
                            > control.turn() / 2 * metric.length(chord)) {
                return false;
            }
            if (inside.orientation() == from.orientation()) {
                before = inside.point();
            } else {
                after = inside.point();
            }
            chord = problem.moved(after, -1, before);
        }
        return true;
    }
}
