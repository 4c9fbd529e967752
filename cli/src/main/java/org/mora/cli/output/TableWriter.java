package org.mora.cli.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes one table in one file format. Nothing is written before the first row, so refused input leaves no trace. */
abstract class TableWriter implements Rows {

    /** Rows that come slowly are shown about as they come. */
    private static final long FLUSH_NANOS = 200_000_000;
    /** Less than any buffer on the way out, so that a reader only ever sees whole rows. */
    private static final int FLUSH_CHARACTERS = 16_384;

    final List<String> columns;
    private final Kind[] kinds;
    private final String[] texts;
    private long rows;
    private int cell;
    private int unflushed;
    private long flushedAt = System.nanoTime();

    /** What a cell's text stands for. */
    enum Kind {
        LITERAL,
        TEXT,
        EMPTY
    }

    TableWriter(List<String> columns) {
        this.columns = columns;
        this.kinds = new Kind[columns.size()];
        this.texts = new String[columns.size()];
    }

    abstract void begin() throws IOException;

    abstract void row(Kind[] kinds, String[] texts) throws IOException;

    abstract void end(@Nullable String failure) throws IOException;

    abstract void flush() throws IOException;

    /** Writes the table. If making its rows fails, those so far are ended properly and the failure is passed on. */
    final void write(Table table) {
        try {
            try {
                table.content().accept(this);
            } catch (UncheckedIOException unwritable) {
                throw unwritable;
            } catch (RuntimeException | VirtualMachineError failure) {
                if (rows > 0) {
                    end(String.valueOf(failure.getMessage()));
                }
                throw failure;
            }
            if (rows == 0) {
                begin();
            }
            end(null);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    final long rows() {
        return rows;
    }

    @Override
    public final Rows add(double number) {
        if (Double.isNaN(number)) {
            return add("");
        }
        return put(Double.isFinite(number) ? Kind.LITERAL : Kind.TEXT, Doubles.text(number));
    }

    @Override
    public final Rows add(String text) {
        return put(text.isEmpty() ? Kind.EMPTY : Kind.TEXT, text);
    }

    @Override
    public final Rows add(boolean truth) {
        return put(Kind.LITERAL, Boolean.toString(truth));
    }

    @Override
    public final void endRow() {
        if (cell != columns.size()) {
            throw new IllegalStateException("a row of " + cell + " cells under " + columns);
        }
        try {
            if (rows == 0) {
                begin();
            }
            row(kinds, texts);
            cell = 0;
            rows++;
            long now = System.nanoTime();
            if (unflushed > FLUSH_CHARACTERS || now - flushedAt > FLUSH_NANOS) {
                flush();
                unflushed = 0;
                flushedAt = now;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A row is held until it ends, so that a failure in the middle of one leaves none of it. */
    private Rows put(Kind kind, String text) {
        kinds[cell] = kind;
        texts[cell++] = text;
        unflushed += text.length() + 1;
        return this;
    }
}
