package org.mora.cli.internal.commands;

import java.util.Optional;
import org.mora.cli.figures.BoundaryFigures;
import org.mora.cli.internal.PlaneCommand;
import org.mora.cli.output.Tables;
import org.mora.cli.output.Terminal;
import org.mora.solver.Boundaries;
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
    protected void sweep(Model model, Plane plane, Terminal terminal) {
        Boundaries boundaries = plane.boundaries();
        boundaries.notes().forEach(terminal::note);
        Optional<String> failure = Optional.of(boundaries.failures())
                .filter(failures -> !failures.isEmpty())
                .map(failures -> "the curves are incomplete, though the points that were found are valid:\n  "
                        + String.join("\n  ", failures));
        writeFound(
                Tables.boundaries(boundaries), failure, () -> BoundaryFigures.of(model, boundaries), model, terminal);
    }
}
