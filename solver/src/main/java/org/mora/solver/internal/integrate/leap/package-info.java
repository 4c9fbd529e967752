/** Whole-count leaps for plentiful populations, with exact jumps for scarce ones. */
@NullMarked
package org.mora.solver.internal.integrate.leap;

import org.jspecify.annotations.NullMarked;
