package org.mora.solver.internal.bifurcation.curves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.bifurcation.continuation.Approach;
import org.mora.solver.internal.bifurcation.continuation.CurveTracer;
import org.mora.solver.internal.bifurcation.continuation.DefiningSystem;
import org.mora.solver.internal.bifurcation.continuation.EquilibriumFamily;
import org.mora.solver.internal.bifurcation.continuation.Frame;
import org.mora.solver.internal.bifurcation.continuation.Limit;
import org.mora.solver.internal.bifurcation.continuation.LinearCondition;
import org.mora.solver.internal.bifurcation.continuation.Trace;
import org.mora.solver.internal.numerics.Vectors;
import org.mora.solver.internal.numerics.path.PathPoint;

/**
 * Traces a curve on which a variable is zero or infinite, where the model may be singular. What is followed is a level
 * curve, on which the variable is very small or very large. Each of its points, an anchor, is then taken to its limit.
 */
final class LimitCurve {
    /** An anchor this near its limit gains nothing from a more extreme level. */
    private static final double SETTLED = 1e-8;

    private static final int MOST_RESTARTS = 4;

    /** The longest chord, as a share of the box, by which a curve is joined to an edge. */
    private static final double REACH = 0.05;

    /** The longest that may be a straight extension, with no limit found at its end: a tenth of a step. */
    private static final double STRAIGHT = 2e-3;

    private final EquilibriumFamily family;
    private final Frame frame;
    private final Approach approach;
    private final List<double[]> anchors = new ArrayList<>();
    private final List<double[]> points = new ArrayList<>();

    LimitCurve(EquilibriumFamily family, Approach approach) {
        this.family = family;
        this.approach = approach;
        frame = family.frame();
    }

    /** The curve through an anchor and its limit, which were found on a line where one parameter is held. */
    @Nullable
    Boundary trace(CurveKind kind, double[] start, double[] limit, int held) {
        DefiningSystem level = level(family, start);
        PathPoint<double[]> at = level.tangent(start, Vectors.axis(start.length, held));
        if (at == null) {
            return null;
        }
        append(start, limit);
        // Inwards first, so that an end beside the start has limits from which to extrapolate.
        double[] outwards = level.times(at.tangent(), (start[held] < 0.5) == (at.tangent()[held] < 0) ? 1 : -1);
        Trace.End first = extend(level.times(outwards, -1));
        Collections.reverse(anchors);
        Collections.reverse(points);
        Trace.End last = first.reason() == Trace.Reason.CLOSED ? first : extend(outwards);
        return new Boundary(
                kind,
                PlaneEquilibria.UNNAMED,
                new Trace(points, first, last),
                anchors,
                own -> level(own, start),
                (own, guess, axis) -> limit(own, guess, Vectors.axis(frame.free(), axis)));
    }

    /** Adds points on one side. Where the level curve strays from its limit, it goes on from a more extreme level. */
    private Trace.End extend(double[] side) {
        double[] heading = side;
        for (int attempt = 0; ; attempt++) {
            Trace piece = CurveTracer.forBoundaries(level(family, back(anchors)))
                    .onward(back(anchors), heading, 1, this::add);
            double[] end = piece.lastPoint();
            Trace.Reason reason = piece.last().reason();
            if (reason == Trace.Reason.CLOSED) {
                append(anchors.get(0), points.get(0));
                return piece.last();
            }
            if (reason.stopsShort()
                    || (reason == Trace.Reason.EDGE && (piece.points().size() == 1 || add(end)))) {
                return piece.last();
            }
            boolean settled = reason != Trace.Reason.LEFT && frame.distance(back(anchors), back(points)) < SETTLED;
            double[] closer = attempt < MOST_RESTARTS && !settled ? closer(back(anchors), back(points)) : null;
            if (closer == null) {
                return reason.isInfeasible() ? endAtLimit(end, piece.last()) : endAtEdge(end);
            }
            heading = Arrays.copyOf(Arrays.copyOf(Vectors.chord(back(anchors), end), frame.free()), end.length);
            anchors.set(anchors.size() - 1, closer);
        }
    }

    private boolean add(double[] anchor) {
        int edge = frame.edgeNear(anchor, 0);
        double[] along = edge < 0 ? Vectors.chord(back(anchors), anchor) : Vectors.axis(frame.free(), edge);
        double[] point = limit(family, anchor, along);
        if (point == null
                || frame.distance(anchor, point) > approach.stray()
                || (edge < 0 && frame.edgeNear(point, SectionGrid.MARGIN / 2) >= 0)) {
            return false;
        }
        if (edge >= 0) {
            point[edge] = anchor[edge];
        }
        append(anchor, point);
        return true;
    }

    private double @Nullable [] closer(double[] anchor, double[] point) {
        double[] guess = approach.closer(frame, anchor, point);
        if (guess == null) {
            return null;
        }
        double[] normal = {point[1] - anchor[1], anchor[0] - point[0]};
        return new DefiningSystem(family, LinearCondition.across(frame, normal, guess), guess, 0)
                .correctHolding(guess, approach.entry());
    }

    /** Ends where another variable has its limit too. The anchor there is taken to be as far off as the one before. */
    private Trace.End endAtLimit(double[] anchor, Trace.End end) {
        double[] last = back(points);
        double[] point = frame.inside(Vectors.moved(anchor, 1, Vectors.chord(back(anchors), last)));
        for (int i = frame.free(); i < point.length; i++) {
            point[i] = anchor[i] == 0 || last[i] == 0 ? 0 : anchor[i];
        }
        append(anchor, frame.ontoNearEdge(point, SectionGrid.MARGIN));
        return end;
    }

    /** The limits can leave the box before their anchors do. Then the last point is the limit along that edge. */
    private Trace.End endAtEdge(double[] beyond) {
        double[] last = back(points);
        double[] heading = points.size() > 1
                ? Vectors.chord(points.get(points.size() - 2), last)
                : Vectors.chord(back(anchors), beyond);
        for (int axis = 0; axis < frame.free(); axis++) {
            double edge = heading[axis] < 0 ? 0 : 1;
            double[] anchor = back(anchors).clone();
            anchor[axis] = edge;
            double[] straight = frame.inside(Vectors.moved(last, (edge - last[axis]) / heading[axis], heading));
            double[] point = frame.distance(straight, last) < REACH
                    ? limit(family, anchor, Vectors.axis(frame.free(), axis))
                    : null;
            if (point == null || !(frame.distance(point, last) < REACH)) {
                // The model may be singular on the edge.
                point = frame.distance(straight, last) < STRAIGHT ? straight : null;
            }
            if (point != null) {
                point[axis] = edge;
                append(anchor, point);
                return Trace.End.of(Trace.Reason.EDGE);
            }
        }
        return approach.lost();
    }

    private void append(double[] anchor, double[] point) {
        anchors.add(anchor);
        points.add(point);
    }

    private static double[] back(List<double[]> list) {
        return list.get(list.size() - 1);
    }

    private DefiningSystem level(EquilibriumFamily own, double[] through) {
        return new DefiningSystem(
                approach.sizedFor(own, through), LinearCondition.holding(frame, approach.entry(), through), through, 0);
    }

    /** The limit on the straight line through the guess that is perpendicular to a direction. */
    private double @Nullable [] limit(EquilibriumFamily own, double[] guess, double[] along) {
        Limit limit = approach.limit(own, any -> LinearCondition.across(frame, along, guess), guess);
        return limit == null ? null : limit.point();
    }
}
