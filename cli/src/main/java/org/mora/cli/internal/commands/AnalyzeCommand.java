package org.mora.cli.internal.commands;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mora.cli.figures.DataFigures;
import org.mora.cli.input.SeriesReader;
import org.mora.cli.internal.DecimatedRows;
import org.mora.cli.internal.Provenance;
import org.mora.cli.internal.Status;
import org.mora.cli.internal.Subcommand;
import org.mora.cli.internal.options.AtOption;
import org.mora.cli.internal.options.BandOption;
import org.mora.cli.internal.options.DataOptions;
import org.mora.cli.internal.options.EstimateOptions;
import org.mora.cli.internal.options.ModelOptions;
import org.mora.cli.internal.options.NoiseOptions;
import org.mora.cli.internal.options.OutputOptions;
import org.mora.cli.internal.options.RunOptions;
import org.mora.cli.internal.options.Values;
import org.mora.cli.output.DataSummary;
import org.mora.cli.output.DataTables;
import org.mora.cli.output.Overlay;
import org.mora.cli.output.Terminal;
import org.mora.cli.plot.Figure;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Model;
import org.mora.solver.internal.Require;
import org.mora.spectra.Analysis;
import org.mora.spectra.AnalysisResult;
import org.mora.spectra.AnalysisStream;
import org.mora.spectra.Confidence;
import org.mora.spectra.LinearNoise;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        header = "Find the spectra, cycles and lags of your own time series.",
        description =
                "Columns: frequency, P_a for each series, and coherence_a_b,phase_a_b for each pair; then their confidence limits (_low, _high), coherence_threshold, and with --model the theory (_model). Frequencies are in cycles per time unit and densities one-sided, as in SciPy. A summary goes to standard error.",
        footer = "  mora analyze counts.csv --columns hare,lynx --plot spectra.png")
final class AnalyzeCommand implements Subcommand {
    @Mixin
    DataOptions data = new DataOptions();

    @Mixin
    EstimateOptions estimate = new EstimateOptions();

    @Option(
            names = "--confidence",
            order = 20,
            paramLabel = "LEVEL",
            description = "The level of limits and tests (default: 0.95).")
    private double level = 0.95;

    @Option(
            names = "--lags",
            order = 21,
            paramLabel = "N",
            description =
                    "Gives auto- and cross-correlations up to N steps either way, in place of the spectra: lag,corr_a_a,corr_a_b (a now, b later).")
    private @Nullable Integer lags;

    @Mixin
    BandOption band = new BandOption();

    @Option(
            names = "--model",
            order = 30,
            paramLabel = "MODEL",
            description = "Adds a model's spectra for the columns that are named as its variables.")
    private @Nullable String model;

    @Option(
            names = "--match",
            order = 31,
            paramLabel = "COLUMN=VARIABLE",
            description = "Pairs a column with a variable of another name. May be repeated.")
    private List<String> matches = new ArrayList<>();

    @Option(
            names = "--set",
            order = 100,
            paramLabel = "NAME=FORMULA",
            description = "Changes a parameter of the model. May be repeated.")
    private List<String> changes = new ArrayList<>();

    @Mixin
    NoiseOptions noise = new NoiseOptions();

