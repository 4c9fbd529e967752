package org.mora.cli.output;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mora.solver.InvalidInputException;

/** A file that the user asked for, checked before the work starts and replaced only by a whole one. */
public final class OutputFile {
    private final Path path;

    /** Writes a file's bytes. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private OutputFile(Path path) {
        this.path = path;
    }

    /**
     * Refuses a file with another ending than the given ones, or one that cannot be written.
     *
     * @param suffixes such as ".csv"
     */
    public static OutputFile checked(Path path, String... suffixes) {
        OutputFile file = new OutputFile(path);
        String refusal = "cannot write '" + path + "': ";
        if (Files.isDirectory(path)) {
            throw new InvalidInputException(
                    refusal + "this is a folder. Name a file in it, such as " + path.resolve("result" + suffixes[0]));
        }
        if (!List.of(suffixes).contains(file.suffix())) {
            throw new InvalidInputException(
                    refusal + "the name must end in " + String.join(" or ", suffixes) + ", which picks the format");
        }
        Path folder = path.toAbsolutePath().getParent();
        if (folder == null || !Files.isDirectory(folder)) {
            throw new InvalidInputException(refusal + "there is no folder " + folder + ". Create it first");
        }
        try {
            Draft.probe(path);
        } catch (IOException e) {
            throw new InvalidInputException(refusal + reason(e) + ". Choose another place");
        }
        return file;
    }

    /** Makes a folder for results, unless it is there already. */
    public static void makeFolder(Path folder) {
        String refusal = "cannot use '" + folder + "' as a folder: ";
        if (Files.isDirectory(folder)) {
            return;
        }
        if (Files.exists(folder)) {
            throw new InvalidInputException(refusal + "this is a file. Choose another name");
        }
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new InvalidInputException(refusal + reason(e) + ". Choose another place");
        }
    }

    public Path path() {
        return path;
    }

    /** The name's ending in lower case, with its dot. */
    public String suffix() {
        String name = String.valueOf(path.getFileName());
        return name.substring(stem().length()).toLowerCase(Locale.ROOT);
    }

    /** The file in the same folder whose name has this ending in place of the suffix. */
    public OutputFile beside(String ending) {
        return new OutputFile(path.resolveSibling(stem() + ending));
    }

    /** The file of this name in the same folder. */
    public OutputFile sibling(String name) {
        return new OutputFile(path.resolveSibling(name));
    }

    public void write(Content content) {
        try (Draft draft = new Draft(path)) {
            content.writeTo(draft.stream());
            draft.commit();
        } catch (IOException e) {
            throw unwritable(e);
        } catch (UncheckedIOException e) {
            throw unwritable(e.getCause());
        }
    }

    /**
     * Writes a table as JSON if the name says so, else as CSV. If making the rows fails, those so far go to a file
     * whose name has ".partial" in it.
     *
     * @param origin what JSON records besides the rows
     */
    public void write(Table table, Map<String, ?> origin, Terminal terminal) {
        Path partial = beside(".partial" + suffix()).path;
        try (Draft draft = new Draft(path)) {
            TableWriter format = suffix().equals(".json")
                    ? new JsonRows(draft.stream(), table.columns(), origin)
                    : new CsvRows(draft.stream(), table.columns());
            try {
                format.write(table);
            } catch (UncheckedIOException e) {
                throw unwritable(e.getCause());
            } catch (RuntimeException | VirtualMachineError failure) {
                try {
                    if (format.rows() > 0 && draft.commitAs(partial)) {
                        terminal.note("the " + format.rows() + " rows before the failure are in " + partial);
                    }
                } catch (OutputException keptElsewhere) {
                    terminal.tell("error: " + keptElsewhere.getMessage());
                }
                throw failure;
            }
            draft.commit();
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    private String stem() {
        String name = String.valueOf(path.getFileName());
        return name.contains(".") ? name.substring(0, name.lastIndexOf('.')) : name;
    }

    private OutputException unwritable(@Nullable IOException cause) {
        return new OutputException(path.toString(), cause);
    }

    static String reason(@Nullable IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        String reason = failure instanceof FileSystemException named
                ? named.getReason()
                : failure == null ? null : failure.getMessage();
        return reason == null ? "no file can be made in that folder" : reason.toLowerCase(Locale.ROOT);
    }
}
