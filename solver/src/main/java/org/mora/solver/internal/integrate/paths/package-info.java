/** What every engine for noisy paths shares: where paths start, how they are observed, and how fast they can change. */
@NullMarked
package org.mora.solver.internal.integrate.paths;

import org.jspecify.annotations.NullMarked;
