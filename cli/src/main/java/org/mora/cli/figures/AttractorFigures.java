package org.mora.cli.figures;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mora.cli.plot.Category;
import org.mora.cli.plot.Figure;
import org.mora.solver.Attractor;
import org.mora.solver.AttractorChart;
import org.mora.solver.Model;

/** Where the model's history leads over a plane of two parameters. */
public final class AttractorFigures {
    private static final int[] EQUILIBRIA = {0xCBE3F5, 0xC4E6D3, 0x9CC6E6, 0xF3EDB0, 0x8FCDB0, 0xC9C9EE};

    private AttractorFigures() {}

    public static Figure of(Model model, AttractorChart chart) {
        // Declared or not, equilibria take their colours in the order of their names, so that a colour is not luck.
        List<Attractor> kinds = chart.cells().stream()
                .collect(Collectors.toMap(Attractor::label, Function.identity(), (first, later) -> first))
                .values()
                .stream()
                .sorted(Comparator.comparing(Attractor::kind).thenComparing(Attractor::label))
                .toList();
        List<String> labels = kinds.stream().map(Attractor::label).toList();
        List<Category> categories = IntStream.range(0, kinds.size())
                .mapToObj(k -> new Category(
                        labels.get(k), labels.get(k), colour(kinds.get(k).kind(), k)))
                .toList();
        int columns = chart.x().count();
        int[] indices = Labels.byRows(chart.cells(), chart.x())
                .mapToInt(cell -> labels.indexOf(cell.label()))
                .toArray();
        String grid = "; " + columns + " × " + chart.y().count() + " simulations";
        return Labels.plane("Where the history leads", model, chart.x(), chart.y(), grid)
                .categoryMap(chart.x(), chart.y(), indices, categories);
    }

    private static int colour(Attractor.Kind kind, int index) {
        return switch (kind) {
            case EQUILIBRIUM -> EQUILIBRIA[index % EQUILIBRIA.length];
            case EXTINCTION -> 0xE4E0DA;
            case PERIODIC -> 0xF2BC78;
            case IRREGULAR -> 0xD98CB8;
            case UNBOUNDED -> 0xE08A66;
            case UNDECIDED -> 0x8F8F8F;
        };
    }
}
