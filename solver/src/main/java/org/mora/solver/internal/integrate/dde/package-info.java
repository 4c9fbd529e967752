/** Integration of deterministic delay equations. */
@NullMarked
package org.mora.solver.internal.integrate.dde;

import org.jspecify.annotations.NullMarked;
