/** Statistics over noisy paths, whatever engine makes them. */
@NullMarked
package org.mora.solver.internal.integrate.ensemble;

import org.jspecify.annotations.NullMarked;
