/** The history and the steps so far, and the right-hand side that reads them. */
@NullMarked
package org.mora.solver.internal.integrate.dde.past;

import org.jspecify.annotations.NullMarked;
