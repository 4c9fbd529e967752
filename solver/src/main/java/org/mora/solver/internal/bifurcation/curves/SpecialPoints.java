package org.mora.solver.internal.bifurcation.curves;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;
import org.mora.solver.Boundaries;
import org.mora.solver.internal.numerics.Vectors;

/** Locates the points of a curve at which a second condition holds. */
final class SpecialPoints {
    private static final double TINY_FREQUENCY = 1e-25;

    private final Family family;
    private final Frame frame;
    private final Boundary boundary;
    private final Corrector corrector;

    /** A special point, in the step that leads to the curve's point of this index. */
    record Mark(int step, Boundaries.Kind kind, double[] point) {}

    SpecialPoints(Family family, Boundary boundary) {
        this.family = family;
        this.boundary = boundary;
        frame = family.frame();
        corrector = boundary.correctors().apply(family);
    }

    /** Zero-Hopf and generalised Hopf points, given the Lyapunov coefficient at each point. */
    List<Mark> onHopfCurve(double[] l1) {
        List<Mark> marks = new ArrayList<>();
        List<double[]> points = boundary.points();
        double before = Double.NaN;
        for (int i = 0; i < points.size(); i++) {
            double determinant = isRegular(i) ? family.determinantRoot(points.get(i)) : Double.NaN;
            if (before * determinant < 0) {
                double unit = Math.abs(before);
                mark(marks, i, Boundaries.Kind.ZERO_HOPF, point -> {
                    double ratio = family.determinantRoot(point) / unit;
                    return Math.copySign(Math.pow(Math.abs(ratio), frame.dimension()), ratio);
                });
            }
            before = determinant;
            if (i > 0 && l1[i - 1] * l1[i] < 0) {
                mark(marks, i, Boundaries.Kind.GENERALISED_HOPF, point -> LyapunovCoefficient.at(family, point));
            } else if (i > 1 && l1[i - 1] == 0 && l1[i - 2] * l1[i] < 0) {
                marks.add(new Mark(i, Boundaries.Kind.GENERALISED_HOPF, points.get(i - 1)));
            }
        }
        return marks;
    }

    /** Double roots at zero and, on a fold, cusps. */
    List<Mark> onZeroRootCurve() {
        List<Mark> marks = new ArrayList<>();
        RootTest test = new RootTest(frame.typical());
        for (int i = 1; i < boundary.points().size(); i++) {
            if (isRegular(i - 1) && isRegular(i)) {
                test.adapt(family.linearise(boundary.points().get(i - 1)), 0);
                mark(
                        marks,
                        i,
                        Boundaries.Kind.BOGDANOV_TAKENS,
                        point ->
                                test.at(family.linearise(point), TINY_FREQUENCY).getImaginary() / TINY_FREQUENCY);
                if (boundary.kind() == Boundaries.Kind.FOLD) {
                    mark(marks, i, Boundaries.Kind.CUSP, point -> curvature(test, point));
                }
                if (frame.isMap()) {
                    markFoldFlip(marks, i, Math.PI);
                }
            }
        }
        return marks;
    }

    /** Double multipliers at −1, and multipliers at 1. */
    List<Mark> onFlipCurve() {
        List<Mark> marks = new ArrayList<>();
        RootTest test = new RootTest(frame.typical());
        for (int i = 1; i < boundary.points().size(); i++) {
            if (isRegular(i - 1) && isRegular(i)) {
                test.adapt(family.linearise(boundary.points().get(i - 1)), Math.PI);
                // The double nearest to π is just short of it, which makes this quotient a derivative.
                mark(
                        marks,
                        i,
                        Boundaries.Kind.RESONANCE_1_2,
                        point -> test.at(family.linearise(point), Math.PI).getImaginary() / Math.sin(Math.PI));
                markFoldFlip(marks, i, 0);
            }
        }
        return marks;
    }

    private void markFoldFlip(List<Mark> marks, int step, double otherFrequency) {
        RootTest test = new RootTest(frame.typical());
        test.adapt(family.linearise(boundary.points().get(step - 1)), otherFrequency);
        mark(
                marks,
                step,
                Boundaries.Kind.FOLD_FLIP,
                point -> test.at(family.linearise(point), otherFrequency).getReal());
    }

    /** The fold's quadratic coefficient, up to a factor: how the zero root moves along its own null vector. */
    private double curvature(RootTest test, double[] point) {
        test.at(family.linearise(point), 0);
        double[] direction = test.direction();
        return test.beside(family.linearise(Vectors.moved(point, 1e-5, direction)), 0)
                        .getReal()
                - test.beside(family.linearise(Vectors.moved(point, -1e-5, direction)), 0)
                        .getReal();
    }

