package org.mora.cli.figures;

import java.util.List;
import org.mora.cli.plot.Category;
import org.mora.cli.plot.Figure;
import org.mora.cli.plot.Ink;
import org.mora.solver.Boundaries;
import org.mora.solver.Chart;
import org.mora.verification.internal.papers.Region;

/** The stable region in the plane of an attack rate's two sensitivities. */
final class RegionFigures {
    private static final List<Category> KINDS = List.of(
            new Category("stable", "stable", 0xCBE3F5),
            new Category("stable node (real roots)", "node", 0x9CC7E6),
            new Category("stable focus (complex roots)", "focus", 0xD5E9F7),
            new Category("not stable", "not stable", 0xF4F4F4),
            new Category("unknown", "unknown", 0xA9A9A9));

    private RegionFigures() {}

    /** With the classical model, whose attack rate is constant, marked at the origin. */
    static Figure of(String title, Region region, String classical, boolean nodesApart) {
        Chart chart = region.chart();
        int[] kinds = Labels.byRows(chart.cells(), chart.x())
                .mapToInt(cell -> kind(cell, nodesApart))
                .toArray();
        Figure figure =
                new Figure(title, chart.x().name(), chart.y().name()).categoryMap(chart.x(), chart.y(), kinds, KINDS);
        for (Boundaries.Curve curve : region.boundaries().curves()) {
            BoundaryFigures.plain(figure, "boundary", curve, Ink.BLACK);
        }
        return ChartFigures.mark(figure, classical, 0, 0, true);
    }

    private static int kind(Chart.Cell cell, boolean nodesApart) {
        if (cell.state() != Chart.Verdict.STABLE || cell.marginal()) {
            return cell.state() == Chart.Verdict.UNKNOWN ? 4 : 3;
        }
        return !nodesApart ? 0 : cell.im() == 0 ? 1 : 2;
    }
}
