package org.mora.cli.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.TextDecoding;

/**
 * Reads time series from a table. The first rows settle the layout; every later row must keep to it, or the reader
 * stops and names the line. Memory does not grow with the number of rows.
 */
public final class SeriesReader {
    /** Receives each row. The array is used again. A missing value is NaN. */
    @FunctionalInterface
    public interface Sink {
        void add(double time, double[] values);
    }

    /** The layout is settled by at most this many characters, and this many rows of them. */
    private static final int HEAD = 1 << 18;

    private static final int SAMPLE = 5000;

    /** A sample of more rows than this may not be the whole file, which a note on it must say. */
    private static final int LONG_SAMPLE = 1000;

    private final List<String> notes = new ArrayList<>();
    private final RowTokenizer row;
    private final char separator;
    private final TableLayout grid;
    private final long firstLine;
    private final Selection selection;
    private final TimeColumn time;
    private final NumberColumn[] series;
    private final int fewestCells;
    private final Skipped untimed = new Skipped();
    private final Skipped blank = new Skipped();
    private final Skipped footer = new Skipped();
    private long rows;
    private long blanksPending;
    private double latest;
    private long latestLine;
    private double direction;

    /** Reads the first rows. The caller closes the stream. */
    public SeriesReader(InputStream bytes, ReadOptions options) throws IOException {
        Reader text = TextDecoding.reader(bytes);
        String head = head(text);
        if (head.indexOf(0) >= 0 || head.startsWith("PK\3\4")) {
            throw new InvalidInputException(
                    "this is not a text file; save a workbook as CSV, or unpack an archive, first");
        }
        String whole = head.length() < HEAD
                ? head
                : head.substring(0, Math.max(head.lastIndexOf('\n'), head.lastIndexOf('\r')) + 1);
        separator = Separators.of(whole, options.decimal());
        row = new RowTokenizer(head, text, separator);
        TableLayout all = TableLayout.of(RowTokenizer.rows(whole, separator, SAMPLE), separator, notes);
        firstLine = all.sample().get(0).line();
        Selection picked = new Selection(all, options.where());
        selection = picked;
        grid = all.keeping(kept -> picked.picks(kept::cell));
        List<Integer> named = options.columns().stream()
                .flatMap(list -> all.headings().contains(list) ? Stream.of(list) : Stream.of(list.split(",", -1)))
                .map(all::find)
                .distinct()
                .toList();
        Set<Integer> others = new HashSet<>(picked.columns());
        others.addAll(named);
        time = TimeColumn.of(grid, options, others, separator, notes);
        series = (named.isEmpty() ? usualSeries() : named)
                .stream()
                        .map(column -> NumberColumn.of(grid, column, options, separator, notes))
                        .toArray(NumberColumn[]::new);
        fewestCells = separator == RowTokenizer.BLANKS
                ? grid.width()
                : 1 + Arrays.stream(series).mapToInt(NumberColumn::column).max().orElseThrow();
    }

    public List<String> names() {
        return Arrays.stream(series).map(column -> grid.name(column.column())).toList();
    }

    /** Empty if there is no time column, so that rows are counted. */
    public String timeName() {
        return time.columns().stream().map(grid::name).collect(Collectors.joining(" and "));
    }

    /** Empty if the file does not tell. */
    public String timeUnit() {
        return time.unit();
    }

    /** What was skipped or assumed so far. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    /** Reads to the end. */
    public void read(Sink sink) throws IOException {
        double[] values = new double[series.length];
        boolean timed = !time.columns().isEmpty();
        while (row.next()) {
            if (row.line() < firstLine) {
                continue;
            }
            if (row.isComment() || row.isEmpty()) {
                blanksPending += blanksPending == 0 && blank.count == 0 ? blank.mark(row) : 1;
            } else if (selection.picks(row)) {
                double at = timed ? time.read(row) : holdsData() ? rows : Double.NaN;
                if (Double.isFinite(at)) {
                    accept(at, values, sink);
                } else {
                    skip();
                }
            }
        }
        finish(timed);
    }

    private static String head(Reader text) throws IOException {
        char[] head = new char[HEAD];
        int length = 0;
        for (int read = 0; read >= 0 && length < HEAD; ) {
            read = text.read(head, length, HEAD - length);
            length += Math.max(0, read);
        }
        return new String(head, 0, length);
    }

    private List<Integer> usualSeries() {
        List<Integer> chosen = new ArrayList<>();
        List<String> leftOut = new ArrayList<>();
        int fullest = IntStream.range(0, grid.width())
                .filter(column -> grid.numeric()[column]
                        && !time.columns().contains(column)
                        && !selection.columns().contains(column))
                .map(column -> grid.present(column).size())
                .max()
                .orElse(0);
        for (int column = 0; column < grid.width(); column++) {
            if (time.columns().contains(column)
                    || selection.columns().contains(column)
                    || (grid.present(column).isEmpty()
                            && grid.headings().get(column).isEmpty())) {
                continue;
            }
            String reason = whyLeftOut(column, fullest, chosen.isEmpty());
            if (reason.isEmpty()) {
                chosen.add(column);
            } else {
                leftOut.add("column " + Row.quote(grid.name(column)) + " is left out: " + reason);
            }
        }
        if (chosen.isEmpty()) {
            throw new InvalidInputException(
                    "there is no column of numbers" + (time.columns().isEmpty() ? "" : " beside the time")
                            + leftOut.stream().map(note -> "; " + note).collect(Collectors.joining())
                            + ". Name one with --columns");
        }
        notes.addAll(leftOut);
        return chosen;
    }

