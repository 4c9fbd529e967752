package org.mora.cli.internal.commands;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.mora.cli.figures.IntegrationFigures;
import org.mora.cli.internal.Status;
import org.mora.cli.internal.TableCommand;
import org.mora.cli.output.Table;
import org.mora.cli.output.Terminal;
import org.mora.solver.Model;
import org.mora.solver.Simulation;
import org.mora.verification.internal.WorkPrecision;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        header = "Measure each method's error and cost on a model.",
        description =
                "Columns: method, rtol, error, evaluations, steps. The error is the largest against a solution at 1e-14, relative to each variable's size. A run that fails or crawls has empty cells.",
        footer = "  mora precision holling3 --set a=6 --set tau=0.3 --to 200 --plot precision.svg")
final class PrecisionCommand extends TableCommand {
    @Option(
            names = "--from",
            paramLabel = "TIME",
            description = "The start, where the history ends (default: the model's, else 0).")
    private @Nullable Double from;

    @Option(names = "--to", paramLabel = "TIME", description = "The end. Needed unless the model gives it.")
    private @Nullable Double to;

    @Override
    public int run(Terminal terminal) {
        Model model = input.load();
        List<WorkPrecision.Run> runs = WorkPrecision.measure(
                Simulation.of(model).from(input.time("from", from).orElse(0.0)),
                input.end(to),
                terminal.progress(name()));
        write(
                new Table(List.of("method", "rtol", "error", "evaluations", "steps"), rows -> {
                    for (WorkPrecision.Run one : runs) {
                        rows.add(one.method().name().toLowerCase(Locale.ROOT))
                                .add(one.tolerance())
                                .add(one.error())
                                .add(one.evaluations())
                                .add(one.steps())
                                .endRow();
                    }
                }),
                model,
                terminal);
        output.plot(() -> IntegrationFigures.workPrecision(model, runs));
        return Status.DONE;
    }
}
