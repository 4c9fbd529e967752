package org.mora.solver.internal.chart;

import org.mora.solver.Chart;
import org.mora.solver.internal.roots.Stability;

/** The one implementation of {@link Chart.Cell}. */
record ChartCell(
        double x, double y, Chart.Verdict state, int unstable, double re, double im, boolean marginal, String reason)
        implements Chart.Cell {
    static ChartCell of(double x, double y, Stability roots) {
        return new ChartCell(
                x,
                y,
                roots.unstable() == 0 ? Chart.Verdict.STABLE : Chart.Verdict.UNSTABLE,
                roots.unstable(),
                roots.re() + 0.0,
                roots.im(),
                roots.marginal(),
                roots.marginal() ? roots.marginalNote() : "");
    }

    static ChartCell withoutRoots(double x, double y, Chart.Verdict state, String reason) {
        return new ChartCell(x, y, state, -1, Double.NaN, Double.NaN, false, reason);
    }
}
