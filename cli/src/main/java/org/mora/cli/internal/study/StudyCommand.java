package org.mora.cli.internal.study;

import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mora.cli.internal.Provenance;
import org.mora.cli.internal.Status;
import org.mora.cli.internal.Subcommand;
import org.mora.cli.internal.options.AtOption;
import org.mora.cli.internal.options.BandOption;
import org.mora.cli.internal.options.ModelOptions;
import org.mora.cli.internal.options.PlaneOptions;
import org.mora.cli.internal.options.RunOptions;
import org.mora.cli.output.OutputFile;
import org.mora.cli.output.Terminal;
import org.mora.cli.report.Study;
import org.mora.solver.Model;
import org.mora.solver.internal.Require;
import org.mora.solver.internal.bifurcation.Framing;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        header = "Study a model over two parameters, on one web page.",
        description =
                "The page has the equilibria, the stability chart with its curves, the roots, spectra, variance and"
                        + " coherence maps, an ensemble, and theory against simulation. Its tables are written beside it, as"
                        + " report-chart.csv and so on.",
        footer = "  mora study holling3 --x tau=0:1 --y a=0:10 --out report.html")
public final class StudyCommand implements Subcommand {
    private static final Pattern NEEDS_NO_QUOTES = Pattern.compile("[\\p{L}\\p{N}_.,:=/%+-]+");

    @Mixin
    ModelOptions input = new ModelOptions();

    @Mixin
    PlaneOptions axes = new PlaneOptions();

    @Option(names = "--out", paramLabel = "FILE", description = "The page (default: report.html).")
    private Path out = Path.of("report.html");

    @Option(names = "--of", paramLabel = "VARIABLE", description = "The variable to map (default: the first).")
    private @Nullable String of;

    @Option(
            names = "--size",
            paramLabel = "N",
            description = "Individuals per model unit (default: enough for the noise to be small).")
    private @Nullable Double size;

    @Mixin
    BandOption band = new BandOption();

    @Mixin
    AtOption at = new AtOption();

    @Mixin
    RunOptions run = new RunOptions();

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec = CommandLine.Model.CommandSpec.create();

    @Override
    public int run(Terminal terminal) {
        OutputFile page = OutputFile.checked(out, ".html", ".htm");
        Model model = input.load(axes.x(), axes.y());
        String variable = of == null ? model.variables().get(0) : Framing.variable(model, of);
        if (size != null && Require.positive("the size", size) != 1 && !model.hasReactions()) {
            terminal.note("--size changes nothing here: it scales the noise of reactions, and this model has none");
        }
        Study study = new Study(
                input.source(),
                input.changes(),
                model,
                axes.x(),
                axes.y(),
                at::pick,
                at::follow,
                variable,
                size == null ? OptionalDouble.empty() : OptionalDouble.of(size),
                band.band(),
                run.seed(),
                run.threads());
        boolean complete = study.write(page, terminal, Provenance.version(), typed());
        terminal.tell(
                "wrote " + out + (complete ? "" : ", with the parts that did not fail,") + " and its tables beside it");
        return complete ? Status.DONE : Status.FAILED;
    }

    /** The command line, quoted so that a shell would run it again. */
    private String typed() {
        return spec.commandLine().getParseResult().originalArgs().stream()
                .map(word -> NEEDS_NO_QUOTES.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" ", "mora study ", ""));
    }
}
