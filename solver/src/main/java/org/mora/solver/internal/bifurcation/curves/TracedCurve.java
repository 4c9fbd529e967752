package org.mora.solver.internal.bifurcation.curves;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.mora.solver.Boundaries;
import org.mora.solver.ComputationException;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.Require;
import org.mora.solver.internal.bifurcation.continuation.EquilibriumFamily;
import org.mora.solver.internal.bifurcation.continuation.Frame;
import org.mora.solver.internal.bifurcation.continuation.Trace;
import org.mora.solver.internal.numerics.Vectors;

/** The one implementation of {@link Boundaries.Curve}. */
final class TracedCurve implements Boundaries.Curve {
    /** Curves run from left to right; one whose ends are nearer than this share of the width runs upwards. */
    private static final double UPRIGHT = 1e-6;

    /** The search names a map's curves and points after their twins in continuous time; users see their own names. */
    private static final Map<Boundaries.Kind, Boundaries.Kind> OF_MAPS = Map.of(
            Boundaries.Kind.HOPF, Boundaries.Kind.NEIMARK_SACKER,
            Boundaries.Kind.BOGDANOV_TAKENS, Boundaries.Kind.RESONANCE_1_1,
            Boundaries.Kind.GENERALISED_HOPF, Boundaries.Kind.CHENCINER,
            Boundaries.Kind.DOUBLE_HOPF, Boundaries.Kind.DOUBLE_NEIMARK_SACKER,
            Boundaries.Kind.ZERO_HOPF, Boundaries.Kind.FOLD_NEIMARK_SACKER);

    private final Frame frame;
    private final Boundary boundary;
    private final List<Boundaries.Point> points = new ArrayList<>();
    private final Boundaries.Point first;
    private final Boundaries.Point last;
    private final boolean reversed;
    private double @Nullable [] withoutCoefficient;

    private record CurvePoint(
            Boundaries.Kind kind, double x, double y, double[] state, OptionalDouble omega, OptionalDouble l1)
            implements Boundaries.Point {
        @Override
        public double[] state() {
            return state.clone();
        }
    }

    /** Works out the coefficients and special points of one of the boundaries. */
    TracedCurve(Frame frame, Boundary boundary, List<Boundary> all) {
        this.frame = frame;
        this.boundary = boundary;
        CurveKind kind = boundary.kind();
        EquilibriumFamily family = new EquilibriumFamily(frame);
        SpecialPoints locator = new SpecialPoints(family, boundary);
        List<double[]> traced = boundary.points();
        double[] l1 = new double[traced.size()];
        for (int i = 0; i < l1.length; i++) {
            double[] point = traced.get(i);
            l1[i] = locator.isRegular(i) ? kind.coefficient(family, point) : Double.NaN;
            if (withoutCoefficient == null && locator.isRegular(i) && Double.isNaN(l1[i]) && !frame.isOnEdge(point)) {
                withoutCoefficient = point;
            }
        }
        List<SpecialPoints.Mark> marks = new ArrayList<>(kind.specialPoints(locator, l1, all));
        marks.sort(Comparator.comparingDouble(mark -> frame.distance(traced.get(mark.step() - 1), mark.point())));
        for (int i = 0; i < l1.length; i++) {
            for (SpecialPoints.Mark mark : marks) {
                if (mark.step() == i) {
                    points.add(point(mark.kind(), mark.point(), coefficient(family, mark)));
                }
            }
            Trace.Reason reason =
                    (i == 0 ? boundary.trace().first() : boundary.trace().last()).reason();
            if (i > 0 && i < l1.length - 1) {
                points.add(point(kind.kind(), traced.get(i), l1[i]));
            } else if (reason != Trace.Reason.LEFT) {
                points.add(point(kind.kindOfEnd(frame, reason, traced.get(i)), traced.get(i), l1[i]));
            }
        }
        first = points.get(0);
        last = points.get(points.size() - 1);
        double[] across = Vectors.chord(traced.get(0), boundary.trace().lastPoint());
        reversed = Math.abs(across[0]) > UPRIGHT ? across[0] < 0 : across[1] < 0;
        if (reversed) {
            Collections.reverse(points);
        }
    }

