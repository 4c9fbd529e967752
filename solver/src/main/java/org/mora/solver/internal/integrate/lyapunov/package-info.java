/** Lyapunov exponents, from the equations of small changes to a solution. */
@NullMarked
package org.mora.solver.internal.integrate.lyapunov;

import org.jspecify.annotations.NullMarked;
