package org.mora.solver.internal.bifurcation.curves;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mora.solver.Boundaries;
import org.mora.solver.internal.numerics.Vectors;

/**
 * A traced boundary.
 *
 * @param anchors for each point, a solution near it from which {@link Polisher} can start
 * @param correctors makes a corrector for the curve; a feasibility curve's is for its anchors
 */
record Boundary(
        Boundaries.Kind kind,
        String equilibrium,
        Trace trace,
        List<double[]> anchors,
        Function<Family, Corrector> correctors,
        Polisher polisher) {

    /** Finds the curve's exact point that shares one coordinate with a guess. */
    @FunctionalInterface
    interface Polisher {
        double @Nullable [] polish(Family family, double[] guess, int axis);
    }

    /** A boundary whose points solve its corrector's equations. */
    static Boundary regular(
            Boundaries.Kind kind, String equilibrium, Trace trace, Function<Family, Corrector> correctors) {
        return new Boundary(kind, equilibrium, trace, trace.points(), correctors, (family, guess, axis) -> {
            Corrector corrector = correctors.apply(family);
            corrector.condition().heading(Vectors.axis(guess.length, axis));
            corrector.condition().adapt(guess);
            return corrector.solveHolding(guess, axis);
        });
    }

    Boundary named(String name) {
        return new Boundary(kind, name, trace, anchors, correctors, polisher);
    }

    List<double[]> points() {
        return trace.points();
    }
}
