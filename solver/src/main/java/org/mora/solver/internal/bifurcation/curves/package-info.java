/** The search for every boundary in a plane, and the kinds of curve that it knows. */
@NullMarked
package org.mora.solver.internal.bifurcation.curves;

import org.jspecify.annotations.NullMarked;
