package org.mora.cli;

import org.jspecify.annotations.Nullable;
import org.mora.cli.output.Table;
import org.mora.cli.output.Tables;
import org.mora.cli.output.Terminal;
import org.mora.solver.Ensemble;
import org.mora.solver.EnsembleSummary;
import org.mora.solver.Model;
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

    @Option(
            names = "--dt",
            paramLabel = "STEP",
            description = "The time step (default: chosen from the model's rates).")
    private @Nullable Double step;

    @Option(
            names = "--method",
            paramLabel = "euler|pc",
            description = "Euler-Maruyama, or the predictor-corrector (default).")
    private Ensemble.Method method = Ensemble.Method.PREDICTOR_CORRECTOR;

    @Option(
            names = "--theta",
            paramLabel = "WEIGHT",
            description = "The corrector's weight, from 0 to 1 (default: 1/7).")
    private @Nullable Double theta;

    @Override
    public int run(Terminal terminal) {
        Model model = input.load();
        TimeGrid grid = time.from(0);
        Ensemble ensemble = ensemble(model, terminal);
        Table table = Tables.ensemble(model.variables(), rows -> {
            EnsembleSummary summary = ensemble.run(grid.to(), grid.every(), rows);
            if (step == null) {
                terminal.note("the step is " + Numbers.show(summary.step()) + "; --dt sets another");
            }
            summary.warnings().forEach(terminal::note);
        });
        write(table, model, terminal);
        return Status.DONE;
    }

    private Ensemble ensemble(Model model, Terminal terminal) {
        Ensemble ensemble = Ensemble.of(model)
                .size(noise.size(model, terminal))
                .paths(paths)
                .method(method)
                .samplePaths(output.plots() ? 1 : 0)
                .seed(run.seed())
                .threads(run.threads())
                .progress(terminal.progress("ensemble"));
        if (theta != null) {
            ensemble = ensemble.theta(theta);
            if (method == Ensemble.Method.EULER) {
                terminal.note("--theta changes nothing with --method euler");
            }
        }
        return step == null ? ensemble : ensemble.step(step);
    }
}
