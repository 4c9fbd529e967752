package org.mora.cli.internal.options;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.mora.cli.input.ReadOptions;
import org.mora.cli.input.SeriesReader;
import org.mora.cli.output.Terminal;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Progress;
import org.mora.solver.internal.Require;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The file of time series, and how to read it. */
public final class DataOptions {
    @Parameters(
            paramLabel = "FILE",
            description = "A table of text with a column for each series, or - for standard input.")
    private String file = "";

    @Option(
            names = "--time",
            order = 1,
            paramLabel = "COLUMN",
            description = "The column of times or dates, or none (default: found by its name or values).")
    private String time = "";

    @Option(
            names = "--columns",
            order = 2,
            paramLabel = "A,B",
            description = "The series, by name or number (default: all other columns of numbers).")
    private List<String> columns = new ArrayList<>();

    @Option(
            names = "--where",
            order = 3,
            paramLabel = "COLUMN=VALUE",
            description = "Takes only the rows with this value. May be repeated.")
    private List<String> where = new ArrayList<>();

    @Option(
            names = "--missing",
            order = 4,
            paramLabel = "CODE",
            description = "A code for a missing value, as in --missing=-999, or none. May be repeated.")
    private List<String> missing = new ArrayList<>();

    @Option(
            names = "--decimal",
            order = 5,
            paramLabel = "MARK",
            description = "point or comma, for a file that leaves it in doubt.")
    private String decimal = "";

    @Option(
            names = "--dates",
            order = 6,
            paramLabel = "ORDER",
            description = "dmy or mdy, for a file that leaves it in doubt.")
    private String dates = "";

    /** What is done with the rows. */
    @FunctionalInterface
    public interface Use<T> {
        T with(SeriesReader reader) throws IOException;
    }

    public String name() {
        return file.equals("-")
                ? "standard input"
                : file.substring(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
    }

    public <T> T read(Terminal terminal, Use<T> use) {
        ReadOptions options = new ReadOptions(
                time,
                columns,
                Values.assignments(where),
                missing,
                choice("decimal mark", decimal, "point", "comma"),
                choice("order of dates", dates, "dmy", "mdy"));
        try (InputStream in = open(terminal)) {
            return use.with(new SeriesReader(in, options));
        } catch (NoSuchFileException e) {
            throw new InvalidInputException(
                    "there is no file '" + file + "'. Give the path of a table, or - for standard input");
        } catch (IOException | InvalidPathException e) {
            throw new InvalidInputException("'" + file + "' cannot be read"
                    + (e instanceof AccessDeniedException ? ": permission is denied" : ": " + e.getMessage()));
        } catch (InvalidInputException e) {
            throw new InvalidInputException(name() + ": " + e.getMessage());
        }
    }

    private static String choice(String what, String typed, String... known) {
        return typed.isEmpty() ? typed : known[Require.known(what, typed, List.of(known))];
    }

    private InputStream open(Terminal terminal) throws IOException {
        if (file.equals("-")) {
            return System.in;
        }
        long size = Files.size(Path.of(file));
        Progress progress = terminal.progress("reading");
        return new FilterInputStream(Files.newInputStream(Path.of(file))) {
            private long done;

            @Override
            public int read(byte[] bytes, int from, int length) throws IOException {
                int read = in.read(bytes, from, length);
                done += Math.max(0, read);
                if (done <= size) {
                    progress.reached((double) done / Math.max(1, size));
                }
                return read;
            }

            /** Asking a named pipe fails, and nothing here needs the answer. */
            @Override
            public int available() {
                return 0;
            }
        };
    }
}
