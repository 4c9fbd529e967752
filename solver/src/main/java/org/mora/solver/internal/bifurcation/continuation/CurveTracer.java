package org.mora.solver.internal.bifurcation.continuation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.numerics.Vectors;
import org.mora.solver.internal.numerics.path.PathEnd;
import org.mora.solver.internal.numerics.path.PathFollower;
import org.mora.solver.internal.numerics.path.PathObserver;
import org.mora.solver.internal.numerics.path.PathPoint;
import org.mora.solver.internal.numerics.path.StepControl;

/** Runs the path follower on a defining system, and names the ends that an equilibrium's curve can come to. */
public final class CurveTracer {
    /** Fifty steps across the box, and chords within 1e-4 of it from the curve, are smooth in any plot. */
    private static final double BOUNDARY_STEP = 0.02;

    private static final double BOUNDARY_SAG = 1e-4;

    /** Near the noise of the corrector. */
    private static final double SHORTEST_STEP = 1e-9;

    /** About twenty steps for a full turn. */
    private static final double LARGEST_TURN = 0.3;

    private static final int MOST_POINTS = 20_000;

    /** A limit is sought once it is this many steps ahead, before a step could pass it. */
    private static final double LOOK_AHEAD = 1.5;

    /** A curve that stalls this close to an edge has arrived. */
    private static final double AT_EDGE = 1e-5;

    /** A variable is escaping once it is this many times its typical size, and its pole is near. */
    private static final double LARGE = 30;

    private static final double NEAR_POLE = 1e-3;

    /** An extreme variable that changes by its own size within this share of the box is running away. */
    private static final double STEEP = 1e-2;

    /** A population that falls to this share of itself in a step has slid onto the branch on which it is absent. */
    private static final double SLIDE = 0.02;

    /** A curve makes no headway if so many steps together move it by less than a tenth of a full one. */
    private static final int PATIENCE = 200;

    private static final double HEADWAY = BOUNDARY_STEP / 10;

    private final DefiningSystem system;
    private final Frame frame;
    private final PathFollower<double[]> follower;

    private CurveTracer(DefiningSystem system, double longestStep, double sag) {
        this.system = system;
        frame = system.frame();
        follower = new PathFollower<>(
                system,
                new StepControl(longestStep / 2, longestStep, SHORTEST_STEP, LARGEST_TURN, sag, 0, MOST_POINTS));
    }

    /** A tracer whose points are dense enough to plot and to interpolate. */
    public static CurveTracer forBoundaries(DefiningSystem system) {
        return new CurveTracer(system, BOUNDARY_STEP, BOUNDARY_SAG);
    }

    /** A tracer whose points only sample the curve. */
    public static CurveTracer sampling(DefiningSystem system, double longestStep) {
        return new CurveTracer(system, longestStep, Double.POSITIVE_INFINITY);
    }

    /** Returns null if no single curve passes through the start. A point for which {@code stay} fails is the last. */
    public @Nullable Trace through(double[] start, Predicate<double[]> stay) {
        double[] side = system.scale(start);
        double[] generic = Vectors.generic(side.length, 0);
        Arrays.setAll(side, i -> side[i] * generic[i]);
        PathPoint<double[]> forwards = system.prepare(start).tangent(start, side);
        if (forwards == null) {
            return null;
        }
        Run back = new Run(start, 1, stay);
        Trace.End first =
                back.follow(new PathPoint<>(start, system.times(forwards.tangent(), -1), -forwards.orientation()));
        Collections.reverse(back.points);
        if (first.reason() == Trace.Reason.CLOSED) {
            return new Trace(back.points, first, first);
        }
        Run onward = new Run(start, 1, stay);
        Trace.End last = onward.follow(forwards);
        back.points.addAll(onward.points.subList(1, onward.points.size()));
        return new Trace(back.points, first, last);
    }

    /** One way only, on the side of a direction, in steps that each cover at most a share of the box. */
    public Trace onward(double[] start, double[] side, double stride, Predicate<double[]> stay) {
        Run run = new Run(start, stride, stay);
        PathPoint<double[]> first = system.tangent(start, side);
        Trace.End end = first == null ? Trace.End.failed("its equations are singular") : run.follow(first);
        return new Trace(run.points, Trace.End.of(Trace.Reason.LEFT), end);
    }

    /** One direction of a curve. */
    private final class Run implements PathObserver<double[]> {
        private final List<double[]> points = new ArrayList<>();
        private final double stride;
        private final Predicate<double[]> stay;
        private Trace.@Nullable End end;

        Run(double[] start, double stride, Predicate<double[]> stay) {
            points.add(start);
            this.stride = stride;
            this.stay = stay;
        }

        Trace.End follow(PathPoint<double[]> start) {
            PathEnd<double[]> stop = follower.follow(system.adapt(start), this);
            return switch (stop.reason()) {
                case BOUND -> Trace.End.of(stop.coordinate() < frame.free() ? Trace.Reason.EDGE : Trace.Reason.BOUND);
                case STOPPED -> Objects.requireNonNull(end);
                case STALLED -> stalled(stop.last().point(), stop.last().tangent());
                case TOO_MANY_STEPS -> Trace.End.failed("it has " + MOST_POINTS + " points and no end in sight");
            };
        }

