package org.mora.solver.internal.bifurcation.curves;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;
import org.mora.solver.Boundaries;
import org.mora.solver.internal.bifurcation.continuation.BorderedTest;
import org.mora.solver.internal.bifurcation.continuation.DefiningSystem;
import org.mora.solver.internal.bifurcation.continuation.EquilibriumFamily;
import org.mora.solver.internal.bifurcation.continuation.Frame;

/** Locates the points of a curve at which a test function is zero, or at which it meets another curve. */
final class SpecialPoints {
    /** So small a frequency makes Im g proportional to the derivative of g, without cancellation. */
    private static final double TINY_FREQUENCY = 1e-25;

    /** Brent's method stops at this share of a step, which is about the corrector's error. */
    private static final double SHARE_ACCURACY = 1e-11;

    /** Not the middle, which symmetry could put on a singular point. */
    private static final double FIRST_SHARE = 0.487;

    /** Bisection alone would need 37. */
    private static final int MOST_EVALUATIONS = 60;

    /** At a zero, unlike at a pole or a jump, a function falls to these shares of its smaller end and of its change. */
    private static final double OF_SMALLER_END = 1e-3;

    private static final double OF_CHANGE = 1e-6;

    /** The secant method converges in about six iterations where curves cross at an angle. */
    private static final int MOST_SECANTS = 30;

    /** Chords that cross this many of their lengths away are as good as parallel. */
    private static final double FURTHEST_SHARE = 10;

    /** Points of two curves have met within a hundred times the corrector's error. */
    private static final double MET = 1e-10;

    /** States and frequencies there are equal if they differ by less than this. */
    private static final double EQUAL = 1e-6;

    private final EquilibriumFamily family;
    private final Frame frame;
    private final Boundary boundary;
    private final DefiningSystem system;

    /** A special point, in the step that leads to the curve's point of this index. */
    record Mark(int step, Boundaries.Kind kind, double[] point) {}

    SpecialPoints(EquilibriumFamily family, Boundary boundary) {
        this.family = family;
        this.boundary = boundary;
        frame = family.frame();
        system = boundary.systems().apply(family);
    }

    EquilibriumFamily family() {
        return family;
    }

    double[] point(int index) {
        return boundary.points().get(index);
    }

    /** Whether the model can be evaluated at a point, and the point is not itself a special end. */
    boolean isRegular(int index) {
        double[] point = point(index);
        int extra = frame.extra();
        return boundary.trace().limitAt(index) == null
                && !(point.length > extra
                        && (point[extra] == system.lowest(extra) || point[extra] == system.highest(extra)));
    }

    /** The zeros of a test function, which is made anew for each step from the point where that starts. */
    List<Mark> zeros(Boundaries.Kind kind, Function<double[], ToDoubleFunction<double[]>> tests) {
        List<Mark> marks = new ArrayList<>();
        for (int i = 1; i < boundary.points().size(); i++) {
            if (isRegular(i - 1) && isRegular(i)) {
                mark(marks, i, kind, tests.apply(point(i - 1)));
            }
        }
        return marks;
    }

    /** Where the curve's root at the frequency 0 or π is double. The double nearest to π is just short of it. */
    List<Mark> doubleRoots(double omega) {
        return zeros(omega == 0 ? Boundaries.Kind.BOGDANOV_TAKENS : Boundaries.Kind.RESONANCE_1_2, from -> {
            BorderedTest test = adaptedTest(from, omega);
            return point -> test.at(family.linearise(point), Math.max(omega, TINY_FREQUENCY))
                    .getImaginary();
        });
    }

    /** Where there is another root, at the frequency 0 or π. */
    List<Mark> realRoots(Boundaries.Kind kind, double omega) {
        return zeros(kind, from -> {
            BorderedTest test = adaptedTest(from, omega);
            return point -> test.at(family.linearise(point), omega).getReal();
        });
    }

    BorderedTest adaptedTest(double[] point, double omega) {
        BorderedTest test = new BorderedTest(frame);
        test.adapt(family.linearise(point), omega);
        return test;
    }

