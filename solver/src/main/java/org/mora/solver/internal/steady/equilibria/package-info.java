/** Finds equilibria, and follows one as parameters change. */
@NullMarked
package org.mora.solver.internal.steady.equilibria;

import org.jspecify.annotations.NullMarked;
