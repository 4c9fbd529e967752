/** Stochastic delay equations, integrated with a fixed step for a block of paths at once. */
@NullMarked
package org.mora.solver.internal.sdde;

import org.jspecify.annotations.NullMarked;
