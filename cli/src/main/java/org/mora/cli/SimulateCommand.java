package org.mora.cli;

import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mora.cli.figures.TrajectoryFigures;
import org.mora.cli.output.Table;
import org.mora.cli.output.Tables;
import org.mora.cli.output.Terminal;
import org.mora.solver.Model;
import org.mora.solver.Simulation;
import org.mora.solver.internal.Require;
import org.mora.solver.internal.TimeGrid;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        header = "Solve the model without its noise.",
        description = "Columns: t and the model's variables.",
        footer = "  mora simulate holling3 --to 200 --set a=6 --set tau=0.3 --plot cycle.png")
final class SimulateCommand extends TableCommand {
    @Mixin
    TimeOptions time = new TimeOptions();

    @Option(names = "--from", paramLabel = "TIME", description = "The start, where the history ends (default: 0).")
    private double from;

    @Option(names = "--rtol", paramLabel = "TOL", description = "The relative error allowed in a step (default: 1e-9).")
    private @Nullable Double relativeTolerance;

    @Option(
            names = "--atol",
            paramLabel = "TOL",
            description = "The error allowed in a step near zero (default: follows --rtol).")
    private @Nullable Double absoluteTolerance;

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description = "auto (default), dp5, dp8, radau for stiff models, or rk4 with --dt.")
    private String method = "auto";

    @Option(names = "--dt", paramLabel = "STEP", description = "A fixed step, with no error control.")
    private @Nullable Double step;

    @Option(
            names = "--max-step",
            paramLabel = "STEP",
            description = "The longest step, so that a brief pulse is not missed.")
    private @Nullable Double longestStep;

    @Override
    public int run(Terminal terminal) {
        Model model = input.load();
        TimeGrid grid = time.from(from);
        Simulation simulation = simulation(model).progress(terminal.progress(name()));
        Sketch sketch = new Sketch(model.variables().size());
        Table table = Tables.trajectory(model.variables(), rows -> {
            BiConsumer<Double, double[]> all = output.plots() ? rows.andThen(sketch::add) : rows;
            simulation.stream(grid.to(), grid.every(), all::accept).notes().forEach(terminal::note);
        });
        write(table, model, terminal);
        if (sketch.stride() > 1) {
            terminal.note("the picture shows one row in " + sketch.stride());
        }
        output.plot(() -> TrajectoryFigures.of(model, sketch.times(), sketch.columns()));
        return Status.DONE;
    }

    private Simulation simulation(Model model) {
        Simulation simulation = Simulation.of(model).from(from).method(method());
        if (relativeTolerance != null) {
            simulation = simulation.relativeTolerance(relativeTolerance);
        }
        if (absoluteTolerance != null) {
            simulation = simulation.absoluteTolerance(absoluteTolerance);
        }
        if (longestStep != null) {
            simulation = simulation.maximumStep(longestStep);
        }
        return step == null ? simulation : simulation.fixedStep(step);
    }

    private Simulation.Method method() {
        List<String> names = Stream.of(Simulation.Method.values())
                .map(known -> known.name().toLowerCase(Locale.ROOT))
                .toList();
        Require.known("method", method.toLowerCase(Locale.ROOT), names);
        return Simulation.Method.valueOf(method.toUpperCase(Locale.ROOT));
    }
}
