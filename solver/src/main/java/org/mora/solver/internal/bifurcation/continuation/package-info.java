/**
 * Curves of equilibria, and of their bifurcations, as problems for the path follower.
 *
 * <p>A point is an array: each free parameter as a share of its range, the equilibrium's state, and last any unknown
 * that a {@link org.mora.solver.internal.bifurcation.continuation.Condition} adds.
 */
@NullMarked
package org.mora.solver.internal.bifurcation.continuation;

import org.jspecify.annotations.NullMarked;
