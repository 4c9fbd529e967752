package org.mora.cli.input;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mora.solver.InvalidInputException;

/** Splits text into rows of cells in place, so that reading a number makes no object. Quotes work as in CSV. */
final class RowTokenizer {
    /** As a separator: any run of spaces and tabs. */
    static final char BLANKS = ' ';

    /** As a separator: each line is one cell. */
    static final char NONE = '\n';

    private static final int LONGEST_ROW = 1 << 22;

    private final Reader rest;
    private final char separator;
    private char[] buffer;
    private int position;
    private int limit;
    private boolean ended;
    private int[] starts = new int[16];
    private int[] ends = new int[16];
    private int count;
    private boolean comment;
    private long line;
    private long nextLine = 1;

    /** Reads {@code head}, and then the rest. */
    RowTokenizer(String head, Reader rest, char separator) {
        this.rest = rest;
        this.separator = separator;
        buffer = Arrays.copyOf(head.toCharArray(), head.length() + 1024);
        limit = head.length();
    }

    /** The first rows of a text that are not empty. They stop at a quote that is never closed. */
    static List<Row> rows(String text, char separator, int most) {
        List<Row> rows = new ArrayList<>();
        RowTokenizer cells = new RowTokenizer(text, Reader.nullReader(), separator);
        cells.ended = true;
        int data = 0;
        while (data < most && cells.position < cells.limit && cells.split()) {
            if (!cells.isEmpty()) {
                rows.add(new Row(cells.line, cells.texts(), cells.comment));
                data += cells.comment ? 0 : 1;
            }
        }
        return rows;
    }

    /** Moves to the next row, if there is one. */
    boolean next() throws IOException {
        while (position == limit || !split()) {
            if (ended && position == limit) {
                return false;
            }
            if (ended || limit - position > LONGEST_ROW) {
                throw new InvalidInputException("line " + nextLine
                        + " never ends, or has a quote that is never closed; close it, or remove it");
            }
            refill();
        }
        return true;
    }

    long line() {
        return line;
    }

    int count() {
        return count;
    }

    boolean isComment() {
        return comment;
    }

    boolean isEmpty(int cell) {
        return cell >= count || starts[cell] == ends[cell];
    }

    boolean isEmpty() {
        for (int cell = 0; cell < count; cell++) {
            if (!isEmpty(cell)) {
                return false;
            }
        }
        return true;
    }

    String text(int cell) {
        return isEmpty(cell) ? "" : new String(buffer, starts[cell], ends[cell] - starts[cell]).replace("\"\"", "\"");
    }

    List<String> texts() {
        return IntStream.range(0, count).mapToObj(this::text).toList();
    }

    /** NaN unless the cell is a plain number with this decimal mark. */
    double plainNumber(int cell, char mark) {
        return cell < count ? Numerals.plain(buffer, starts[cell], ends[cell], mark) : Double.NaN;
    }

    private void refill() throws IOException {
        limit -= position;
        char[] room = limit > buffer.length / 2 ? new char[2 * buffer.length] : buffer;
        System.arraycopy(buffer, position, room, 0, limit);
        buffer = room;
        position = 0;
        int read = rest.read(buffer, limit, buffer.length - limit);
        ended = read < 0;
        limit += Math.max(0, read);
    }

    /** Takes the next row, unless the buffer ends within it. */
    private boolean split() {
        count = 0;
        int at = skipPadding(position);
        comment = startsComment(at);
        char divider = comment ? NONE : separator;
        int breaks = 0;
        while (comment && at < limit && (buffer[at] == '#' || buffer[at] == '%' || buffer[at] == '/')) {
            at++;
        }
        while (true) {
            int start = skipPadding(at);
            int close = start;
            if (start < limit && buffer[start] == '"' && !comment) {
                close = closingQuote(start);
                if (close == limit) {
                    return false;
                }
                for (int i = start; i < close; i++) {
                    breaks += buffer[i] == '\n' ? 1 : 0;
                }
            }
            at = endOfCell(close, divider);
            addCell(start, at, close);
            at = divider == BLANKS ? skipPadding(at) : at;
            if (at == limit || buffer[at] == '\n' || buffer[at] == '\r') {
                break;
            }
            at += divider == BLANKS ? 0 : 1;
        }
        if (at + 1 >= limit && !ended) {
            return false;
        }
        position = Math.min(limit, at + (at + 1 < limit && buffer[at] == '\r' && buffer[at + 1] == '\n' ? 2 : 1));
        line = nextLine;
        nextLine += 1 + breaks;
        return true;
    }

    private boolean startsComment(int at) {
        if (at + 1 >= limit) {
            return at < limit && buffer[at] == '#';
        }
        return buffer[at] == '#'
                ? !Numerals.SPREADSHEET_ERROR
                        .matcher(new String(buffer, at, Math.min(10, limit - at)))
                        .lookingAt()
                : buffer[at] == '%' || (buffer[at] == '/' && buffer[at + 1] == '/');
    }

    private int closingQuote(int open) {
        int at = open + 1;
        while (at < limit && (buffer[at] != '"' || (at + 1 < limit && buffer[at + 1] == '"'))) {
            at += buffer[at] == '"' ? 2 : 1;
        }
        return at;
    }

    private int endOfCell(int from, char divider) {
        char[] text = buffer;
        int end = limit;
        for (int at = from; at < end; at++) {
            char c = text[at];
            if (c == divider || (c <= '\r' && (c == '\n' || c == '\r' || (c == '\t' && divider == BLANKS)))) {
                return at;
            }
        }
        return end;
    }

    private void addCell(int from, int to, int closingQuote) {
        int start = from;
        int end = trimEnd(from, to);
        if (closingQuote > from && closingQuote == end - 1) {
            start = skipPadding(from + 1);
            end = trimEnd(start, closingQuote);
        }
        if (count == starts.length) {
            starts = Arrays.copyOf(starts, 2 * count);
            ends = Arrays.copyOf(ends, 2 * count);
        }
        starts[count] = start;
        ends[count++] = end;
    }

    private int trimEnd(int start, int to) {
        int end = to;
        while (end > start && isPadding(buffer[end - 1])) {
            end--;
        }
        return end;
    }

    private int skipPadding(int from) {
        int at = from;
        while (at < limit && isPadding(buffer[at])) {
            at++;
        }
        return at;
    }

    private boolean isPadding(char c) {
        return c <= ' '
                ? c == ' ' || c == 0x1a || (c == '\t' && separator != '\t')
                : c == 0xa0 || c == 0xfeff || c == 0x200b;
    }
}
