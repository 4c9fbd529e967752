package org.mora.cli.internal.commands;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mora.cli.figures.OrbitFigures;
import org.mora.cli.internal.Status;
import org.mora.cli.internal.TableCommand;
import org.mora.cli.internal.options.AtOption;
import org.mora.cli.internal.options.RangeOption;
import org.mora.cli.output.OrbitTables;
import org.mora.cli.output.Terminal;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Model;
import org.mora.solver.Orbit;
import org.mora.solver.OrbitDiagram;
import org.mora.solver.Orbits;
import org.mora.solver.Range;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        header = "Compute a periodic orbit, or follow orbits along a parameter.",
        description = {
            "Columns: quantity,value, for the period, each variable's min and max, and the moduli of the Floquet multipliers, largest first.",
            "With --along, one row for each orbit: branch, kind, the parameter, period, the same quantities, stable and unstable (the number of unstable multipliers)."
        },
        footer = {
            "  mora orbit holling3 --set a=6 --set tau=0.3 --plot cycle.png",
            "  mora orbit hutchinson --along tau=1:3 --plot diagram.png"
        })
final class OrbitCommand extends TableCommand {
    private static final int DEFAULT_POINTS = 41;

    @Option(
            names = "--along",
            paramLabel = "NAME=LO:HI[:N]",
            description =
                    "Follows the orbits from each Hopf point in this range, with rows at its N values (default: 41) among others.")
    private @Nullable RangeOption along;

    @Option(names = "--count", paramLabel = "N", description = "How many multipliers (default: 4).")
    private int count = 4;

    @Mixin
    AtOption at = new AtOption();

    @Override
    public int run(Terminal terminal) {
        if (along != null) {
            follow(swept().get(0), terminal);
            return Status.DONE;
        }
        if (at.isGiven()) {
            throw new InvalidInputException(
                    "--at picks the equilibrium that --along starts from. Give --along too, or leave it out");
        }
        Model model = input.load();
        Orbit orbit = Orbits.of(model).multipliers(count).find();
        orbit.notes().forEach(terminal::note);
        write(OrbitTables.orbit(orbit), model, terminal);
        output.plot(() -> OrbitFigures.of(orbit));
        return Status.DONE;
    }

    private void follow(Range range, Terminal terminal) {
        Model model = input.load(range);
        OrbitDiagram diagram = at.follow(Orbits.of(model))
                .multipliers(count)
                .progress(terminal.progress(name()))
                .along(range);
        diagram.notes().forEach(terminal::note);
        Optional<String> failure = Optional.of(diagram.failures())
                .filter(failures -> !failures.isEmpty())
                .map(failures -> String.join("\n  ", failures)
                        + (diagram.branches().isEmpty() ? "" : "\n  The points that were found are valid."));
        writeFound(
                OrbitTables.diagram(model, diagram, count),
                failure,
                () -> OrbitFigures.of(model, diagram),
                model,
                terminal);
    }

    @Override
    protected List<Range> swept() {
        return along == null ? List.of() : List.of(along.named("--along", DEFAULT_POINTS));
    }
}
