/** Discrete time: the orbits of maps, with and without their random variables. */
@NullMarked
package org.mora.solver.internal.integrate.map;

import org.jspecify.annotations.NullMarked;
