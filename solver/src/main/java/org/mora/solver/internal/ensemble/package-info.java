/** Statistics over noisy paths, whatever engine makes them. */
@NullMarked
package org.mora.solver.internal.ensemble;

import org.jspecify.annotations.NullMarked;
