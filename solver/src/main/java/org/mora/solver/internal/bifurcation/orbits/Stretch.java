package org.mora.solver.internal.bifurcation.orbits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;
import org.mora.solver.ComputationException;
import org.mora.solver.Orbit;
import org.mora.solver.OrbitDiagram;

/** One accepted step along a branch, and the orbits worth listing on it. */
record Stretch(Metric metric, Station from, Station to, int multipliers) {
    static final double LOCAL_TOLERANCE = 1e-8;
    private static final double WANTED = 3e-7;

    /** A solution with the branch's direction there. Multipliers are missing at a Hopf point. */
    record Station(Loop loop, Loop tangent, @Nullable Floquet floquet) {}

    /** An orbit, and how far into the step it lies. */
    record Stop(double share, OrbitDiagram.Kind kind, double parameter, Cycle orbit) implements OrbitDiagram.Point {}

    /** The orbit at a share of the way, from a cubic through both ends. */
    private Loop between(double share) {
        Loop end = to.loop();
        Loop chord = end.plus(-1, from.loop());
        double length = metric.length(chord);
        double rest = 1 - share;
        return end.plus(share * share * (3 - 2 * share) - 1, chord)
                .plus(length * share * rest * rest, metric.unit(from.tangent()))
                .plus(-length * share * share * rest, metric.unit(to.tangent()));
    }

    private Corrector across(Loop guess) {
        return metric.across(guess, to.loop().plus(-1, from.loop()));
    }

    private Loop solved(double share) {
        return require(across(between(share)).solve());
    }

    private static <T> T require(@Nullable T result) {
        if (result == null) {
            throw new ComputationException("Newton's method did not converge between two points of the branch");
        }
        return result;
    }

    private Stop stop(double share, OrbitDiagram.Kind kind, Loop guess, boolean fixed) {
        Setting setting = metric.setting();
        Refinement.Checked checked = require(new Refinement(setting, LOCAL_TOLERANCE)
                .solveChecked(guess, loop -> fixed ? new Corrector(setting, loop, null) : across(loop), WANTED));
        Floquet known = share == 1 && checked.coarse().mesh().equals(guess.mesh()) ? to.floquet() : null;
        Floquet coarse = known != null ? known : Floquet.of(setting, checked.coarse(), multipliers);
        return new Stop(share, kind, checked.fine().parameter(), Cycle.of(setting, checked, coarse, multipliers));
    }

    /** The bifurcations, the orbits at these values of the parameter and the step's end, in order. */
    List<Stop> stops(double[] values) {
        List<Stop> stops = new ArrayList<>();
        double turn = fold();
        if (turn < 1) {
            stops.add(stop(turn, OrbitDiagram.Kind.FOLD, solved(turn), false));
        } else {
            addCrossing(stops);
        }
        double furthest = turn < 1 ? solved(turn).parameter() : to.loop().parameter();
        for (double value : values) {
            addAt(value, 0, from.loop().parameter(), turn, furthest, stops);
            addAt(value, turn, furthest, 1, to.loop().parameter(), stops);
        }
        double end = to.loop().parameter();
        stops.add(stop(
                1, OrbitDiagram.Kind.REGULAR, to.loop(), Arrays.stream(values).anyMatch(value -> value == end)));
        stops.sort(Comparator.comparingDouble(Stop::share));
        return stops;
    }

    private void addAt(double value, double low, double atLow, double high, double atHigh, List<Stop> stops) {
        // A value that is a Hopf point within rounding has that point as its orbit.
        double margin =
                low == 0 && from.floquet() == null ? 1e-8 * metric.setting().width() : 0;
        if ((atLow - value) * (atHigh - value) < 0 && Math.abs(atLow - value) > margin) {
            double share = zero(s -> solved(s).parameter() - value, low, atLow - value, high, atHigh - value, 1e-3);
            stops.add(stop(share, OrbitDiagram.Kind.REGULAR, solved(share).withParameter(value), true));
        }
    }

    /** The share at which the branch turns back, or 1. A branch that is vertical within rounding has no folds. */
    private double fold() {
        double before = from.tangent().parameter();
        double after = to.tangent().parameter();
        if (before * after >= 0
                || Math.max(Math.abs(before), Math.abs(after))
                        < 1e-5 * metric.setting().width()) {
            return 1;
        }
        DoubleUnaryOperator heading = share -> {
            Loop loop = solved(share);
            return metric.unit(require(across(loop).tangent(loop))).parameter();
        };
        return zero(heading, 0, before, 1, after, 1e-7);
    }

    private void addCrossing(List<Stop> stops) {
        Floquet before = from.floquet();
        Floquet after = to.floquet();
        if (before == null || after == null || Math.max(before.trivialError(), after.trivialError()) > 1e-3) {
            return;
        }
        int most = Math.max(before.unstable(), after.unstable());
        for (int k = Math.min(before.unstable(), after.unstable()); k < most; k++) {
            int index = k;
            ToDoubleFunction<Floquet> excess =
                    floquet -> floquet.nontrivial().get(index).modulus() - 1;
            DoubleFunction<Floquet> at = share -> Floquet.of(metric.setting(), solved(share), most + 1);
            if (excess.applyAsDouble(before) * excess.applyAsDouble(after) >= 0) {
                continue;
            }
            double share = zero(
                    s -> excess.applyAsDouble(at.apply(s)),
                    0,
                    excess.applyAsDouble(before),
                    1,
                    excess.applyAsDouble(after),
                    1e-7);
            Orbit.Multiplier crossing = at.apply(share).nontrivial().get(index);
            if (Math.abs(crossing.im()) > 1e-3) {
                stops.add(stop(share, OrbitDiagram.Kind.TORUS, solved(share), false));
                k++;
            } else if (crossing.re() < 0) {
                stops.add(stop(share, OrbitDiagram.Kind.PERIOD_DOUBLING, solved(share), false));
            } else if (Math.abs(to.tangent().parameter())
                    > 1e-4 * metric.setting().width()) {
                stops.add(stop(share, OrbitDiagram.Kind.BRANCH_POINT, solved(share), false));
            }
        }
    }

    /** A zero between two ends at which the function is known, and so need not be defined. */
    private static double zero(
            DoubleUnaryOperator function, double low, double atLow, double high, double atHigh, double accuracy) {
        UnivariateFunction bracketed = s -> s == low ? atLow : s == high ? atHigh : function.applyAsDouble(s);
        return new BrentSolver(accuracy, 1e-10, 0).solve(200, bracketed, low, high);
    }
}
