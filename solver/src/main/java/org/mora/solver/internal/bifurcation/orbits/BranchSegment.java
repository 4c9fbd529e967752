package org.mora.solver.internal.bifurcation.orbits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;
import org.mora.solver.ComputationException;
import org.mora.solver.Orbit;
import org.mora.solver.OrbitDiagram;
import org.mora.solver.internal.numerics.path.PathPoint;

/**
 * One accepted step along a branch, and the orbits worth listing on it.
 *
 * @param before the multipliers where it starts, which are missing at a Hopf point
 */
record BranchSegment(
        BranchMetric metric,
        PathPoint<Profile> from,
        @Nullable Floquet before,
        PathPoint<Profile> to,
        Floquet after,
        int multipliers) {
    /** The error of one interval. The whole orbit's is then usually within what is wanted. */
    static final double LOCAL_TOLERANCE = 1e-8;

    private static final double WANTED = 3e-7;

    /** The share of a step to which a bifurcation is located: a step is 0.1, so this is the local tolerance. */
    private static final double BIFURCATION_ACCURACY = 1e-7;

    /** The same for a guess from which an orbit is then solved for at its parameter. */
    private static final double GUESS_ACCURACY = 1e-3;

    /** The parameter's part of a unit tangent is rounding error below this share of the range. */
    private static final double VERTICAL = 1e-5;

    /** A multiplier passes 1 at a fold too, so a branch point needs a tangent well clear of vertical. */
    private static final double CLEAR_OF_VERTICAL = 10 * VERTICAL;

    /** Multipliers are not examined once the trivial one is this far out. A smaller imaginary part is no pair. */
    private static final double MULTIPLIER_ERROR = 1e-3;

    private static final int MOST_EVALUATIONS = 200;

    /** The bifurcations, the orbits at these values of the parameter and the step's end, in order. */
    List<DiagramPoint> points(double[] values) {
        List<Map.Entry<Double, DiagramPoint>> byShare = new ArrayList<>();
        double start = from.point().parameter();
        double end = to.point().parameter();
        double turn = fold();
        if (turn < 1) {
            byShare.add(point(turn, OrbitDiagram.Kind.FOLD, solved(turn), false));
        } else {
            addCrossings(byShare);
        }
        double furthest = turn < 1 ? solved(turn).parameter() : end;
        for (double value : values) {
            addAt(value, 0, start, turn, furthest, byShare);
            addAt(value, turn, furthest, 1, end, byShare);
        }
        boolean wanted = Arrays.stream(values).anyMatch(value -> value == end);
        byShare.add(point(1, OrbitDiagram.Kind.REGULAR, to.point(), wanted));
        return byShare.stream()
                .sorted(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue)
                .toList();
    }

    private Profile chord() {
        return to.point().plus(-1, from.point());
    }

    /** The orbit at a share of the way, corrected from Hermite's cubic through both ends. */
    private Profile solved(double share) {
        Profile chord = chord();
        double length = metric.length(chord);
        double rest = 1 - share;
        Profile guess = to.point()
                .plus(share * share * (3 - 2 * share) - 1, chord)
                .plus(length * share * rest * rest, metric.unit(from.tangent()))
                .plus(-length * share * share * rest, metric.unit(to.tangent()));
        return require(metric.across(guess, chord).solve());
    }

    private static <T> T require(@Nullable T result) {
        if (result == null) {
            throw new ComputationException("Newton's method did not converge between two points of the branch");
        }
        return result;
    }

    private Map.Entry<Double, DiagramPoint> point(double share, OrbitDiagram.Kind kind, Profile guess, boolean held) {
        OrbitCoordinates coordinates = metric.coordinates();
        MeshRefinement.Checked checked = require(new MeshRefinement(coordinates, LOCAL_TOLERANCE)
                .solveChecked(
                        guess,
                        profile -> held
                                ? new CollocationSystem(coordinates, profile, null)
                                : metric.across(profile, chord()),
                        WANTED));
        Floquet coarse = share == 1 && checked.coarse().mesh().equals(guess.mesh())
                ? after
                : Floquet.of(coordinates, checked.coarse(), multipliers);
        return Map.entry(share, new DiagramPoint(kind, Cycle.of(coordinates, checked, coarse, multipliers)));
    }

    private void addAt(
            double value,
            double low,
            double atLow,
            double high,
            double atHigh,
            List<Map.Entry<Double, DiagramPoint>> byShare) {
        // A value that is a Hopf point within rounding has that point as its orbit.
        double margin = low == 0 && before == null ? LOCAL_TOLERANCE * width() : 0;
        if ((atLow - value) * (atHigh - value) < 0 && Math.abs(atLow - value) > margin) {
            double share =
                    zero(s -> solved(s).parameter() - value, low, atLow - value, high, atHigh - value, GUESS_ACCURACY);
            byShare.add(point(share, OrbitDiagram.Kind.REGULAR, solved(share).withParameter(value), true));
        }
    }

    /** The share at which the branch turns back, or 1. A branch that is vertical within rounding has no folds. */
    private double fold() {
        double first = from.tangent().parameter();
        double last = metric.unit(to.tangent()).parameter();
        if (first * last >= 0 || Math.max(Math.abs(first), Math.abs(last)) < VERTICAL * width()) {
            return 1;
        }
        DoubleUnaryOperator heading = share -> {
            Profile orbit = solved(share);
            return metric.unit(require(metric.across(orbit, chord()).tangent(orbit)))
                    .parameter();
        };
        return zero(heading, 0, first, 1, last, BIFURCATION_ACCURACY);
    }

    /** Where multipliers cross the unit circle. */
    private void addCrossings(List<Map.Entry<Double, DiagramPoint>> byShare) {
        if (before == null || Math.max(before.trivialError(), after.trivialError()) > MULTIPLIER_ERROR) {
            return;
        }
        int most = Math.max(before.unstable(), after.unstable());
        DoubleFunction<Floquet> at = share -> Floquet.of(metric.coordinates(), solved(share), most + 1);
        for (int k = Math.min(before.unstable(), after.unstable()); k < most; k++) {
            int index = k;
            double first = excess(before, k);
            double last = excess(after, k);
            if (first * last >= 0) {
                continue;
            }
            double share = zero(s -> excess(at.apply(s), index), 0, first, 1, last, BIFURCATION_ACCURACY);
            Orbit.Multiplier crossing = at.apply(share).nontrivial().get(k);
            if (Math.abs(crossing.im()) > MULTIPLIER_ERROR) {
                byShare.add(point(share, OrbitDiagram.Kind.TORUS, solved(share), false));
                k++;
            } else if (crossing.re() < 0) {
                byShare.add(point(share, OrbitDiagram.Kind.PERIOD_DOUBLING, solved(share), false));
            } else if (Math.abs(to.tangent().parameter()) > CLEAR_OF_VERTICAL * width()) {
                byShare.add(point(share, OrbitDiagram.Kind.BRANCH_POINT, solved(share), false));
            }
        }
    }

    private static double excess(Floquet floquet, int index) {
        return floquet.nontrivial().get(index).modulus() - 1;
    }

    private double width() {
        return metric.coordinates().width();
    }

    /** A zero between two ends at which the function is known, and so need not be defined. */
    private static double zero(
            DoubleUnaryOperator function, double low, double atLow, double high, double atHigh, double accuracy) {
        UnivariateFunction bracketed = s -> s == low ? atLow : s == high ? atHigh : function.applyAsDouble(s);
        return new BrentSolver(0, accuracy / 2, 0).solve(MOST_EVALUATIONS, bracketed, low, high);
    }
}
