package org.mora.cli.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mora.cli.plot.Category;
import org.mora.cli.plot.Figure;
import org.mora.cli.plot.Ink;
import org.mora.solver.Chart;
import org.mora.solver.Model;
import org.mora.solver.internal.system.TimeDomain;

/** The stability of an equilibrium over a plane of two parameters. */
public final class ChartFigures {
    private static final Category STABLE = new Category("stable", "stable", 0xCBE3F5);
    private static final Category ABSENT = new Category("absent", "absent", 0xF4F4F4);
    private static final Category UNKNOWN = new Category("unknown", "unknown", 0xA9A9A9);
    private static final Category MARGINAL = new Category("marginal", "marginal", 0xD9BBD3);
    private static final int[] ORANGES = {0xFADDAE, 0xF2BC78, 0xE79B56, 0xD97F45};

    private ChartFigures() {}

    /** The states, and the real part of the rightmost root. */
    public static List<Figure> of(Model model, Chart chart) {
        return List.of(states(model, chart), growth(model, chart));
    }

    /** Stable, unstable and absent cells. More unstable roots give a darker shade. */
    private static Figure states(Model model, Chart chart) {
        int[] counts = chart.cells().stream()
                .mapToInt(Chart.Cell::unstable)
                .filter(n -> n > 0)
                .distinct()
                .sorted()
                .toArray();
        List<Category> categories = new ArrayList<>(List.of(STABLE, MARGINAL));
        for (int k = 0; k < Math.min(counts.length, ORANGES.length); k++) {
            boolean more = k == ORANGES.length - 1 && counts.length > ORANGES.length;
            String roots = counts[k]
                    + (more ? " or more" : "")
                    + " " + TimeDomain.of(model).words().root()
                    + (more || counts[k] > 1 ? "s" : "");
            categories.add(new Category(
                    "unstable (" + roots + ")",
                    counts.length == 1 ? "unstable" : "unstable (" + counts[k] + (more ? "+)" : ")"),
                    ORANGES[k]));
        }
        categories.addAll(List.of(ABSENT, UNKNOWN));
        int[] indices = Labels.byRows(chart.cells(), chart.x())
                .mapToInt(cell -> switch (cell.state()) {
                    case STABLE -> cell.marginal() ? 1 : 0;
                    case UNSTABLE -> 2 + Math.min(Arrays.binarySearch(counts, cell.unstable()), ORANGES.length - 1);
                    case ABSENT -> categories.size() - 2;
                    case UNKNOWN -> categories.size() - 1;
                })
                .toArray();
        return Labels.plane("Stability of " + chart.equilibrium(), model, chart.x(), chart.y(), "")
                .categoryMap(chart.x(), chart.y(), indices, categories);
    }

    private static Figure growth(Model model, Chart chart) {
        return Labels.plane("Growth rate of disturbances", model, chart.x(), chart.y(), "; negative is stable")
                .heatMap(
                        model.isDiscrete() ? "ln |μ| of the largest multiplier" : "Re λ of the rightmost root",
                        chart.x(),
                        chart.y(),
                        Labels.byRows(chart.cells(), chart.x())
                                .mapToDouble(cell -> TimeDomain.of(model).growth(cell.re(), cell.im()))
                                .toArray());
    }

    /** Marks a place on any figure of the plane. */
    public static Figure mark(Figure figure, String label, double x, double y, boolean main) {
        return figure.point(
                label,
                x,
                y,
                Ink.BLACK
                        .with(main ? Ink.Marker.STAR : Ink.Marker.SQUARE)
                        .hollow()
                        .weight(1.25));
    }
}
