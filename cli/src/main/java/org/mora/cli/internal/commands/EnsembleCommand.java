package org.mora.cli.internal.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mora.cli.figures.EnsembleFigures;
import org.mora.cli.internal.Divisible;
import org.mora.cli.internal.Status;
import org.mora.cli.internal.TableCommand;
import org.mora.cli.internal.ensemble.EnsembleColumns;
import org.mora.cli.internal.ensemble.PassageText;
import org.mora.cli.internal.options.NoiseOptions;
import org.mora.cli.internal.options.SchemeOptions;
import org.mora.cli.internal.options.TimeOptions;
import org.mora.cli.internal.options.Values;
import org.mora.cli.output.EnsembleTables;
import org.mora.cli.output.OutputFile;
import org.mora.cli.output.Table;
import org.mora.cli.output.Terminal;
import org.mora.cli.plot.Figure;
import org.mora.solver.ComputationException;
import org.mora.solver.Ensemble;
import org.mora.solver.EnsembleSummary;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Model;
import org.mora.solver.Simulation;
import org.mora.solver.Trajectory;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.Require;
import org.mora.solver.internal.TimeGrid;
import org.mora.solver.internal.work.Venues;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        header = "Simulate many noisy paths and summarise them.",
        description =
                "Columns: t and, for each variable u, u_mean,u_sd,u_zero (the share of paths at zero); on request, quantiles such as u_q5 and u_extinct; the mean and sd of each output; on request, passed.",
        footer = "  mora ensemble holling3 --to 100 --paths 2000 --size 1000 --plot band.png")
final class EnsembleCommand extends TableCommand implements Divisible {
    @Mixin
    TimeOptions time = new TimeOptions();

    @Mixin
    NoiseOptions noise = new NoiseOptions();

    @Option(names = "--paths", paramLabel = "N", description = "The number of paths (default: 1000).")
    private int paths = 1000;

    @Mixin
    SchemeOptions scheme = new SchemeOptions();

    private @Nullable Double tolerance;

    @Option(
            names = "--tolerance",
            paramLabel = "SHARE",
            description =
                    "The step's largest bias in any mean or sd, as a share of that sd, such as 5%% (default: the sampling error).")
    void tolerance(String share) {
        tolerance = Values.share(share);
    }

    @Option(names = "--from", paramLabel = "TIME", description = "The start (default: 0).")
    private @Nullable Double from;

    @Option(
            names = "--quantiles",
            split = ",",
            paramLabel = "LEVEL",
            description = "Adds quantiles: 0.05,0.5,0.95 gives the columns u_q5,u_q50,u_q95.")
    private double[] levels = {};

    @Option(
            names = "--extinction",
            description =
                    "Adds u_extinct, the share of paths that have fallen to zero by then, and notes on the times.")
    private boolean extinction;

    @Option(
            names = "--passage",
            paramLabel = "CONDITION",
            description = "Adds passed, the share of paths that have met a condition such as 'x < 0' by then.")
    private @Nullable String passage;

    @Option(names = "--keep", paramLabel = "N", description = "How many paths --save-paths writes (default: 10).")
    private @Nullable Integer keep;

    private @Nullable OutputFile pathsFile;
    private @Nullable OutputFile extinctionFile;
    private @Nullable OutputFile passageFile;
    private @Nullable OutputFile distributionFile;

    @Option(
            names = "--save-paths",
            paramLabel = "FILE",
            description = "Writes single paths to a .csv or .json file: path,t,u,v.")
    void savePaths(Path path) {
        pathsFile = OutputFile.checked(path, ".csv", ".json");
    }

    @Option(
            names = "--save-extinction",
            paramLabel = "FILE",
            description = "Writes each variable's extinction probability and times to a .csv or .json file.")
    void saveExtinction(Path path) {
        extinctionFile = OutputFile.checked(path, ".csv", ".json");
    }

    @Option(
            names = "--save-passage",
            paramLabel = "FILE",
            description = "Writes the probability and times of the passage to a .csv or .json file.")
    void savePassage(Path path) {
        passageFile = OutputFile.checked(path, ".csv", ".json");
    }

    @Option(
            names = "--save-distribution",
            paramLabel = "FILE",
            description = "Writes the distribution at the end to a .csv or .json file: variable,value,probability.")
    void saveDistribution(Path path) {
        distributionFile = OutputFile.checked(path, ".csv", ".json");
    }

