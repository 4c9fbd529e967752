/** Lyapunov exponents, from the equations of small changes to a solution. */
@NullMarked
package org.mora.solver.internal.lyapunov;

import org.jspecify.annotations.NullMarked;
