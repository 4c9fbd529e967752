package org.mora.cli;

import java.util.function.Consumer;
import org.mora.cli.figures.BoundaryFigures;
import org.mora.cli.output.Rows;
import org.mora.cli.output.Table;
import org.mora.cli.output.Tables;
import org.mora.cli.output.Terminal;
import org.mora.solver.Boundaries;
import org.mora.solver.ComputationException;
import org.mora.solver.Model;
import org.mora.solver.Plane;
import picocli.CommandLine.Command;

@Command(
        header = "Trace the curves on which stability or feasibility changes.",
        description =
                "Columns: curve, kind, equilibrium, the two parameters, omega, and l1 (the first Lyapunov coefficient), in order along each curve.",
        footer = "  mora boundaries holling3 --x tau=0:1 --y a=0:10 --plot curves.svg")
final class BoundariesCommand extends PlaneCommand {
    @Override
    void sweep(Model model, Plane plane, Terminal terminal) {
        Boundaries boundaries = plane.boundaries();
        boundaries.notes().forEach(terminal::note);
        Table found = Tables.boundaries(boundaries);
        Consumer<Rows> verdict = rows -> {
            if (!boundaries.failures().isEmpty()) {
                throw new ComputationException(
                        "the curves are incomplete, though the points that were found are valid:\n  "
                                + String.join("\n  ", boundaries.failures()));
            }
        };
        try {
            write(new Table(found.columns(), found.content().andThen(verdict)), model, terminal);
        } finally {
            // A picture of incomplete curves shows where they stop.
            output.plot(() -> BoundaryFigures.of(model, boundaries));
        }
    }
}
