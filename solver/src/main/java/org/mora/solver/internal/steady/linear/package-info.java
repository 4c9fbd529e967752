/** A model at and near a constant state. */
@NullMarked
package org.mora.solver.internal.steady.linear;

import org.jspecify.annotations.NullMarked;
