/** Models, and what can be computed from them without a Fourier transform: paths, equilibria, roots and charts. */
@NullMarked
package org.mora.solver;

import org.jspecify.annotations.NullMarked;
