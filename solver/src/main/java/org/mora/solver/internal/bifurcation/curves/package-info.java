/** Curves in a plane of two parameters on which an equilibrium changes, by pseudo-arclength continuation. */
@NullMarked
package org.mora.solver.internal.bifurcation.curves;

import org.jspecify.annotations.NullMarked;
