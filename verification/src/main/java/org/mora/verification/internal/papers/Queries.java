package org.mora.verification.internal.papers;

import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.mora.solver.Boundaries;
import org.mora.solver.ComputationException;
import org.mora.solver.Equilibria;
import org.mora.solver.Equilibrium;
import org.mora.solver.Model;
import org.mora.solver.Roots;
import org.mora.spectra.LinearNoise;

/** Short ways to ask the general engines for one value. */
final class Queries {
    static final String COEXISTENCE = "coexistence";

    private Queries() {}

    static Equilibrium coexistence(Model model) {
        return Equilibria.of(model).named(COEXISTENCE);
    }

    static double[] state(Model model) {
        return coexistence(model).state();
    }

    static LinearNoise theory(Model model) {
        return LinearNoise.at(coexistence(model));
    }

    static Roots.Root leadingRoot(Model model) {
        return coexistence(model).rightmost(1).list().get(0);
    }

    /** The value of a parameter at which a map's largest multiplier leaves the unit circle. */
    static double threshold(Model map, String parameter, double from, double to) {
        return root(value -> largestModulus(map.with(parameter, value)) - 1, from, to);
    }

    static double largestModulus(Model map) {
        Roots.Root multiplier = leadingRoot(map);
        return Math.hypot(multiplier.re(), multiplier.im());
    }

    static String stability(Model model) {
        Roots roots = coexistence(model).rightmost(1);
        return roots.stable() ? "stable" : roots.unstable() > 0 ? "unstable" : "neutral";
    }

    static Model startingAt(Equilibrium equilibrium) {
        Model model = equilibrium.model();
        double[] state = equilibrium.state();
        for (int i = 0; i < state.length; i++) {
            model = model.with(model.variables().get(i), state[i]);
        }
        return model;
    }

    /** Refuses boundaries of which a part may be missing. */
    static Boundaries whole(Boundaries boundaries) {
        if (!boundaries.failures().isEmpty()) {
            throw new ComputationException(boundaries.failures().get(0));
        }
        return boundaries;
    }

    static Stream<Boundaries.Curve> curves(Boundaries boundaries, Boundaries.Kind kind) {
        return boundaries.curves().stream().filter(curve -> curve.kind() == kind);
    }

    /** The least y at which a curve of this kind has this x; NaN if none has. */
    static double heightAt(Boundaries boundaries, Boundaries.Kind kind, double x) {
        return curves(boundaries, kind)
                .flatMap(curve -> curve.atX(x).stream())
                .mapToDouble(Boundaries.Point::y)
                .min()
                .orElse(Double.NaN);
    }

    /** Every x at which a curve of this kind has this y. */
    static DoubleStream crossings(Boundaries boundaries, Boundaries.Kind kind, double y) {
        return curves(boundaries, kind).flatMap(curve -> curve.atY(y).stream()).mapToDouble(Boundaries.Point::x);
    }

    /** d ln(variable) / d ln(parameter) at the equilibrium, by a central difference of fourth order. */
    static double logSensitivity(Model model, int variable, String parameter) {
        double value = Objects.requireNonNull(model.parameters().get(parameter));
        DoubleUnaryOperator level = shift -> Math.log(state(model.with(parameter, value * Math.exp(shift)))[variable]);
        double step = 1e-3;
        return (8 * (level.applyAsDouble(step) - level.applyAsDouble(-step))
                        - level.applyAsDouble(2 * step)
                        + level.applyAsDouble(-2 * step))
                / (12 * step);
    }

    static double root(DoubleUnaryOperator function, double from, double to) {
        return new BrentSolver(1e-15, 1e-15, 0).solve(200, function::applyAsDouble, from, to);
    }

    /** Where a smooth function is least, to about six digits. */
    static double minimum(DoubleUnaryOperator function, double from, double to) {
        double step = 1e-3;
        return new BrentSolver(1e-7)
                .solve(200, x -> function.applyAsDouble(x + step) - function.applyAsDouble(x - step), from, to);
    }

    static String sign(double value) {
        return value > 0 ? "positive" : value < 0 ? "negative" : "zero";
    }

    static String trend(double... values) {
        boolean rises = IntStream.range(1, values.length).allMatch(i -> values[i] > values[i - 1]);
        boolean falls = IntStream.range(1, values.length).allMatch(i -> values[i] < values[i - 1]);
        return rises ? "rises" : falls ? "falls" : "is not monotonic";
    }
}
