/** Sweeps over a plane of two parameters. */
@NullMarked
package org.mora.solver.internal.bifurcation.chart;

import org.jspecify.annotations.NullMarked;
