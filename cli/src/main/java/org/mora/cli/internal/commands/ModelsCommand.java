package org.mora.cli.internal.commands;

import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mora.cli.internal.Provenance;
import org.mora.cli.internal.Status;
import org.mora.cli.internal.Subcommand;
import org.mora.cli.internal.options.RunOptions;
import org.mora.cli.output.OutputFile;
import org.mora.cli.output.Table;
import org.mora.cli.output.Tables;
import org.mora.cli.output.Terminal;
import org.mora.models.Models;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        header = "List the catalogue, or print one model's text.",
        description = "Columns: name,description. A model's text is a good start for one of your own.",
        footer = "  mora models holling3 --out mine.mora")
final class ModelsCommand implements Subcommand {
    @Parameters(arity = "0..1", paramLabel = "NAME", description = "A catalogue model, or a file to check.")
    private @Nullable String name;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Writes the list to a .csv or .json file, or the model to a .mora file.")
    private @Nullable Path out;

    @Mixin
    RunOptions run = new RunOptions();

    @Override
    public int run(Terminal terminal) {
        if (name == null) {
            Table catalogue = Tables.catalogue(Models.catalogue());
            if (out == null) {
                terminal.print(catalogue);
            } else {
                OutputFile.checked(out, ".csv", ".json")
                        .write(catalogue, Map.of("version", Provenance.version()), terminal);
            }
            return Status.DONE;
        }
        return ConvertCommand.write(Models.source(name), out, terminal);
    }
}
