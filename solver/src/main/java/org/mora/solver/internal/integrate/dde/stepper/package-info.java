/** The Runge-Kutta methods that take one step, and the choice among them. */
@NullMarked
package org.mora.solver.internal.integrate.dde.stepper;

import org.jspecify.annotations.NullMarked;
