/** Periodic orbits by piecewise collocation, their Floquet multipliers, and their continuation in one parameter. */
@NullMarked
package org.mora.solver.internal.bifurcation.orbits;

import org.jspecify.annotations.NullMarked;
