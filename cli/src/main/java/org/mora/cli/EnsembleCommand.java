package org.mora.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mora.cli.figures.EnsembleFigures;
import org.mora.cli.output.Tables;
import org.mora.cli.output.Terminal;
import org.mora.solver.ComputationException;
import org.mora.solver.Ensemble;
import org.mora.solver.EnsembleSummary;
import org.mora.solver.Model;
import org.mora.solver.Simulation;
import org.mora.solver.Trajectory;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.TimeGrid;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        header = "Simulate many noisy paths and summarise them.",
        description = "Columns: t and, for each variable u, u_mean,u_sd,u_zero (the share of paths at zero).",
        footer = "  mora ensemble holling3 --to 100 --paths 2000 --size 1000 --plot band.png")
final class EnsembleCommand extends TableCommand {
    @Mixin
    TimeOptions time = new TimeOptions();

    @Mixin
    NoiseOptions noise = new NoiseOptions();

    @Option(names = "--paths", paramLabel = "N", description = "The number of paths (default: 1000).")
    private int paths = 1000;

    @Mixin
    SchemeOptions scheme = new SchemeOptions();

    @Override
    public int run(Terminal terminal) {
        Model model = input.load();
        TimeGrid grid = time.from(input.time("from", null).orElse(0.0), model, input);
        double size = noise.size(model, terminal);
        Ensemble ensemble = ensemble(model, terminal).from(grid.from()).size(size);
        List<EnsembleSummary> finished = new ArrayList<>();
        write(
                Tables.ensemble(model.variables(), rows -> finished.add(ensemble.run(grid.to(), grid.every(), rows))),
                model,
                terminal);
        EnsembleSummary summary = finished.get(0);
        if (scheme.step().isEmpty() && summary.step() > 0) {
            terminal.note("the step is " + Numbers.show(summary.step()) + "; --dt sets another");
        }
        summary.warnings().forEach(terminal::note);
        output.plot(() -> EnsembleFigures.of(model, size, summary, deterministic(model, grid, terminal)));
        return Status.DONE;
    }

    private static @Nullable Trajectory deterministic(Model model, TimeGrid grid, Terminal terminal) {
        try {
            return Simulation.of(model)
                    .from(grid.from())
                    .progress(terminal.progress("deterministic solution"))
                    .solve(grid.to());
        } catch (ComputationException e) {
            terminal.note("the picture lacks the deterministic solution: " + e.getMessage());
            return null;
        }
    }

    private Ensemble ensemble(Model model, Terminal terminal) {
        Ensemble ensemble = Ensemble.of(model)
                .paths(paths)
                .method(scheme.method())
                .samplePaths(output.plots() ? 1 : 0)
                .seed(run.seed())
                .threads(run.threads())
                .progress(terminal.progress(name()));
        ensemble = scheme.theta().map(ensemble::theta).orElse(ensemble);
        boolean stepped = !model.isDiscrete() && scheme.method() != Ensemble.Method.SSA;
        return scheme.step()
                .or(() -> stepped ? input.time("dt", null) : Optional.empty())
                .map(ensemble::step)
                .orElse(ensemble);
    }
}