    /** Whether the model can be evaluated at a point, and the point is not itself a special end. */
    boolean isRegular(int index) {
        return boundary.trace().limitAt(index) == null
                && !(boundary.kind() == Boundaries.Kind.HOPF
                        && (boundary.points().get(index)[frame.extra()] == 0
                                || boundary.points().get(index)[frame.extra()] == frame.highestSquared()));
    }

    /** Marks the zero of a function within a step, if it changes sign there and does not do so through a pole. */
    private void mark(List<Mark> marks, int step, Boundaries.Kind kind, ToDoubleFunction<double[]> function) {
        double[] from = boundary.points().get(step - 1);
        double[] to = boundary.points().get(step);
        double atFrom = function.applyAsDouble(from);
        double atTo = function.applyAsDouble(to);
        if (!(atFrom * atTo < 0)) {
            return;
        }
        NavigableMap<Double, double[]> bySize = new TreeMap<>();
        UnivariateFunction along = share -> {
            if (share == 0 || share == 1) {
                return share == 0 ? atFrom : atTo;
            }
            double[] point = corrector.between(from, to, share);
            double value = point == null ? Double.NaN : function.applyAsDouble(point);
            if (point == null || !Double.isFinite(value) || bySize.size() > 60) {
                // The equations can be singular at the point itself; a zero stops the search at the best so far.
                return 0;
            }
            bySize.put(Math.abs(value), point);
            return value;
        };
        new BrentSolver(1e-14, 1e-11, 0).solve(Integer.MAX_VALUE, along, 0, 1, 0.487);
        if (!bySize.isEmpty()
                && bySize.firstKey()
                        < 1e-3 * Math.min(Math.abs(atFrom), Math.abs(atTo)) + 1e-6 * Math.abs(atFrom - atTo)) {
            marks.add(new Mark(step, kind, bySize.firstEntry().getValue()));
        }
    }

    /** Where this Hopf curve crosses another, or itself, at the same equilibrium and a different frequency. */
    List<Mark> doubleHopf(Boundary other) {
        List<Mark> marks = new ArrayList<>();
        List<double[]> own = boundary.points();
        List<double[]> theirs = other.points();
        double longest = IntStream.range(1, theirs.size())
                .mapToDouble(j -> PlaneGeometry.planarDistance(theirs.get(j - 1), theirs.get(j)))
                .max()
                .orElseThrow();
        for (int i = 1; i < own.size(); i++) {
            double length = PlaneGeometry.planarDistance(own.get(i - 1), own.get(i));
            int j = 0;
            while (++j < theirs.size()) {
                if (PlaneGeometry.areApart(own.get(i - 1), own.get(i), theirs.get(j - 1), theirs.get(j))) {
                    // The other curve needs at least so many steps to get here.
                    j += (int) Math.min(
                            theirs.size(),
                            Math.max(0, (PlaneGeometry.planarDistance(own.get(i), theirs.get(j)) - length) / longest));
                    continue;
                }
                double[] shares = PlaneGeometry.crossing(own.get(i - 1), own.get(i), theirs.get(j - 1), theirs.get(j));
                if (shares[0] > 0 && shares[0] < 1 && shares[1] > 0 && shares[1] < 1) {
                    double[] point = meeting(i, other, j);
                    // Curves that only meet on the edge seem, within rounding, to cross again and again beside it.
                    if (point != null
                            && PlaneGeometry.edgeOf(PlaneGeometry.ontoNearEdge(point.clone(), Mesh.MARGIN)) < 0) {
                        marks.add(new Mark(i, Boundaries.Kind.DOUBLE_HOPF, point));
                    }
                }
            }
        }
        return marks;
    }

    /** A secant method on both curves at once: cross the chords, return to the curves, and shorten the chords. */
    private double @Nullable [] meeting(int step, Boundary other, int otherStep) {
        Corrector[] correctors = {corrector, other.correctors().apply(family)};
        double[][][] chords = {
            {boundary.points().get(step - 1), boundary.points().get(step)},
            {other.points().get(otherStep - 1), other.points().get(otherStep)}
        };
        for (int iteration = 0; iteration < 30; iteration++) {
            double[] shares = PlaneGeometry.crossing(chords[0][0], chords[0][1], chords[1][0], chords[1][1]);
            for (int k = 0; k < 2; k++) {
                double[] point =
                        Math.abs(shares[k]) < 10 ? correctors[k].between(chords[k][0], chords[k][1], shares[k]) : null;
                if (point == null) {
                    return null;
                }
                chords[k] = new double[][] {chords[k][shares[k] < 0.5 ? 0 : 1], point};
            }
            double[] here = chords[0][1];
            double[] there = chords[1][1];
            if (PlaneGeometry.planarDistance(here, there) < 1e-10) {
                boolean distinct = Math.abs(here[frame.extra()] / there[frame.extra()] - 1) > 1e-6;
                return distinct && frame.stateGap(here, there) < 1e-6 ? here : null;
            }
        }
        return null;
    }
}
