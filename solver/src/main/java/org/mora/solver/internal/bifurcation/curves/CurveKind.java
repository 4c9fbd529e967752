package org.mora.solver.internal.bifurcation.curves;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mora.solver.Boundaries;
import org.mora.solver.internal.bifurcation.continuation.EquilibriumFamily;
import org.mora.solver.internal.bifurcation.continuation.Frame;
import org.mora.solver.internal.bifurcation.continuation.Trace;

/**
 * A kind of boundary: where its curves are met, and what is marked on them. A curve's equations are a {@link Condition},
 * which the kind hands to {@link BoundarySet#add} with a first point. Kinds are listed in {@link BoundarySearch}.
 */
interface CurveKind {
    /** Its name in continuous time. */
    Boundaries.Kind kind();

    /** What the roots do on such a curve, if anything. Kinds with the same answer are alternatives, tried in order. */
    default Section.@Nullable Crossing crossing() {
        return null;
    }

    /** Adds the curves of this kind that a step crosses, and returns how many roots change sides on them. */
    default int seed(Section.Step step, BoundarySet found) {
        return 0;
    }

    /** Adds a curve through a point at which a section turns back with no change of stability. */
    default void seedAtTurn(Section.Step around, double[] turn, BoundarySet found) {}

    /** Adds the curve on which a section's equilibrium stops being feasible, and returns whether there is one. */
    default boolean seedAtEnd(Trace.End end, double[] last, int held, BoundarySet found) {
        return false;
    }

    /** Adds the curves that start at special points of another. */
    default void seedFrom(Boundary other, BoundarySet found) {}

    /** Whether two equilibria coincide on the curve, so that there is no telling which one it belongs to. */
    default boolean joinsEquilibria() {
        return crossing() == Section.Crossing.ZERO;
    }

    default List<SpecialPoints.Mark> specialPoints(SpecialPoints locator, double[] coefficients, List<Boundary> all) {
        return List.of();
    }

    /** The kind of special point at an end that lies inside the box, or this kind if there is none. */
    default Boundaries.Kind kindOfEnd(Frame frame, Trace.Reason reason, double[] point) {
        return reason.isInfeasible() && !frame.isOnEdge(point) ? Boundaries.Kind.FEASIBILITY_LIMIT : kind();
    }

    /** The frequency at a point, or NaN. */
    default double frequency(Frame frame, double[] point) {
        return Double.NaN;
    }

    /** The coefficient of the normal form at a point, or NaN. */
    default double coefficient(EquilibriumFamily family, double[] point) {
        return Double.NaN;
    }

    /** Says why some points of a curve have no coefficient, if they should have. */
    default void explainMissing(Frame frame, double[] withoutCoefficient, SearchReport report) {}
}
