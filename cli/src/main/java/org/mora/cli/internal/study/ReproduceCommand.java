package org.mora.cli.internal.study;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mora.cli.internal.Provenance;
import org.mora.cli.internal.Status;
import org.mora.cli.internal.Subcommand;
import org.mora.cli.internal.options.RunOptions;
import org.mora.cli.output.Terminal;
import org.mora.cli.report.Reproduction;
import org.mora.verification.internal.papers.Paper;
import org.mora.verification.internal.papers.RunSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        header = "Reproduce the papers' figures, and check their claims.",
        description =
                "Writes one page, index.html, with each figure as PNG and its data as CSV beside it. The claims also go to standard output, with the columns"
                        + " paper,place,claim,stated,computed,tolerance,agrees,remark. The exit status is 3 if one disagrees that is not known to be wrong.",
        footer = "  mora reproduce predator-prey --out papers")
public final class ReproduceCommand implements Subcommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "PAPER",
            description =
                    "blyuss, predator-prey, discrete-vs-continuous or host-parasitoid, or its DOI (default: all).")
    private @Nullable String name;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder, which is made if need be (default: reproduced).")
    private Path out = Path.of("reproduced");

    @Mixin
    RunOptions run = new RunOptions();

    @Override
    public int run(Terminal terminal) {
        List<Paper> papers = name == null ? List.of(Paper.values()) : List.of(Paper.named(name));
        Reproduction reproduction = new Reproduction(out, terminal);
        RunSettings effort = new RunSettings(run.seed(), run.threads(), terminal::progress);
        papers.forEach(paper -> reproduction.add(paper, effort));
        reproduction.finish(
                "Made by Mora " + Provenance.version() + ", by this command:",
                "mora reproduce " + (name == null ? "" : papers.get(0).label() + " ") + "--seed " + run.seed());
        return reproduction.anyUnexpected()
                ? Status.DISAGREEMENT
                : reproduction.complete() ? Status.DONE : Status.FAILED;
    }
}
