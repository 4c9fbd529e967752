/** Numerical methods that know nothing of models. */
@NullMarked
package org.mora.solver.internal.numerics;

import org.jspecify.annotations.NullMarked;