    /** Empty for a column that is a series. The last column is taken even as a counter, if no other was. */
    private String whyLeftOut(int column, int fullest, boolean noneChosen) {
        List<String> present = grid.present(column);
        String heading = grid.headings().get(column);
        if (present.isEmpty()) {
            return "it has no values"
                    + (grid.sample().size() > LONG_SAMPLE
                            ? " in the first " + grid.sample().size() + " rows"
                            : "");
        }
        if (!grid.numeric()[column] || !TimeColumn.mostly(grid, column, Numerals::isNumber)) {
            return "it holds text, such as " + Row.quote(present.get(0));
        }
        boolean lastChance = noneChosen && column == grid.width() - 1;
        if (TimeColumn.isRowNames(grid, column)
                || (grid.width() > 2 && TimeColumn.isCounter(grid.numbers(column)) && !lastChance)) {
            return "it only counts the rows";
        }
        if (TimeColumn.isTimeName(heading) && !heading.matches("[Tt]\\b.*|[Tt]_.*")) {
            return "it is named as a time";
        }
        return 2 * present.size() < fullest ? "most of its values are missing" : "";
    }

    private boolean holdsData() {
        for (NumberColumn column : series) {
            if (!Double.isNaN(column.peek(row))) {
                return true;
            }
        }
        return Arrays.stream(series).allMatch(column -> column.column() < row.count() && column.isMissing(row));
    }

    /** A row with no time is left out if its time is merely missing, or if no data follow it. */
    private void skip() {
        if (time.isMissing(row) && holdsData()) {
            untimed.add(row);
        } else if (row.texts().equals(grid.headings())) {
            blanksPending++;
        } else {
            boolean total = !time.columns().isEmpty() && time.text(row).chars().noneMatch(Character::isDigit);
            if (!total && !time.columns().isEmpty() && holdsData()) {
                throw unreadable(row.line(), time.text(row));
            }
            footer.add(row);
        }
    }

    private InvalidInputException unreadable(long line, String text) {
        return new InvalidInputException("line " + line + ": " + Row.quote(text)
                + (time.columns().isEmpty()
                        ? " is not a number"
                        : " cannot be read as a time in column " + Row.quote(timeName()))
                + "; correct it, or remove the row");
    }

    private void accept(double at, double[] values, Sink sink) {
        if (footer.count > 0) {
            throw unreadable(footer.line, footer.text);
        }
        if (row.count() != grid.width()) {
            requireWidth();
        }
        direction = rows == 1 ? Math.signum(at - latest) : direction;
        if (rows > 0 && !((at - latest) * direction > 0)) {
            throw new InvalidInputException("line " + row.line() + ": time " + (at == latest ? "repeats" : "restarts")
                    + " at " + Row.quote(time.text(row)) + " in column " + Row.quote(timeName()) + ", after line "
                    + latestLine + "; " + selection.remedy(row, time.columns()));
        }
        for (int i = 0; i < values.length; i++) {
            values[i] = series[i].read(row);
        }
        blank.count += blanksPending;
        blanksPending = 0;
        latest = at;
        latestLine = row.line();
        rows++;
        sink.add(at, values);
    }

    private void requireWidth() {
        boolean tooMany = IntStream.range(grid.width(), row.count()).anyMatch(cell -> !row.isEmpty(cell))
                && !row.text(grid.width()).startsWith("#");
        if (tooMany || row.count() < fewestCells) {
            throw new InvalidInputException("line " + row.line() + " has " + row.count() + " cells, but the table has "
                    + grid.width() + " columns; "
                    + (!tooMany
                            ? "write NA where a value is missing"
                            : separator == ','
                                    ? "put quotes around a cell that has a comma in it"
                                    : "correct the row"));
        }
    }

    private void finish(boolean timed) {
        if (rows == 0 && footer.count == 0 && !selection.columns().isEmpty()) {
            throw selection.nothingPicked();
        }
        if (rows == 0 && footer.count > 0) {
            throw unreadable(footer.line, footer.text);
        }
        if (untimed.count > 0) {
            notes.add(untimed.lines() + " no time, and left out");
        }
        if (footer.count > 0) {
            notes.add(footer.lines() + " no data, and skipped as a footer: " + Row.quote(footer.text));
        }
        if (!timed && blank.count > 0) {
            notes.add(blank.lines() + " no values, and not counted as time; write NA if a value is missing there");
        }
        for (NumberColumn column : series) {
            column.checkCodes(notes);
        }
    }

    /** Lines of one kind that were passed over. */
    private final class Skipped {
        long count;
        long line;
        String text = "";

        void add(RowTokenizer cells) {
            count += count == 0 ? mark(cells) : 1;
        }

        /** Remembers the first such line, and counts it. */
        int mark(RowTokenizer cells) {
            line = cells.line();
            text = time.columns().isEmpty() ? cells.text(series[0].column()) : time.text(cells);
            return 1;
        }

        String lines() {
            return count == 1
                    ? "line " + line + " is a row with"
                    : count + " lines, the first being line " + line + ", are rows with";
        }
    }
}
