package org.mora.cli.output;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mora.solver.Progress;

/** The standard streams: results on one, notes and progress on the other. Both are UTF-8 in every locale. */
public final class Terminal {
    private final OutputStream out;
    private final PrintStream err;
    private final ProgressBar bar;
    private final boolean interactive;
    /** Lines that wait for the end of the table being printed, so that they do not land among its rows. */
    private @Nullable List<String> waiting;

    /**
     * Wraps the streams.
     *
     * @param interactive whether a person is watching the error stream; if not, only very long work is announced
     */
    public Terminal(OutputStream out, OutputStream err, boolean interactive) {
        this.out = out;
        this.interactive = interactive;
        this.err = new PrintStream(err, true, StandardCharsets.UTF_8);
        this.bar = new ProgressBar(
                interactive
                        ? this.err
                        : new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8),
                System::nanoTime);
    }

    /** A bar for one stage of work. It appears only if the stage is long, and leaves no trace. */
    public Progress progress(String label) {
        return interactive ? bar.start(label) : new Forecast(label, err, System::nanoTime);
    }

    public void note(String text) {
        tell("note: " + text);
    }

    /** Writes a line on the error stream. */
    public void tell(String line) {
        if (waiting != null) {
            waiting.add(line);
            return;
        }
        bar.erase();
        err.print(line + "\n");
        err.flush();
    }

    /** Removes the progress bar, if one is showing. */
    public void tidy() {
        bar.erase();
    }

    public void print(String text) {
        bar.erase();
        try {
            out.write(text.getBytes(StandardCharsets.UTF_8));
            out.flush();
        } catch (IOException e) {
            throw new OutputException("standard output", e);
        }
    }

    /** Writes a table as CSV. If making the rows fails, those so far are written first. */
    public void print(Table table) {
        OutputStream belowBar = new FilterOutputStream(out) {
            @Override
            public void write(byte[] bytes, int from, int length) throws IOException {
                // Both streams may be the same screen.
                bar.erase();
                out.write(bytes, from, length);
            }
        };
        List<String> lines = new ArrayList<>();
        waiting = lines;
        try {
            new CsvRows(belowBar, table.columns()).write(table);
        } catch (UncheckedIOException e) {
            throw new OutputException("standard output", e.getCause());
        } finally {
            waiting = null;
            lines.forEach(this::tell);
        }
    }
}
