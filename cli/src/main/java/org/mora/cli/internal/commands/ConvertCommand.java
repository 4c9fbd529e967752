package org.mora.cli.internal.commands;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.mora.cli.internal.Status;
import org.mora.cli.internal.Subcommand;
import org.mora.cli.internal.options.RunOptions;
import org.mora.cli.output.OutputFile;
import org.mora.cli.output.Terminal;
import org.mora.models.ModelSource;
import org.mora.models.Models;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        header = "Print an XPPAUT .ode file in Mora's own language.",
        description = "The text gives the same results as the file. Every command also takes the .ode file itself.",
        footer = "  mora convert model.ode --out model.mora")
final class ConvertCommand implements Subcommand {
    @Parameters(paramLabel = "FILE", description = "An .ode file.")
    private String file = "";

    @Option(names = "--out", paramLabel = "FILE", description = "Writes the model to a .mora file.")
    private @Nullable Path out;

    @Mixin
    RunOptions run = new RunOptions();

    @Override
    public int run(Terminal terminal) {
        return write(Models.source(file), out, terminal);
    }

    static int write(ModelSource source, @Nullable Path out, Terminal terminal) {
        // Compiling is the check.
        source.model();
        source.notes().forEach(terminal::note);
        if (out == null) {
            terminal.print(source.moraText());
        } else {
            OutputFile.checked(out, ".mora")
                    .write(file -> file.write(source.moraText().getBytes(StandardCharsets.UTF_8)));
        }
        return Status.DONE;
    }
}
