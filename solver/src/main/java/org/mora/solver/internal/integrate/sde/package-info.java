/** Stochastic delay equations, integrated with a fixed step for a block of paths at once. */
@NullMarked
package org.mora.solver.internal.integrate.sde;

import org.jspecify.annotations.NullMarked;
