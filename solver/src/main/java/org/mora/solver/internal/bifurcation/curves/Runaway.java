package org.mora.solver.internal.bifurcation.curves;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mora.solver.Boundaries;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.numerics.Vectors;

/**
 * A variable that behaves like exp(±1/s) at a distance s from a curve, as when an exponent of the model is swept.
 * Halving it gets nowhere, so its logarithm L is multiplied instead, and the points are extrapolated to 1/L = 0. Each
 * is solved for in units of its own size.
 */
record Runaway(Frame frame, int entry, boolean infinite) {
    /** How many times larger or smaller than is typical a variable must be. */
    static final double EXTREME = 1e6;

    private static final double CARRIED_ALONG = Math.log(100);
    private static final double GROWTH = 1.25;
    private static final double ANCHOR_DEPTH = 50;
    private static final double DEEPEST = 250;
    private static final double TOLERANCE = 1e-9;
    private static final int ORDER = 7;
    /** The longest chord, as a share of the box, by which a curve is completed. */
    private static final double REACH = 0.05;

    /** Null unless some variable is extreme at the point. */
    static @Nullable Runaway at(Frame frame, double[] point) {
        for (int i = Frame.STATE; i < frame.extra(); i++) {
            if (depth(frame, point, i) > Math.log(EXTREME)) {
                return new Runaway(frame, i, Math.abs(point[i]) > frame.typical(i));
            }
        }
        return null;
    }

    /** L. A variable that may change its sign is not extreme when it is small. */
    private static double depth(Frame frame, double[] point, int entry) {
        double logarithm = Math.log(Math.abs(point[entry]) / frame.typical(entry));
        return frame.isPopulation(entry) && point[entry] > 0 ? Math.abs(logarithm) : Math.max(0, logarithm);
    }

    /** The same curve, with each end at which a variable runs away taken to its limit. */
    static Trace completed(Frame frame, Trace trace, Function<Family, Condition> conditions) {
        List<double[]> points = new ArrayList<>(trace.points());
        Trace.End[] ends = {trace.first(), trace.last()};
        for (int side = 0; side < 2; side++) {
            double[] end = points.get(side * (points.size() - 1));
            Runaway runaway = ends[side].reason() == Trace.Reason.OUT_OF_REACH ? at(frame, end) : null;
            Limit limit = runaway == null ? null : runaway.limit(end, conditions, 0);
            if (runaway != null && limit != null && PlaneGeometry.planarDistance(end, limit.point()) < REACH) {
                points.add(side * points.size(), limit.point());
                ends[side] = new Trace.End(
                        runaway.infinite ? Trace.Reason.ESCAPED : Trace.Reason.VANISHED,
                        new Limit(limit.point(), end, end),
                        "");
            }
        }
        return new Trace(points, ends[0], ends[1]);
    }

    /** The limit along a line of the mesh. Its {@code near} is deep enough for {@link #trace}. */
    @Nullable
    Limit onLine(double[] point, int held) {
        return limit(point, own -> Level.of(frame, held, point), ANCHOR_DEPTH);
    }

    /** Follows the curve on which the variable keeps its extreme value, and takes each point of it to its limit. */
    @Nullable
    Boundary trace(Limit through, String name) {
        double[] start = through.near();
        Function<Family, Corrector> correctors =
                any -> new Corrector(sizedFor(start), Level.of(frame, entry, start), start, 0);
        Trace level = Tracer.forBoundaries(correctors.apply(sizedFor(start))).through(start, any -> true);
        if (level == null) {
            return null;
        }
        List<double[]> anchors = level.points();
        int last = anchors.size() - 1;
        List<double[]> kept = new ArrayList<>();
        List<double[]> points = new ArrayList<>();
        Trace.End[] ends = {level.first(), level.last()};
        int origin = anchors.indexOf(start);
        for (int side = 0; side < 2; side++) {
            int step = 2 * side - 1;
            for (int i = origin + side; i >= 0 && i <= last; i += step) {
                int edge = PlaneGeometry.edgeOf(anchors.get(i));
                double[] point = across(
                        anchors.get(i),
                        edge < 0
                                ? Vectors.chord(anchors.get(Math.max(0, i - 1)), anchors.get(Math.min(last, i + 1)))
                                : Vectors.axis(2, edge));
                if (point == null) {
                    ends[side] = toEdge(points, kept);
                    break;
                }
                points.add(point);
                kept.add(anchors.get(i));
            }
            if (side == 0) {
                Collections.reverse(points);
                Collections.reverse(kept);
            }
        }
        if (ends[1].reason() == Trace.Reason.CLOSED) {
            points.set(points.size() - 1, points.get(0));
        } else if (ends[0].reason() == Trace.Reason.CLOSED) {
            ends[0] = ends[1];
        }
        return points.size() < 2
                ? null
                : new Boundary(
                        Boundaries.Kind.FEASIBILITY,
                        name,
                        new Trace(points, ends[0], ends[1]),
                        kept,
                        correctors,
                        (any, guess, axis) -> across(guess, Vectors.axis(2, axis)));
    }

