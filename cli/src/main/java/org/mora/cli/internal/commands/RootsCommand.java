package org.mora.cli.internal.commands;

import org.jspecify.annotations.Nullable;
import org.mora.cli.figures.EquilibriumFigures;
import org.mora.cli.internal.Status;
import org.mora.cli.internal.TableCommand;
import org.mora.cli.internal.options.AtOption;
import org.mora.cli.output.Tables;
import org.mora.cli.output.Terminal;
import org.mora.solver.Equilibrium;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Model;
import org.mora.solver.Roots;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        header = "List an equilibrium's characteristic roots.",
        description =
                "Columns: re,im,multiplicity,residual. Rightmost first, with both roots of a pair, the upper one first. For a map: its multipliers, largest modulus first.",
        footer = "  mora roots holling3 --at coexistence --right-of -10 --plot roots.png")
final class RootsCommand extends TableCommand {
    private static final int DEFAULT_COUNT = 10;

    @Option(
            names = "--count",
            paramLabel = "N",
            description = "How many roots (default: 10); one more to complete a pair.")
    private @Nullable Integer count;

    @Option(
            names = "--right-of",
            paramLabel = "RE",
            description = "Every root whose real part (for a map, modulus) is above this, in place of --count.")
    private @Nullable Double rightOf;

    @Mixin
    AtOption at = new AtOption();

    @Override
    public int run(Terminal terminal) {
        if (count != null && rightOf != null) {
            throw new InvalidInputException("--count and --right-of both choose the roots. Give one of them");
        }
        Model model = input.load();
        Equilibrium equilibrium = at.pick(model, terminal);
        Roots roots = rightOf == null
                ? equilibrium.rightmost(count == null ? DEFAULT_COUNT : count)
                : equilibrium.rightOf(rightOf);
        if (rightOf != null && model.isDiscrete()) {
            terminal.note("for a map, --right-of bounds the modulus of the multipliers");
        }
        roots.notes().forEach(terminal::note);
        write(Tables.roots(roots), model, terminal);
        output.plot(() -> EquilibriumFigures.roots(equilibrium, roots));
        return Status.DONE;
    }
}
