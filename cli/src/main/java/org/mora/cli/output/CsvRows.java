package org.mora.cli.output;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A table as CSV in UTF-8, with a line feed after each row. */
final class CsvRows extends TableWriter {
    private final CsvWriter csv;
    private final String[] row;

    CsvRows(OutputStream out, List<String> columns) {
        super(columns);
        csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(new BufferedOutputStream(out, 1 << 16));
        row = new String[columns.size()];
    }

    @Override
    void begin() {
        csv.writeRecord(columns.stream().map(CsvRows::inert).toList());
    }

    @Override
    void row(Kind[] kinds, String[] texts) {
        for (int i = 0; i < row.length; i++) {
            row[i] = kinds[i] == Kind.TEXT ? inert(texts[i]) : texts[i];
        }
        csv.writeRecord(row);
    }

    @Override
    void end(@Nullable String failure) throws IOException {
        flush();
    }

    @Override
    void flush() throws IOException {
        csv.flush();
    }

    /** A spreadsheet would run text that starts like a formula; an apostrophe keeps it text. */
    private static String inert(String text) {
        boolean formula = !text.isEmpty() && "=+-@\t\r".indexOf(text.charAt(0)) >= 0 && !text.equals("-Infinity");
        return formula ? "'" + text : text;
    }
}