    @Override
    public int run(Terminal terminal) {
        output.requireApart(pathsFile, extinctionFile, passageFile, distributionFile);
        if (passageFile != null && passage == null) {
            throw new InvalidInputException("--save-passage needs a condition; add one such as --passage 'x < 0'");
        }
        if (keep != null && pathsFile == null) {
            throw new InvalidInputException("--keep says how many paths to save; add --save-paths FILE");
        }
        Model model = input.load();
        TimeGrid grid = time.from(input.time("from", from).orElse(0.0), model, input);
        double size = noise.size(model, terminal);
        // The first release's pieces are of the predictor-corrector, and have no outputs.
        boolean asFirstReleased = Venues.current().resumesFirstVersions();
        Ensemble plain = withScheme(ensemble(model, terminal), model, asFirstReleased)
                .from(grid.from())
                .size(size);
        Optional<Ensemble> wider = asFirstReleased ? Optional.empty() : withOutputs(plain, terminal);
        Ensemble ensemble = wider.orElse(plain);
        EnsembleColumns columns = new EnsembleColumns(
                model.variables(),
                wider.isPresent() ? model.outputs() : List.of(),
                Arrays.stream(levels).sorted().distinct().boxed().toList(),
                extinction,
                passage != null);
        List<EnsembleSummary> finished = new ArrayList<>();
        write(
                new Table(
                        columns.names(),
                        rows -> finished.add(ensemble.run(
                                grid.to(),
                                grid.every(),
                                row -> rows.add(columns.values(row)).endRow()))),
                model,
                terminal);
        EnsembleSummary summary = finished.get(0);
        if (!model.isDiscrete() && (scheme.method() == Ensemble.Method.AUTO || tolerance != null)) {
            terminal.note("the paths were computed by " + summary.description());
        } else if (scheme.step().isEmpty() && summary.step() > 0) {
            terminal.note("the step is " + Numbers.show(summary.step()) + "; --dt sets another");
        }
        summary.warnings().forEach(terminal::note);
        if (summary.quantileError() > 0) {
            terminal.note("the level of each quantile is right to within " + Numbers.show(summary.quantileError(), 2)
                    + ", apart from sampling error");
        }
        if (extinction) {
            model.variables().forEach(name -> terminal.note(EnsembleTables.extinction(summary, name)));
        }
        summary.passage()
                .ifPresent(found -> terminal.note(PassageText.sentence("'" + passage + "' was met", found, "")));
        if (passageFile != null) {
            write(EnsembleExtras.passage(summary.passage().orElseThrow()), passageFile, model, terminal);
        }
        if (distributionFile != null) {
            write(EnsembleExtras.distribution(summary), distributionFile, model, terminal);
        }
        if (pathsFile != null) {
            write(EnsembleTables.paths(summary), pathsFile, model, terminal);
        }
        if (extinctionFile != null) {
            write(EnsembleTables.extinction(summary), extinctionFile, model, terminal);
        }
        output.plot(() -> {
            List<Figure> figures =
                    new ArrayList<>(EnsembleFigures.of(model, size, summary, deterministic(model, grid, terminal)));
            if (passage != null) {
                figures.add(EnsembleExtras.passageFigure(model, summary, passage));
            }
            if (distributionFile != null) {
                figures.addAll(EnsembleExtras.distributionFigures(model, summary));
            }
            return figures;
        });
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

    private static Optional<Ensemble> withOutputs(Ensemble ensemble, Terminal terminal) {
        try {
            return Optional.of(ensemble.withOutputs());
        } catch (InvalidInputException e) {
            terminal.note(e.getMessage() + ". Their columns are left out");
            return Optional.empty();
        }
    }

    private Ensemble ensemble(Model model, Terminal terminal) {
        Ensemble ensemble = Ensemble.of(model)
                .paths(paths)
                .quantiles(levels)
                .samplePaths(
                        pathsFile == null
                                ? (output.plots() ? 1 : 0)
                                : keep == null ? 10 : Require.atLeast("the number of paths to save", keep, 1))
                .seed(run.seed())
                .threads(run.threads())
                .progress(terminal.progress(name()));
        ensemble = extinction || extinctionFile != null ? ensemble.extinction() : ensemble;
        ensemble = distributionFile == null ? ensemble : ensemble.distribution();
        return passage == null ? ensemble : ensemble.passage(passage);
    }

    /** A step in the model's file counts as given, unless a choice is asked for by name or by a tolerance. */
    private Ensemble withScheme(Ensemble ensemble, Model model, boolean asFirstReleased) {
        Ensemble.Method method = scheme.method();
        boolean chosen = tolerance != null || (scheme.hasMethod() && method == Ensemble.Method.AUTO);
        boolean stepped = !model.isDiscrete() && method != Ensemble.Method.SSA && !chosen;
        Optional<Double> step = scheme.step().or(() -> stepped ? input.time("dt", null) : Optional.empty());
        boolean corrector = !scheme.hasMethod() && (asFirstReleased || step.isPresent());
        Ensemble result = ensemble.method(corrector ? Ensemble.Method.PREDICTOR_CORRECTOR : method);
        result = scheme.theta().map(result::theta).orElse(result);
        result = step.map(result::step).orElse(result);
        return tolerance == null ? result : result.tolerance(tolerance);
    }
}
