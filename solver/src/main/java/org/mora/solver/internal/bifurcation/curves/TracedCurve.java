package org.mora.solver.internal.bifurcation.curves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.mora.solver.Boundaries;
import org.mora.solver.ComputationException;
import org.mora.solver.Range;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.Require;
import org.mora.solver.internal.numerics.Vectors;

/** The one implementation of {@link Boundaries.Curve}. */
final class TracedCurve implements Boundaries.Curve {
    private final Frame frame;
    private final Boundary boundary;
    private final boolean hasCoefficients;
    private final List<Boundaries.Point> points = new ArrayList<>();
    private final List<String> failures = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final List<double[]> withoutCoefficient = new ArrayList<>();
    private final boolean reversed;

    /** Works out the coefficients and special points of one of the boundaries. */
    TracedCurve(Frame frame, Boundary boundary, List<Boundary> all) {
        this.frame = frame;
        this.boundary = boundary;
        hasCoefficients = boundary.kind() == Boundaries.Kind.HOPF
                && LyapunovCoefficient.covers(frame.model().layout());
        Family family = new Family(frame);
        SpecialPoints special = new SpecialPoints(family, boundary);
        List<double[]> traced = boundary.points();
        int last = traced.size() - 1;
        double[] l1 = new double[traced.size()];
        for (int i = 0; i <= last; i++) {
            l1[i] = special.isRegular(i) ? coefficient(family, traced.get(i)) : Double.NaN;
            if (hasCoefficients
                    && special.isRegular(i)
                    && Double.isNaN(l1[i])
                    && PlaneGeometry.edgeOf(traced.get(i)) < 0) {
                withoutCoefficient.add(traced.get(i));
            }
        }
        List<SpecialPoints.Mark> marks = marks(special, l1, all);
        for (int i = 0; i <= last; i++) {
            addMarks(family, marks, i);
            Trace.End end = i == 0 ? boundary.trace().first() : boundary.trace().last();
            boolean isEnd = i == 0 || i == last;
            if (!isEnd || end.reason() != Trace.Reason.LEFT) {
                points.add(CurvePoint.of(
                        frame, boundary, isEnd ? kindOf(end, traced.get(i)) : kind(), traced.get(i), l1[i]));
            }
        }
        checkEnd(boundary.trace().first(), points.get(0));
        checkEnd(boundary.trace().last(), points.get(points.size() - 1));
        double[] across = Vectors.chord(traced.get(0), traced.get(last));
        reversed = Math.abs(across[0]) > 1e-6 ? across[0] < 0 : across[1] < 0;
        if (reversed) {
            Collections.reverse(points);
        }
    }

    private List<SpecialPoints.Mark> marks(SpecialPoints special, double[] l1, List<Boundary> all) {
        List<SpecialPoints.Mark> marks = new ArrayList<>();
        if (boundary.kind() == Boundaries.Kind.HOPF) {
            marks.addAll(special.onHopfCurve(l1));
            all.stream()
                    .filter(other -> other.kind() == boundary.kind())
                    .forEach(other -> marks.addAll(special.doubleHopf(other)));
        } else if (boundary.kind() == Boundaries.Kind.FOLD) {
            marks.addAll(special.onZeroRootCurve());
        } else if (boundary.kind() == Boundaries.Kind.FLIP) {
            marks.addAll(special.onFlipCurve());
        }
        marks.sort(Comparator.comparingDouble(
                mark -> PlaneGeometry.planarDistance(boundary.points().get(mark.step() - 1), mark.point())));
        return marks;
    }

    private void addMarks(Family family, List<SpecialPoints.Mark> marks, int step) {
        for (SpecialPoints.Mark mark : marks) {
            if (mark.step() == step) {
                double l1 =
                        switch (mark.kind()) {
                            case GENERALISED_HOPF -> 0;
                            case DOUBLE_HOPF -> coefficient(family, mark.point());
                            default -> Double.NaN;
                        };
                points.add(CurvePoint.of(frame, boundary, mark.kind(), mark.point(), l1));
            }
        }
    }

