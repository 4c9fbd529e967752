package org.mora.solver.internal.numerics.path;

/**
 * A solution, and the path's direction there.
 *
 * @param orientation the sign of the determinant of the Jacobian bordered by the tangent, or 0 if that is not known. It
 *     stays the same along a regular path, through folds too
 */
public record PathPoint<P>(P point, P tangent, double orientation) {}
