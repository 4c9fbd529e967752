package org.mora.solver.internal.bifurcation.curves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.numerics.Vectors;

/** Pseudo-arclength continuation, both ways from one point, to the box's edge or to wherever the curve ends. */
final class Tracer {
    private static final double SHORTEST_STEP = 1e-9;
    private static final double LARGEST_TURN = 0.3;
    private static final double LOOK_AHEAD = 1.5;
    private static final double AT_EDGE = 1e-5;
    private static final double STEEP = 1e-2;
    private static final int MOST_POINTS = 20_000;
    private static final int PATIENCE = 200;

    private final Corrector corrector;
    private final Frame frame;
    private final double longestStep;
    private final double sag;

    /** The sag is how far, as a share of the box, a chord may stray from the curve. */
    Tracer(Corrector corrector, double longestStep, double sag) {
        this.corrector = corrector;
        this.longestStep = longestStep;
        this.sag = sag;
        frame = corrector.frame();
    }

    /** A tracer whose points are dense enough to plot and to interpolate. */
    static Tracer forBoundaries(Corrector corrector) {
        return new Tracer(corrector, 0.02, 1e-4);
    }

    private record Step(double[] point, Trace.@Nullable End end) {}

    /** Returns null if no single curve passes through the start. A point for which {@code stay} fails is the last. */
    @Nullable
    Trace through(double[] start, Predicate<double[]> stay) {
        corrector.condition().adapt(start);
        double[] side = corrector.scale(start);
        double[] generic = Vectors.generic(side.length, 0);
        Arrays.setAll(side, i -> side[i] * generic[i]);
        double[] tangent = corrector.tangent(start, side);
        if (tangent == null) {
            return null;
        }
        List<double[]> points = new ArrayList<>();
        points.add(start);
        Trace.End first = follow(points, Vectors.moved(tangent, -2, tangent), 1, stay);
        Collections.reverse(points);
        if (first.reason() == Trace.Reason.CLOSED) {
            return new Trace(points, first, first);
        }
        List<double[]> onward = new ArrayList<>();
        onward.add(start);
        corrector.condition().adapt(start);
        Trace.End last = follow(onward, tangent, 1, stay);
        points.addAll(onward.subList(1, onward.size()));
        return new Trace(points, first, last);
    }

    /** One way only, on the side of a direction. */
    Trace onward(double[] start, double[] side, Predicate<double[]> stay) {
        return onward(start, side, 1, stay);
    }

    /** The same, with steps that cover at most this share of the box, however far they move the state. */
    Trace onward(double[] start, double[] side, double stride, Predicate<double[]> stay) {
        List<double[]> points = new ArrayList<>();
        points.add(start);
        double[] tangent = corrector.tangent(start, side);
        Trace.End end = tangent == null
                ? Trace.End.failed("its equations are singular")
                : follow(points, tangent, stride, stay);
        return new Trace(points, Trace.End.of(Trace.Reason.LEFT), end);
    }

    private Trace.End follow(List<double[]> points, double[] heading, double stride, Predicate<double[]> stay) {
        double[] start = points.get(0);
        double[] point = start;
        double[] tangent = heading;
        double length = longestStep / 2;
        while (points.size() < MOST_POINTS) {
            length = Math.min(length, stride / Numbers.modulus(tangent[0], tangent[1]));
            if (length < SHORTEST_STEP || pointsOutwards(point, tangent)) {
                return stalled(points, tangent);
            }
            corrector.condition().heading(tangent);
            Step limit = toLimit(point, tangent, length);
            Trace.End runaway = limit == null ? runaway(point, tangent) : null;
            if (runaway != null) {
                return runaway;
            }
            Step step = limit == null ? advance(point, tangent, length) : limit;
            double[] turned = step == null || step.end() != null ? tangent : corrector.tangent(step.point(), tangent);
            double strain = step == null || turned == null ? Double.NaN : strain(point, tangent, step, turned);
            if (step == null || turned == null || !(strain <= 1)) {
                length /= 2;
                continue;
            }
            if (points.size() > 3 && corrector.passes(point, step.point(), start)) {
                points.add(start);
                return Trace.End.of(Trace.Reason.CLOSED);
            }
            points.add(step.point());
            if (step.end() != null) {
                return step.end();
            }
            if (!stay.test(step.point())) {
                return Trace.End.of(Trace.Reason.LEFT);
            }
            point = step.point();
            if (creeps(points)) {
                return Trace.End.failed("it makes no headway, as when the equilibrium tends to zero or infinity");
            }
            corrector.condition().adapt(point);
            tangent =
                    Vectors.moved(new double[point.length], 1 / Vectors.length(turned, corrector.scale(point)), turned);
            length = Math.min(longestStep, length * Math.min(2, 0.8 / strain));
        }
        return Trace.End.failed("it has " + MOST_POINTS + " points and no end in sight");
    }

    /** Ends a curve before rounding takes over, which leaves the rest to {@link Runaway}. */
    private Trace.@Nullable End runaway(double[] point, double[] tangent) {
        double speed = Numbers.modulus(tangent[0], tangent[1]);
        for (int i = Frame.STATE; i < frame.extra(); i++) {
            double size = Math.abs(point[i]) / frame.typical(i);
            boolean grows = point[i] * tangent[i] > 0;
            boolean extreme = grows ? size > Runaway.EXTREME : corrector.isPositive(i) && size < 1 / Runaway.EXTREME;
            if (extreme && Math.abs(point[i] / tangent[i]) * speed < STEEP) {
                return Trace.End.outOfReach(frame.model().variables().get(i - Frame.STATE) + " runs to "
                        + (grows ? "infinity" : "zero")
                        + " too steeply to follow, so a feasibility curve may be missing near there");
            }
        }
        return null;
    }

