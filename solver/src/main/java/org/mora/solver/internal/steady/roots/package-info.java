/** The characteristic roots of a linear delay equation, found by Newton's method and confirmed by counting. */
@NullMarked
package org.mora.solver.internal.steady.roots;

import org.jspecify.annotations.NullMarked;
