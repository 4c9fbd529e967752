package org.mora.solver.internal.bifurcation.chart;

import org.jspecify.annotations.Nullable;
import org.mora.solver.Chart;
import org.mora.solver.Roots;
import org.mora.solver.internal.steady.linear.Linearisation;
import org.mora.solver.internal.steady.linear.SteadySystem;
import org.mora.solver.internal.steady.roots.RootFinder;
import org.mora.solver.internal.steady.roots.Stability;

/**
 * What a sweep has worked out at one cell. It belongs to the thread that is handed it.
 *
 * @param equilibrium null if the cell is absent or unknown
 */
public record CellAnalysis(Chart.Cell cell, @Nullable Linearised equilibrium) {
    /** A feasible equilibrium with confirmed roots. */
    public record Linearised(
            SteadySystem system, double[] state, Linearisation linearisation, Stability stability, RootFinder finder) {
        /** More roots than the rightmost, found from it. */
        public Roots rightmost(int count) {
            return finder.copy().rightmost(linearisation, count);
        }
    }
}