    /** Marks the zero of a function within a step, if it changes sign there and does not do so through a pole. */
    void mark(List<Mark> marks, int step, Boundaries.Kind kind, ToDoubleFunction<double[]> function) {
        double[] from = point(step - 1);
        double[] to = point(step);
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
            double[] point = system.between(from, to, share);
            double value = point == null ? Double.NaN : function.applyAsDouble(point);
            if (point == null || !Double.isFinite(value) || bySize.size() > MOST_EVALUATIONS) {
                // The equations can be singular at the point itself; a zero stops the search at the best so far.
                return 0;
            }
            bySize.put(Math.abs(value), point);
            return value;
        };
        new BrentSolver(0, SHARE_ACCURACY, 0).solve(Integer.MAX_VALUE, along, 0, 1, FIRST_SHARE);
        double small =
                OF_SMALLER_END * Math.min(Math.abs(atFrom), Math.abs(atTo)) + OF_CHANGE * Math.abs(atFrom - atTo);
        if (!bySize.isEmpty() && bySize.firstKey() < small) {
            marks.add(new Mark(step, kind, bySize.firstEntry().getValue()));
        }
    }

    /** Where this curve crosses another, or itself, at the same equilibrium and with a different unknown of its own. */
    List<Mark> meetings(Boundaries.Kind kind, Boundary other) {
        List<Mark> marks = new ArrayList<>();
        List<double[]> theirs = other.points();
        double longest = IntStream.range(1, theirs.size())
                .mapToDouble(j -> frame.distance(theirs.get(j - 1), theirs.get(j)))
                .max()
                .orElseThrow();
        for (int i = 1; i < boundary.points().size(); i++) {
            double length = frame.distance(point(i - 1), point(i));
            int j = 0;
            while (++j < theirs.size()) {
                if (PlaneGeometry.areApart(point(i - 1), point(i), theirs.get(j - 1), theirs.get(j))) {
                    // The other curve needs at least so many steps to get here.
                    j += (int) Math.min(
                            theirs.size(), Math.max(0, (frame.distance(point(i), theirs.get(j)) - length) / longest));
                    continue;
                }
                double[] shares = PlaneGeometry.crossing(point(i - 1), point(i), theirs.get(j - 1), theirs.get(j));
                if (shares[0] > 0 && shares[0] < 1 && shares[1] > 0 && shares[1] < 1) {
                    double[] point = meeting(i, other, j);
                    // Curves that only meet on the edge seem, within rounding, to cross again and again beside it.
                    if (point != null && frame.edgeNear(point, SectionGrid.MARGIN) < 0) {
                        marks.add(new Mark(i, kind, point));
                    }
                }
            }
        }
        return marks;
    }

    /** A secant method on both curves at once: cross the chords, return to the curves, and shorten the chords. */
    private double @Nullable [] meeting(int step, Boundary other, int otherStep) {
        DefiningSystem[] systems = {system, other.systems().apply(family)};
        double[][][] chords = {
            {point(step - 1), point(step)},
            {other.points().get(otherStep - 1), other.points().get(otherStep)}
        };
        for (int iteration = 0; iteration < MOST_SECANTS; iteration++) {
            double[] shares = PlaneGeometry.crossing(chords[0][0], chords[0][1], chords[1][0], chords[1][1]);
            for (int k = 0; k < 2; k++) {
                double[] point = Math.abs(shares[k]) < FURTHEST_SHARE
                        ? systems[k].between(chords[k][0], chords[k][1], shares[k])
                        : null;
                if (point == null) {
                    return null;
                }
                chords[k] = new double[][] {chords[k][shares[k] < 0.5 ? 0 : 1], point};
            }
            double[] here = chords[0][1];
            double[] there = chords[1][1];
            if (frame.distance(here, there) < MET) {
                boolean distinct = Math.abs(here[frame.extra()] / there[frame.extra()] - 1) > EQUAL;
                return distinct && frame.stateGap(here, there) < EQUAL ? here : null;
            }
        }
        return null;
    }
}
