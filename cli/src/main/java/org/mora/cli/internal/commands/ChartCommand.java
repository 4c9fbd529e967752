package org.mora.cli.internal.commands;

import java.util.stream.Stream;
import org.mora.cli.figures.AttractorFigures;
import org.mora.cli.figures.ChartFigures;
import org.mora.cli.internal.Divisible;
import org.mora.cli.internal.PlaneCommand;
import org.mora.cli.output.AttractorTables;
import org.mora.cli.output.Tables;
import org.mora.cli.output.Terminal;
import org.mora.solver.AttractorChart;
import org.mora.solver.Chart;
import org.mora.solver.Model;
import org.mora.solver.Plane;
import org.mora.solver.Progress;
import org.mora.solver.internal.GridLimits;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        header = "Chart an equilibrium's stability over two parameters.",
        description =
                "Columns: the two parameters, state (stable, unstable, absent or unknown), unstable (the number of unstable roots), re,im of the rightmost root, and marginal (true if that root is on the imaginary axis, so that the roots decide nothing).",
        footer = "  mora chart holling3 --x tau=0:1 --y a=0:10 --out chart.csv --plot chart.png")
final class ChartCommand extends PlaneCommand implements Divisible {
    private static final int BYTES_PER_ATTRACTOR_CELL = 500;

    @Option(
            names = "--attractors",
            description =
                    "Also simulates the history in each cell, and adds the column attractor: an equilibrium's name,"
                            + " extinction, periodic, irregular, unbounded or undecided.")
    private boolean attractors;

    @Override
    protected void sweep(Model model, Plane plane, Terminal terminal) {
        if (attractors) {
            withAttractors(model, plane, terminal);
            return;
        }
        if (!output.plots()) {
            write(
                    Tables.chart(axes.x(), axes.y(), cells -> plane.chart(cells).forEach(terminal::note)),
                    model,
                    terminal);
            return;
        }
        Chart chart = plane.chart();
        write(Tables.chart(chart), model, terminal);
        chart.notes().forEach(terminal::note);
        output.plot(() -> ChartFigures.of(model, chart));
    }

    private void withAttractors(Model model, Plane plane, Terminal terminal) {
        GridLimits.requireRoom("a chart of attractors", axes.x(), axes.y(), BYTES_PER_ATTRACTOR_CELL);
        AttractorChart outcomes = plane.attractors();
        Chart chart = plane.progress(Progress.NONE).chart();
        write(AttractorTables.chart(chart, outcomes), model, terminal);
        chart.notes().forEach(terminal::note);
        outcomes.notes().forEach(terminal::note);
        output.plot(() -> Stream.concat(
                        Stream.of(AttractorFigures.of(model, outcomes)), ChartFigures.of(model, chart).stream())
                .toList());
    }
}