    @Mixin
    AtOption at = new AtOption();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    RunOptions run = new RunOptions();

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Override
    public int run(Terminal terminal) {
        Require.between("the confidence level", level, 0.5, 0.995);
        UnaryOperator<Analysis> settings = estimate.settings();
        LinearNoise theory = theory(terminal);
        Reading reading = data.read(terminal, reader -> analyse(reader, settings, theory));
        AnalysisResult result = reading.result();
        List<String> notes = new ArrayList<>(reading.notes());
        notes.addAll(result.notes());
        Overlay overlay = theory == null ? null : Overlay.of(theory, reading.variables(), result, notes);
        DataSummary summary = new DataSummary(data.name(), result, reading.unit(), level, overlay);
        Confidence limits = Confidence.of(result.spectrum(), level);
        notes.forEach(terminal::note);
        output.write(
                lags == null
                        ? DataTables.spectra(result, limits, overlay)
                        : DataTables.correlations(result, limits, lags),
                () -> origin(summary, notes, theory),
                terminal);
        summary.sentences().forEach(terminal::tell);
        output.plot(() -> {
            DataFigures figures = new DataFigures(data.name(), result, limits, reading.unit(), overlay);
            List<Figure> all = new ArrayList<>(List.of(figures.series(
                    reading.plotted().times(),
                    reading.plotted().columns(),
                    reading.plotted().stride(),
                    reading.timeLabel())));
            all.addAll(lags == null ? figures.spectra() : figures.correlations(lags));
            return all;
        });
        return Status.DONE;
    }

    private record Reading(
            AnalysisResult result,
            Map<String, String> variables,
            String unit,
            String timeLabel,
            DecimatedRows plotted,
            List<String> notes) {}

    private Reading analyse(SeriesReader reader, UnaryOperator<Analysis> settings, @Nullable LinearNoise theory)
            throws IOException {
        List<String> names = reader.names();
        Map<String, String> variables = theory == null
                ? Map.of()
                : Overlay.match(names, theory.equilibrium().model().variables(), Values.assignments(matches));
        Analysis analysis = settings.apply(Analysis.of(names.toArray(String[]::new)))
                .band(band.band())
                .seed(run.seed());
        AnalysisStream stream = (lags == null ? analysis : analysis.lags(lags)).stream();
        DecimatedRows plotted = new DecimatedRows(names.size());
        reader.read(
                !output.plots()
                        ? stream::add
                        : (time, values) -> {
                            stream.add(time, values);
                            plotted.add(time, values);
                        });
        AnalysisResult result = stream.finish();
        List<String> notes = new ArrayList<>(reader.notes());
        boolean counted = reader.timeName().isEmpty();
        if (counted && !estimate.setsInterval()) {
            notes.add("there is no time column, so time is counted in rows; --time names one, and --dt sets the step");
        } else if (!counted && estimate.setsInterval()) {
            notes.add("the times in '" + reader.timeName() + "' are rescaled so that their usual step is --dt");
        }
        String unit = estimate.setsInterval() ? "" : counted ? "rows" : reader.timeUnit();
        String timeLabel =
                counted ? "row" : reader.timeUnit().isEmpty() ? reader.timeName() : "time (" + reader.timeUnit() + ")";
        return new Reading(result, variables, unit, timeLabel, plotted, notes);
    }

    private @Nullable LinearNoise theory(Terminal terminal) {
        if (model == null) {
            for (String option : List.of("--set", "--at", "--size", "--match")) {
                if (!spec.findOption(option).originalStringValues().isEmpty()) {
                    throw new InvalidInputException(option + " is about a model; name one with --model"
                            + (option.equals("--set") ? ", or pick rows with --where" : ""));
                }
            }
            return null;
        }
        if (lags != null) {
            throw new InvalidInputException(
                    "--model is compared by its spectra, which --lags replaces; 'mora moments --lags' gives a model's correlations");
        }
        Model loaded = new ModelOptions(model, changes).load();
        return LinearNoise.at(at.pick(loaded, terminal)).size(noise.size(loaded, terminal));
    }

    private Map<String, ?> origin(DataSummary summary, List<String> notes, @Nullable LinearNoise theory) {
        Map<String, Object> given = new LinkedHashMap<>(Map.of("file", data.name()));
        if (theory != null) {
            given.put("model", theory.equilibrium().model().name());
            given.put("parameters", theory.equilibrium().model().parameters());
        }
        Map<String, Object> origin = Provenance.of(spec, given, run.seed());
        origin.put("summary", summary.fields());
        origin.put("notes", notes);
        return origin;
    }
}