    private boolean creeps(List<double[]> points) {
        double[] last = points.get(points.size() - 1);
        return points.size() > PATIENCE
                && points.subList(points.size() - PATIENCE, points.size()).stream()
                        .allMatch(point ->
                                PlaneGeometry.planarDistance(point, last) < 2e-3 && frame.stateGap(point, last) < 2e-3);
    }

    /** The step's length over the longest that would have been accepted. */
    private double strain(double[] from, double[] tangent, Step step, double[] turned) {
        double[] scale = corrector.scale(from);
        double[] chord = Vectors.chord(from, step.point());
        double along = Vectors.dot(chord, tangent, scale);
        if (step.end() != null
                && (Vectors.length(chord, scale) < 1e-6 || step.end().reason() == Trace.Reason.ESCAPED)) {
            return 0;
        }
        if (!(along > 0)) {
            return Double.NaN;
        }
        double[] miss = Vectors.moved(chord, -along, tangent);
        double[] turn = Vectors.moved(tangent, -1 / Vectors.dot(turned, tangent, scale), turned);
        double angle = Math.max(2 * Vectors.length(miss, scale) / along, Vectors.length(turn, scale));
        double stray = Math.max(Numbers.modulus(miss[0], miss[1]) / 4, along * Numbers.modulus(turn[0], turn[1]) / 8);
        return Math.max(angle / LARGEST_TURN, Math.sqrt(stray / sag));
    }

    private @Nullable Step advance(double[] point, double[] tangent, double length) {
        // The nearest bound that the step would reach, or stop just short of.
        int entry = -1;
        double distance = 1.1 * length;
        for (int i = 0; i < point.length; i++) {
            double toBound = (bound(i, tangent) - point[i]) / tangent[i];
            if (toBound > 0 && toBound < distance) {
                entry = i;
                distance = toBound;
            }
        }
        double[] guess = Vectors.moved(point, entry < 0 ? length : distance, tangent);
        if (entry >= 0) {
            guess[entry] = bound(entry, tangent);
        }
        double[] next = entry < 0 ? corrector.solve(guess, tangent) : corrector.solveHolding(guess, entry);
        if (next == null) {
            return null;
        }
        for (int i = Frame.STATE; i < frame.extra(); i++) {
            // Such a fall is a slide onto the branch on which the population is absent.
            if (corrector.isPositive(i) && next[i] < 0.02 * point[i]) {
                return null;
            }
        }
        return new Step(
                entry < 0 ? next : PlaneGeometry.ontoNearEdge(next, 1e-12),
                entry < 0 ? null : Trace.End.of(entry < Frame.STATE ? Trace.Reason.EDGE : Trace.Reason.BOUND));
    }

    private double bound(int entry, double[] tangent) {
        return tangent[entry] < 0 ? corrector.lowest(entry) : corrector.highest(entry);
    }

    private @Nullable Step toLimit(double[] point, double[] tangent, double length) {
        double speed = Numbers.modulus(tangent[0], tangent[1]);
        for (int i = Frame.STATE; i < frame.extra(); i++) {
            double toZero = -point[i] / tangent[i];
            boolean vanishing = corrector.isPositive(i) && toZero > 0 && toZero < LOOK_AHEAD * length;
            boolean escaping = toZero < 0 && Math.abs(point[i]) > 30 * frame.typical(i) && -toZero * speed < 1e-3;
            Limit limit = vanishing || escaping
                    ? Limit.of(corrector, point, tangent, i, escaping, escaping ? 1e-2 : 3 * length)
                    : null;
            if (limit != null) {
                double[] end = limit.point();
                Trace.Reason reason = escaping ? Trace.Reason.ESCAPED : Trace.Reason.VANISHED;
                return new Step(end, new Trace.End(reason, limit, ""));
            }
        }
        return null;
    }

    private boolean pointsOutwards(double[] point, double[] tangent) {
        return (point[0] == bound(0, tangent) && Math.abs(tangent[0]) > 1e-7)
                || (point[1] == bound(1, tangent) && Math.abs(tangent[1]) > 1e-7);
    }

    /** Models are often singular on an edge, where a parameter is zero; a curve that gets this close has arrived. */
    private Trace.End stalled(List<double[]> points, double[] tangent) {
        double[] point = points.get(points.size() - 1);
        for (int axis = 0; axis < Frame.STATE; axis++) {
            double edge = point[axis] < 0.5 ? corrector.lowest(axis) : corrector.highest(axis);
            if (Math.abs(edge - point[axis]) < AT_EDGE) {
                double distance = (edge - point[axis]) / tangent[axis];
                double[] end = Vectors.moved(point, Math.abs(distance) < 10 * AT_EDGE ? distance : 0, tangent);
                end[axis] = edge;
                end[1 - axis] = Math.min(1, Math.max(0, end[1 - axis]));
                if (edge == point[axis]) {
                    return Trace.End.of(Trace.Reason.EDGE);
                }
                points.add(end);
                return new Trace.End(Trace.Reason.EDGE, new Limit(end, point, point), "");
            }
        }
        if (corrector.isRoughAt(Vectors.moved(point, AT_EDGE, tangent))) {
            return Trace.End.outOfReach("beyond, the model's Jacobian is undefined at that equilibrium");
        }
        return Trace.End.failed(
                corrector.isDefinedAt(Vectors.moved(point, AT_EDGE, tangent))
                        ? "no step converges, however short. The model may have a corner or a jump there, or the curve"
                                + " a singular point"
                        : "the model is not defined beyond it");
    }
}
