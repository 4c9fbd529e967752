/** Measures the bias of a step on coupled trial paths, and chooses a step by it. */
@NullMarked
package org.mora.solver.internal.integrate.stepsize;

import org.jspecify.annotations.NullMarked;
