package org.mora.cli.internal.options;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mora.cli.output.OutputFile;
import org.mora.cli.output.Table;
import org.mora.cli.output.Terminal;
import org.mora.cli.plot.Figure;
import org.mora.cli.plot.Pictures;
import org.mora.solver.InvalidInputException;
import picocli.CommandLine.Option;

/** Where a command's table and picture go. Both places are checked as they are read, before any work. */
public final class OutputOptions {
    private @Nullable OutputFile table;
    private @Nullable OutputFile picture;

    @Option(
            names = "--out",
            order = 101,
            paramLabel = "FILE",
            description = "Writes the table to a .csv or .json file, not to standard output.")
    void table(Path path) {
        table = OutputFile.checked(path, ".csv", ".json");
    }

    @Option(
            names = "--plot",
            order = 102,
            paramLabel = "FILE",
            description = "Also draws the result, in a .png or .svg file.")
    void picture(Path path) {
        picture = OutputFile.checked(path, ".png", ".svg");
    }

    public void write(Table result, Supplier<Map<String, ?>> origin, Terminal terminal) {
        if (table == null) {
            terminal.print(result);
        } else {
            table.write(result, origin.get(), terminal);
        }
    }

    /** Refuses further tables that would overwrite the main one or each other. */
    public void requireApart(@Nullable OutputFile... others) {
        Set<Path> taken = new HashSet<>();
        for (OutputFile file :
                Stream.concat(Stream.of(table), Stream.of(others)).toList()) {
            if (file != null && !taken.add(file.path().toAbsolutePath().normalize())) {
                throw new InvalidInputException(
                        "two tables would be written to " + file.path() + "; give each a file of its own");
            }
        }
    }

    public boolean plots() {
        return picture != null;
    }

    /** Makes and draws the figures, if a picture was asked for. */
    public void plot(Supplier<List<Figure>> figures) {
        if (picture != null) {
            byte[] bytes = picture.suffix().equals(".png")
                    ? Pictures.png(figures.get())
                    : Pictures.svg(figures.get()).getBytes(StandardCharsets.UTF_8);
            picture.write(out -> out.write(bytes));
        }
    }
}
