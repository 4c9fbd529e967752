package org.mora.cli;

import org.mora.cli.figures.ChartFigures;
import org.mora.cli.output.Tables;
import org.mora.cli.output.Terminal;
import org.mora.solver.Chart;
import org.mora.solver.Model;
import org.mora.solver.Plane;
import picocli.CommandLine.Command;

@Command(
        header = "Chart an equilibrium's stability over two parameters.",
        description =
                "Columns: the two parameters, state (stable, unstable, absent or unknown), unstable (the number of unstable roots), and re,im of the rightmost root.",
        footer = "  mora chart holling3 --x tau=0:1 --y a=0:10 --out chart.csv --plot chart.png")
final class ChartCommand extends PlaneCommand {
    @Override
    void sweep(Model model, Plane plane, Terminal terminal) {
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
}