    private double coefficient(EquilibriumFamily family, SpecialPoints.Mark mark) {
        return switch (mark.kind()) {
            case GENERALISED_HOPF -> 0;
            case DOUBLE_HOPF -> boundary.kind().coefficient(family, mark.point());
            default -> Double.NaN;
        };
    }

    private CurvePoint point(Boundaries.Kind kind, double[] point, double l1) {
        return point(kind, frame.box().point(point), point, l1);
    }

    private CurvePoint point(Boundaries.Kind kind, double[] place, double[] point, double l1) {
        double omega = boundary.kind().frequency(frame, point);
        return new CurvePoint(named(kind), place[0], place[1], frame.state(point), ifFinite(omega), ifFinite(l1));
    }

    private static OptionalDouble ifFinite(double value) {
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    private Boundaries.Kind named(Boundaries.Kind kind) {
        return frame.isMap() ? OF_MAPS.getOrDefault(kind, kind) : kind;
    }

    void report(SearchReport report) {
        report(boundary.trace().first(), first, report);
        report(boundary.trace().last(), last, report);
        if (withoutCoefficient != null) {
            boundary.kind().explainMissing(frame, withoutCoefficient, report);
        }
    }

    private void report(Trace.End end, Boundaries.Point point, SearchReport report) {
        String stops = "the " + kind().label() + " curve of " + equilibrium() + " stops at "
                + frame.box().show(point.x(), point.y()) + ": ";
        if (end.reason() == Trace.Reason.OUT_OF_REACH) {
            report.note(stops + end.cause());
        } else if (end.reason() == Trace.Reason.FAILED) {
            report.fail(stops + end.cause());
        } else if (end.reason() == Trace.Reason.LEFT && point.kind() == kind()) {
            report.fail(stops + "beyond, that name belongs to another equilibrium");
        }
    }

    @Override
    public Boundaries.Kind kind() {
        return named(boundary.kind().kind());
    }

    @Override
    public String equilibrium() {
        return boundary.equilibrium();
    }

    @Override
    public List<Boundaries.Point> points() {
        return Collections.unmodifiableList(points);
    }

    @Override
    public boolean closed() {
        return boundary.trace().first().reason() == Trace.Reason.CLOSED;
    }

    @Override
    public List<Boundaries.Point> atX(double x) {
        return at(0, x);
    }

    @Override
    public List<Boundaries.Point> atY(double y) {
        return at(1, y);
    }

    private List<Boundaries.Point> at(int axis, double value) {
        String name = frame.box().ranges().get(axis).name();
        double position = frame.box().share(axis, Require.finite(name, value));
        EquilibriumFamily family = new EquilibriumFamily(frame);
        List<double[]> traced = boundary.points();
        List<Boundaries.Point> found = new ArrayList<>();
        for (int i = closed() ? 1 : 0; i < traced.size(); i++) {
            double[] point = traced.get(i);
            double before = traced.get(Math.max(0, i - 1))[axis];
            if (point[axis] != position) {
                if ((before - position) * (point[axis] - position) >= 0) {
                    continue;
                }
                double[] guess = Vectors.between(
                        boundary.anchors().get(i - 1),
                        boundary.anchors().get(i),
                        (position - before) / (point[axis] - before));
                guess[axis] = position;
                point = boundary.polisher().polish(family, guess, axis);
            }
            if (point == null) {
                throw new ComputationException(
                        "the " + kind().label() + " curve's point at " + name + " = " + Numbers.show(value)
                                + " could not be solved for: the curve runs along that line, or is singular there");
            }
            double[] place = frame.box().point(point);
            place[axis] = value;
            found.add(
                    point(boundary.kind().kind(), place, point, boundary.kind().coefficient(family, point)));
        }
        if (reversed) {
            Collections.reverse(found);
        }
        return List.copyOf(found);
    }
}
