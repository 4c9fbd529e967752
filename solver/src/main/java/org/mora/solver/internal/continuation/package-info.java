/** Curves in a plane of two parameters on which an equilibrium changes, by pseudo-arclength continuation. */
@NullMarked
package org.mora.solver.internal.continuation;

import org.jspecify.annotations.NullMarked;
