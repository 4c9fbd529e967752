/** Integration of deterministic delay equations. */
@NullMarked
package org.mora.solver.internal.dde;

import org.jspecify.annotations.NullMarked;
