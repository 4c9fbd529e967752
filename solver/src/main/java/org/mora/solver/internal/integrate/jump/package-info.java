/** The exact jump process of a model's reactions, with delays. */
@NullMarked
package org.mora.solver.internal.integrate.jump;

import org.jspecify.annotations.NullMarked;
