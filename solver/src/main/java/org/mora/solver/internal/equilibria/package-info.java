/** Finds equilibria, and follows one as parameters change. */
@NullMarked
package org.mora.solver.internal.equilibria;

import org.jspecify.annotations.NullMarked;