        @Override
        public double stepLength(PathPoint<double[]> from, double proposed) {
            double[] point = from.point();
            double speed = frame.speed(from.tangent());
            double length = Math.min(proposed, stride / speed);
            for (int i = frame.free(); i < frame.extra() && end == null; i++) {
                double toZero = -point[i] / from.tangent()[i];
                if (system.isPositive(i) && toZero > 0 && toZero < LOOK_AHEAD * length) {
                    boolean tooCurved = !endAtLimit(from, new PowerLaw(i, 0), 2 * LOOK_AHEAD * length);
                    length = tooCurved ? toZero / (2 * LOOK_AHEAD) : length;
                } else if (toZero < 0 && Math.abs(point[i]) > LARGE * frame.typical(i) && -toZero * speed < NEAR_POLE) {
                    endAtLimit(from, new PowerLaw(i, Double.POSITIVE_INFINITY), STEEP);
                }
            }
            end = end == null ? runaway(point, from.tangent()) : end;
            return end == null ? length : 0;
        }

        /** Ends the curve at a limit if there is one. Returns false if one step cannot reach it. */
        private boolean endAtLimit(PathPoint<double[]> from, PowerLaw law, double reach) {
            Limit limit = law.limit(system, from, reach);
            if (limit != null && (law.infinite() || follower.reaches(from, limit.point()))) {
                points.add(limit.point());
                end = Trace.End.at(limit, law);
            }
            return limit == null || end != null;
        }

        /** Ends a curve before rounding takes over, which leaves the rest to {@link ExponentialLaw}. */
        private Trace.@Nullable End runaway(double[] point, double[] tangent) {
            for (int i = frame.free(); i < frame.extra(); i++) {
                double size = Math.abs(point[i]) / frame.typical(i);
                boolean grows = point[i] * tangent[i] > 0;
                boolean extreme = grows
                        ? size > ExponentialLaw.EXTREME
                        : system.isPositive(i) && size < 1 / ExponentialLaw.EXTREME;
                if (extreme && Math.abs(point[i] / tangent[i]) * frame.speed(tangent) < STEEP) {
                    return Trace.End.outOfReach(frame.model().variables().get(i - frame.free()) + " runs to "
                            + (grows ? "infinity" : "zero")
                            + " too steeply to follow, so a feasibility curve may be missing near there");
                }
            }
            return null;
        }

        @Override
        public Verdict step(PathPoint<double[]> from, PathPoint<double[]> to) {
            double[] before = from.point();
            double[] point = to.point();
            boolean arrived = false;
            for (int i = 0; i < point.length; i++) {
                if (system.isPositive(i) && point[i] < SLIDE * before[i]) {
                    return Verdict.SHORTEN;
                }
                arrived |= point[i] != before[i] && (point[i] == system.lowest(i) || point[i] == system.highest(i));
            }
            // The first steps are still beside the start.
            if (points.size() > 3 && Trace.passes(system, before, point, points.get(0))) {
                points.add(points.get(0));
                end = Trace.End.of(Trace.Reason.CLOSED);
                return Verdict.STOP;
            }
            points.add(arrived ? frame.ontoNearEdge(point, SHORTEST_STEP) : point);
            if (!arrived && !stay.test(point)) {
                end = Trace.End.of(Trace.Reason.LEFT);
            } else if (!arrived && creeps(point)) {
                end = Trace.End.failed("it makes no headway, as when the equilibrium tends to zero or infinity");
            }
            return end == null ? Verdict.CONTINUE : Verdict.STOP;
        }

        private boolean creeps(double[] last) {
            return points.size() > PATIENCE
                    && points.subList(points.size() - PATIENCE, points.size()).stream()
                            .allMatch(point ->
                                    frame.distance(point, last) < HEADWAY && frame.stateGap(point, last) < HEADWAY);
        }

        /** Models are often singular on an edge, where a parameter is zero, so the last of the way is a straight line. */
        private Trace.End stalled(double[] point, double[] tangent) {
            for (int axis = 0; axis < frame.free(); axis++) {
                double edge = point[axis] < 0.5 ? system.lowest(axis) : system.highest(axis);
                if (edge == point[axis]) {
                    return Trace.End.of(Trace.Reason.EDGE);
                }
                if (Math.abs(edge - point[axis]) < AT_EDGE) {
                    double distance = (edge - point[axis]) / tangent[axis];
                    double[] last = Vectors.moved(point, Math.abs(distance) < 10 * AT_EDGE ? distance : 0, tangent);
                    last[axis] = edge;
                    points.add(frame.inside(last));
                    return new Trace.End(Trace.Reason.EDGE, new Limit(last, point, point), "");
                }
            }
            double[] beyond = Vectors.moved(point, AT_EDGE, tangent);
            if (system.isRoughAt(beyond)) {
                return Trace.End.outOfReach("beyond, the model's Jacobian is undefined at that equilibrium");
            }
            return Trace.End.failed(
                    system.isDefinedAt(beyond)
                            ? "no step converges, however short. The model may have a corner or a jump there, or the"
                                    + " curve a singular point"
                            : "the model is not defined beyond it");
        }
    }
}
