package org.mora.solver.internal.bifurcation.continuation;

/**
 * What singles out a curve among the equilibria over a box: one equation for each free parameter after the first, and
 * one more if it brings an unknown of its own.
 */
public interface Condition {
    /** Whether points end with an unknown of this condition's own. */
    default boolean hasExtra() {
        return false;
    }

    /** Writes the equations after the model's residual, which {@code out} already holds. */
    void evaluate(double[] point, double[] out);

    /** The same, to first order, for a point that differs from the last evaluated one in one entry. */
    default void evaluateBeside(double[] point, int entry, double[] out) {
        evaluate(point, out);
    }

    /** Prepares for points near this one. This may change the equations but not their solutions. */
    default void adapt(double[] point) {}

    /** Whether adapting leaves the equations as they are, so that the curve has an orientation. */
    default boolean isFixed() {
        return false;
    }

    /** Learns the direction in which the curve runs. */
    default void heading(double[] tangent) {}

    /** The size against which changes in the extra unknown are measured. */
    default double extraScale(double value) {
        return 1;
    }

    /** How many times shorter than usual the steps of differences in the plane and the extra unknown must be. */
    default double fineness(double[] point) {
        return 1;
    }

    /** The value of the extra unknown at which the curve ends. */
    default double lowestExtra() {
        return Double.NEGATIVE_INFINITY;
    }

    default double highestExtra() {
        return Double.POSITIVE_INFINITY;
    }

    /** Whether a solution of the equations is of the kind wanted. */
    default boolean holds(double[] point) {
        return true;
    }
}
