package org.mora.solver.internal.bifurcation.curves;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.bifurcation.continuation.DefiningSystem;
import org.mora.solver.internal.bifurcation.continuation.EquilibriumFamily;
import org.mora.solver.internal.bifurcation.continuation.Trace;
import org.mora.solver.internal.numerics.Vectors;

/**
 * A traced boundary.
 *
 * @param anchors for each point, a solution near it from which {@link Polisher} can start
 * @param systems makes the curve's equations; a feasibility curve's are those of its anchors
 */
record Boundary(
        CurveKind kind,
        String equilibrium,
        Trace trace,
        List<double[]> anchors,
        Function<EquilibriumFamily, DefiningSystem> systems,
        Polisher polisher) {

    /** Finds the curve's exact point that shares one coordinate with a guess. */
    @FunctionalInterface
    interface Polisher {
        double @Nullable [] polish(EquilibriumFamily family, double[] guess, int axis);
    }

    /** A boundary whose points solve its own equations. */
    static Boundary regular(
            CurveKind kind, String equilibrium, Trace trace, Function<EquilibriumFamily, DefiningSystem> systems) {
        return new Boundary(
                kind,
                equilibrium,
                trace,
                trace.points(),
                systems,
                (family, guess, axis) -> systems.apply(family)
                        .prepare(guess, Vectors.axis(guess.length, axis))
                        .correctHolding(guess, axis));
    }

    Boundary named(String name) {
        return new Boundary(kind, name, trace, anchors, systems, polisher);
    }

    List<double[]> points() {
        return trace.points();
    }
}