    /** The limits can leave the box before their anchors do. Then the last point is the limit along that edge. */
    private Trace.End toEdge(List<double[]> points, List<double[]> anchors) {
        for (int axis = 0; axis < Frame.STATE && !points.isEmpty(); axis++) {
            double[] last = points.get(points.size() - 1);
            double[] anchor = anchors.get(anchors.size() - 1).clone();
            anchor[axis] = last[axis] < 0.5 ? 0 : 1;
            double[] point = Math.abs(anchor[axis] - last[axis]) < REACH ? across(anchor, Vectors.axis(2, axis)) : null;
            if (point != null && PlaneGeometry.planarDistance(point, last) < REACH) {
                points.add(point);
                anchors.add(anchor);
                return Trace.End.of(Trace.Reason.EDGE);
            }
        }
        return Trace.End.outOfReach("beyond, the equilibrium's limit could not be extrapolated");
    }

    /** The limit on the straight line through the guess that is perpendicular to a direction. */
    private double @Nullable [] across(double[] guess, double[] along) {
        Limit limit = limit(guess, own -> Level.across(frame, along[0], along[1], guess), 0);
        return limit == null ? null : limit.point();
    }

    private @Nullable Limit limit(double[] start, Function<Family, Condition> conditions, double leastDepth) {
        List<Double> depths = new ArrayList<>();
        double[][] row = {};
        double[] guess = start;
        double[] last = start;
        while (Numbers.allFinite(guess) && depth(frame, guess, entry) < DEEPEST) {
            Family family = sizedFor(guess);
            Condition condition = conditions.apply(family);
            condition.adapt(guess);
            Corrector corrector = new Corrector(family, condition, guess, 0);
            double[] point = corrector.solveHolding(guess, entry);
            double[] tangent = point == null
                    ? null
                    : corrector.tangent(
                            point,
                            Vectors.moved(new double[point.length], point[entry], Vectors.axis(point.length, entry)));
            if (point == null || tangent == null) {
                return null;
            }
            double depth = depth(frame, point, entry);
            depths.add(0, depth);
            double[][] extended = extend(row, point, depths);
            double[] estimate = extended[extended.length - 1];
            if (row.length > 1
                    && depth >= leastDepth
                    && PlaneGeometry.planarDistance(estimate, row[row.length - 1]) < TOLERANCE) {
                double[] end = tidy(estimate, point);
                return Math.max(Math.abs(end[0] - 0.5), Math.abs(end[1] - 0.5)) > 0.5
                        ? null
                        : new Limit(end, point, last);
            }
            row = extended;
            last = point;
            guess = deeper(point, tangent, depth);
        }
        return null;
    }

    /** The next row of Neville's table for 1/L = 0. The newest depth is first. */
    private static double[][] extend(double[][] row, double[] point, List<Double> depths) {
        double[][] extended = new double[Math.min(row.length + 1, ORDER)][];
        extended[0] = point;
        for (int k = 1; k < extended.length; k++) {
            extended[k] = Vectors.between(extended[k - 1], row[k - 1], -1 / (depths.get(0) / depths.get(k) - 1));
        }
        return extended;
    }

    /** Extreme variables go on as powers of each other, and all else as a linear function of 1/L. */
    private double[] deeper(double[] point, double[] tangent, double depth) {
        double distance = (infinite ? 1 : -1) * (GROWTH - 1) * depth * point[entry] / tangent[entry];
        double[] guess = Vectors.moved(point, distance / GROWTH, tangent);
        for (int i = Frame.STATE; i < frame.extra(); i++) {
            if (depth(frame, point, i) > CARRIED_ALONG) {
                guess[i] = point[i] * Math.exp(distance * tangent[i] / point[i]);
            }
        }
        return guess;
    }

    private double[] tidy(double[] estimate, double[] near) {
        double[] end = estimate.clone();
        for (int i = Frame.STATE; i < end.length; i++) {
            if (i == frame.extra()) {
                end[i] = end[i] < 1e-4 * near[i] ? 0 : end[i];
            } else if (depth(frame, near, i) > CARRIED_ALONG) {
                end[i] = Math.abs(near[i]) * EXTREME < frame.typical(i) ? 0 : near[i];
            }
        }
        return PlaneGeometry.ontoNearEdge(end, 1e-8);
    }

    private Family sizedFor(double[] point) {
        double[] sizes = frame.typical().clone();
        for (int i = Frame.STATE; i < frame.extra(); i++) {
            if (depth(frame, point, i) > CARRIED_ALONG) {
                sizes[i - Frame.STATE] = Math.abs(point[i]);
            }
        }
        return new Family(
                new Frame(frame.model(), frame.x(), frame.y(), sizes, frame.populations(), frame.conservation()));
    }
}
