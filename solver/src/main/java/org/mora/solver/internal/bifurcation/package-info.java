/** How a model's behaviour changes with its parameters. */
@NullMarked
package org.mora.solver.internal.bifurcation;

import org.jspecify.annotations.NullMarked;
