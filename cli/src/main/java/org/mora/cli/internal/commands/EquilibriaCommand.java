package org.mora.cli.internal.commands;

import org.mora.cli.figures.EquilibriumFigures;
import org.mora.cli.internal.Status;
import org.mora.cli.internal.TableCommand;
import org.mora.cli.output.Tables;
import org.mora.cli.output.Terminal;
import org.mora.solver.Equilibria;
import org.mora.solver.Model;
import picocli.CommandLine.Command;

@Command(
        header = "Find the equilibria and their stability.",
        description =
                "Columns: name, the variables, feasible, unstable (the number of unstable roots), and re,im of the rightmost root.",
        footer = "  mora equilibria holling3 --set a=6")
final class EquilibriaCommand extends TableCommand {
    @Override
    public int run(Terminal terminal) {
        Model model = input.load();
        Equilibria equilibria = Equilibria.of(model);
        equilibria.notes().forEach(terminal::note);
        write(Tables.equilibria(model.variables(), equilibria.all(), terminal::note), model, terminal);
        output.plot(() -> EquilibriumFigures.equilibria(model, equilibria.all()));
        return Status.DONE;
    }
}
