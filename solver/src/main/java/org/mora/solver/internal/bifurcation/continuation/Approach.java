package org.mora.solver.internal.bifurcation.continuation;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** How a variable of an equilibrium tends to zero or to infinity, as the parameters near a curve. */
public interface Approach {
    /** Where the variable is in a point. */
    int entry();

    boolean infinite();

    /** The family in units that suit a point on the way. */
    default EquilibriumFamily sizedFor(EquilibriumFamily family, double[] point) {
        return family;
    }

    /** The limit of the curve that a condition defines, from the point of it at which the variable is as in a guess. */
    @Nullable
    Limit limit(EquilibriumFamily family, Function<EquilibriumFamily, Condition> conditions, double[] guess);

    /** How far, as a share of the box, a point on the way may be from its limit and still stand for it. */
    double stray();

    /** A guess for a point that is much nearer to its limit than this one, or null if that would not help. */
    default double @Nullable [] closer(Frame frame, double[] point, double[] limit) {
        return null;
    }

    /** How a curve of such limits ends where no more can be found. */
    Trace.End lost();
}
