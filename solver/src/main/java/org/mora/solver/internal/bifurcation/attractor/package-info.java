/** Decides what a solution does in the long run, from its trend and the roots of the equilibria near it. */
@NullMarked
package org.mora.solver.internal.bifurcation.attractor;

import org.jspecify.annotations.NullMarked;
