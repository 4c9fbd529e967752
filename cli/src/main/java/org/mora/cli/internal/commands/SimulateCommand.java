package org.mora.cli.internal.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.mora.cli.figures.TrajectoryFigures;
import org.mora.cli.internal.DecimatedRows;
import org.mora.cli.internal.Status;
import org.mora.cli.internal.TableCommand;
import org.mora.cli.internal.options.IntegrationOptions;
import org.mora.cli.internal.options.TimeOptions;
import org.mora.cli.output.Table;
import org.mora.cli.output.Tables;
import org.mora.cli.output.Terminal;
import org.mora.solver.Model;
import org.mora.solver.Simulation;
import org.mora.solver.Work;
import org.mora.solver.internal.TimeGrid;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        header = "Solve the model without its noise.",
        description = "Columns: t, the model's variables and its outputs.",
        footer = "  mora simulate holling3 --to 200 --set a=6 --set tau=0.3 --plot cycle.png")
final class SimulateCommand extends TableCommand {
    @Mixin
    TimeOptions time = new TimeOptions();

    @Mixin
    IntegrationOptions integration = new IntegrationOptions();

    @Override
    public int run(Terminal terminal) {
        Model model = input.load();
        TimeGrid grid = time.from(integration.from(input), model, input);
        Simulation simulation =
                integration.simulation(model, input).withOutputs().progress(terminal.progress(name()));
        DecimatedRows plotted = new DecimatedRows(model.variables().size());
        List<String> columns = new ArrayList<>(model.variables());
        columns.addAll(model.outputs());
        Table table = Tables.trajectory(columns, rows -> {
            BiConsumer<Double, double[]> all = output.plots() ? rows.andThen(plotted::add) : rows;
            Work work = simulation.stream(grid.to(), grid.every(), all::accept);
            terminal.note(model.isDiscrete() ? "iterated the map for " + work.steps() + " generations" : summary(work));
            work.notes().forEach(terminal::note);
        });
        write(table, model, terminal);
        if (plotted.stride() > 1) {
            terminal.note("the picture shows one row in " + plotted.stride());
        }
        output.plot(() -> TrajectoryFigures.of(model, plotted.times(), plotted.columns()));
        return Status.DONE;
    }

    private static String summary(Work work) {
        return "solved by " + work.method() + ": " + work.steps() + " steps, " + work.rejectedSteps() + " rejected, "
                + work.evaluations() + " evaluations" + (work.events() == 0 ? "" : ", " + work.events() + " events");
    }
}
