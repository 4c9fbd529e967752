package org.mora.cli.figures;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.mora.cli.plot.Figure;
import org.mora.solver.Model;
import org.mora.solver.Range;
import org.mora.spectra.Band;
import org.mora.spectra.CoherenceMap;

/** The fluctuations of one variable over a plane of two parameters. */
public final class CoherenceFigures {
    private CoherenceFigures() {}

    /** The variance, the coherence and the peak frequency. */
    public static List<Figure> of(Model model, CoherenceMap.Grid grid, String variable, double size, Band band) {
        return all(model, grid, variable, size, band).subList(0, 3);
    }

    /** Those, the amplification and the quality. */
    public static List<Figure> all(Model model, CoherenceMap.Grid grid, String variable, double size, Band band) {
        return maps(
                model,
                grid,
                size,
                band,
                grid.equilibrium() + " is not stable or there is no value",
                Stream.of(
                                "Variance of ",
                                "Coherence of ",
                                "Peak frequency of ",
                                "Amplification of ",
                                "Quality factor of ")
                        .map(title -> title + variable)
                        .toList(),
                grid.cells().stream()
                        .map(cell -> Stream.of(
                                        cell.variance(),
                                        cell.coherence(),
                                        cell.peak(),
                                        cell.amplification(),
                                        cell.quality())
                                .mapToDouble(value -> value.orElse(Double.NaN))
                                .toArray())
                        .toList());
    }

    /** The titles, and each cell's values, are of the variance, coherence, peak, amplification and quality. */
    static List<Figure> maps(
            Model model,
            CoherenceMap.Grid grid,
            double size,
            Band band,
            String blankWhere,
            List<String> titles,
            List<double[]> cells) {
        Range x = grid.x();
        Range y = grid.y();
        String more = Labels.size(model, size) + "; band " + band + "; blank where " + blankWhere;
        IntFunction<Figure> plane = k -> Labels.plane(titles.get(k), model, x, y, more);
        IntFunction<double[]> values =
                k -> Labels.byRows(cells, x).mapToDouble(cell -> cell[k]).toArray();
        return List.of(
                plane.apply(0).logHeatMap("variance", x, y, values.apply(0)),
                plane.apply(1)
                        .heatMap("share of the variance in the band " + band, x, y, values.apply(1), 0, Double.NaN),
                plane.apply(2).heatMap(Labels.OMEGA, x, y, values.apply(2), 0, Double.NaN),
                plane.apply(3).logHeatMap("power at the peak / power at zero", x, y, values.apply(3)),
                plane.apply(4).logHeatMap("peak frequency / width at half height", x, y, values.apply(4)));
    }
}
