package org.mora.cli.internal.commands;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mora.cli.figures.IntegrationFigures;
import org.mora.cli.internal.Status;
import org.mora.cli.internal.TableCommand;
import org.mora.cli.internal.options.IntegrationOptions;
import org.mora.cli.output.Table;
import org.mora.cli.output.Terminal;
import org.mora.solver.LyapunovExponent;
import org.mora.solver.Model;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        header = "Estimate the largest Lyapunov exponents; a positive one means chaos.",
        description =
                "Columns: index, exponent (per unit of time) and its standard error. The first fifth of the run is left out.",
        footer = "  mora lyapunov mackey-glass --count 3 --to 50000")
final class LyapunovCommand extends TableCommand {
    @Option(names = "--count", paramLabel = "N", description = "How many exponents (default: 1).")
    private int count = 1;

    @Option(names = "--to", paramLabel = "TIME", description = "The end of the run: hundreds of cycles or more.")
    private @Nullable Double to;

    @Mixin
    IntegrationOptions integration = new IntegrationOptions();

    @Override
    public int run(Terminal terminal) {
        Model model = input.load();
        List<LyapunovExponent> exponents = integration
                .simulation(model, input)
                .progress(terminal.progress(name()))
                .lyapunovExponents(count, input.end(to));
        write(
                new Table(List.of("index", "exponent", "error"), rows -> {
                    for (int k = 0; k < exponents.size(); k++) {
                        rows.add(k + 1)
                                .add(exponents.get(k).value())
                                .add(exponents.get(k).error())
                                .endRow();
                    }
                }),
                model,
                terminal);
        if (exponents.stream().anyMatch(exponent -> Double.isNaN(exponent.value()))) {
            terminal.note(
                    "an empty exponent does not exist, or is too far below the largest to be resolved at this tolerance");
        }
        output.plot(() -> List.of(IntegrationFigures.exponents(model, exponents)));
        return Status.DONE;
    }
}