    private double coefficient(Family family, double[] point) {
        return hasCoefficients ? LyapunovCoefficient.at(family, point) : Double.NaN;
    }

    private Boundaries.Kind kindOf(Trace.End end, double[] point) {
        if (end.reason() == Trace.Reason.BOUND) {
            return point[frame.extra()] == 0 ? Boundaries.Kind.BOGDANOV_TAKENS : Boundaries.Kind.RESONANCE_1_2;
        }
        if ((end.reason() != Trace.Reason.VANISHED && end.reason() != Trace.Reason.ESCAPED)
                || PlaneGeometry.edgeOf(point) >= 0) {
            return kind();
        }
        return boundary.kind() == Boundaries.Kind.HOPF && point[frame.extra()] == 0
                ? Boundaries.Kind.ZERO_FREQUENCY
                : Boundaries.Kind.FEASIBILITY_LIMIT;
    }

    private void checkEnd(Trace.End end, Boundaries.Point point) {
        boolean lost = end.reason() == Trace.Reason.LEFT && point.kind() == kind();
        if (lost || !end.cause().isEmpty()) {
            (end.reason() == Trace.Reason.OUT_OF_REACH || hasRunDown(end) ? notes : failures)
                    .add("the " + kind().label() + " curve of " + equilibrium() + " stops at "
                            + frame.show(point.x(), point.y()) + ": "
                            + (lost ? "beyond, that name belongs to another equilibrium" : end.cause()));
        }
    }

    /** A Hopf curve whose frequency has all but vanished is at its end, even if that is too degenerate to solve for. */
    private boolean hasRunDown(Trace.End end) {
        if (boundary.kind() != Boundaries.Kind.HOPF || frame.isMap()) {
            return false;
        }
        double[] squares = boundary.points().stream()
                .mapToDouble(point -> point[frame.extra()])
                .toArray();
        return squares[end.equals(boundary.trace().first()) ? 0 : squares.length - 1]
                < 1e-6 * Arrays.stream(squares).max().orElse(0);
    }

    void report(Findings findings) {
        failures.forEach(failure -> findings.fail(failure, failure));
        notes.forEach(note -> findings.note(note, note));
        if (boundary.kind() == Boundaries.Kind.HOPF && !hasCoefficients) {
            findings.note(
                    "l1 kind",
                    "the Lyapunov coefficient is left out: Mora's formula does not cover state-dependent delays or neutral equations");
        } else if (!withoutCoefficient.isEmpty()) {
            findings.note(
                    "l1",
                    "the Lyapunov coefficient is left out at some " + (frame.isMap() ? "Neimark-Sacker" : "Hopf")
                            + " points, such as "
                            + frame.show(withoutCoefficient.get(0))
                            + ": the model does not have three derivatives there, the roots are multiple or resonant, or an integral's delays depend on the state");
        }
    }

    @Override
    public Boundaries.Kind kind() {
        return frame.named(boundary.kind());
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
        return at(0, Require.finite(frame.x().name(), x));
    }

    @Override
    public List<Boundaries.Point> atY(double y) {
        return at(1, Require.finite(frame.y().name(), y));
    }

    private List<Boundaries.Point> at(int axis, double value) {
        Range range = axis == 0 ? frame.x() : frame.y();
        double position = Frame.share(range, value);
        Family family = new Family(frame);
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
                        "the " + kind().label() + " curve's point at " + range.name() + " = " + Numbers.show(value)
                                + " could not be solved for: the curve runs along that line, or is singular there");
            }
            CurvePoint exact = CurvePoint.of(frame, boundary, kind(), point, coefficient(family, point));
            found.add(new CurvePoint(
                    kind(),
                    axis == 0 ? value : exact.x(),
                    axis == 1 ? value : exact.y(),
                    exact.values(),
                    exact.frequency(),
                    exact.coefficient()));
        }
        if (reversed) {
            Collections.reverse(found);
        }
        return List.copyOf(found);
    }
}
