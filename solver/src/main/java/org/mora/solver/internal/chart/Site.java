package org.mora.solver.internal.chart;

import org.jspecify.annotations.Nullable;
import org.mora.solver.Chart;
import org.mora.solver.Roots;
import org.mora.solver.internal.linear.Linearisation;
import org.mora.solver.internal.linear.SteadySystem;
import org.mora.solver.internal.roots.RootFinder;
import org.mora.solver.internal.roots.Stability;

/**
 * What a sweep has worked out at one cell. It belongs to the thread that is handed it.
 *
 * @param equilibrium null if the cell is absent or unknown
 */
public record Site(Chart.Cell cell, @Nullable Linearised equilibrium) {
    /** A feasible equilibrium with confirmed roots. */
    public record Linearised(
            SteadySystem system, double[] state, Linearisation linearisation, Stability stability, RootFinder finder) {
        /** More roots than the rightmost, found from it. */
        public Roots rightmost(int count) {
            return finder.copy().rightmost(linearisation, count);
        }
    }
}
