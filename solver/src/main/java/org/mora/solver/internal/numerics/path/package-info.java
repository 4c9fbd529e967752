/** Continuation: one predictor-corrector loop and one Newton iteration, for any problem with a curve of solutions. */
@NullMarked
package org.mora.solver.internal.numerics.path;

import org.jspecify.annotations.NullMarked;
