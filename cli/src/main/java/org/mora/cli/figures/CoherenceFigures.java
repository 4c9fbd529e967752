package org.mora.cli.figures;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mora.cli.plot.Figure;
import org.mora.solver.Model;
import org.mora.solver.Range;
import org.mora.spectra.Band;
import org.mora.spectra.CoherenceMap;

/** The variance, peak frequency and coherence of one variable over a plane of two parameters. */
public final class CoherenceFigures {
    private CoherenceFigures() {}

    public static List<Figure> of(Model model, CoherenceMap.Grid grid, String variable, double size, Band band) {
        Range x = grid.x();
        Range y = grid.y();
        String more = Labels.size(model, size) + "; " + Labels.band(band) + "; blank where " + grid.equilibrium()
                + " is not stable or there is no value";
        return List.of(
                Labels.plane("Variance of " + variable, model, x, y, more)
                        .logHeatMap("variance", x, y, byRows(grid, CoherenceMap.Cell::variance)),
                Labels.plane("Coherence of " + variable, model, x, y, more)
                        .heatMap(
                                "share of the variance in the band " + band,
                                x,
                                y,
                                byRows(grid, CoherenceMap.Cell::coherence),
                                0,
                                Double.NaN),
                Labels.plane("Peak frequency of " + variable, model, x, y, more)
                        .heatMap("angular frequency ω", x, y, byRows(grid, CoherenceMap.Cell::peak), 0, Double.NaN));
    }

    private static double[] byRows(CoherenceMap.Grid grid, Function<CoherenceMap.Cell, OptionalDouble> value) {
        int columns = grid.x().count();
        return IntStream.range(0, grid.cells().size())
                .mapToDouble(
                        i -> value.apply(grid.cell(i % columns, i / columns)).orElse(Double.NaN))
                .toArray();
    }
}
