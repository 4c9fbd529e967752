package org.mora.cli.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.InvalidInputException;

/** Picks the names of the columns from the lines above the data: titles, comments, groups, names and units. */
final class Headings {
    /** Just under one name, so a comment beats a plain row only if it has more names. */
    private static final double COMMENT_PENALTY = 0.9;

    /** Breaks a tie for the row that names a time. */
    private static final double TIME_BONUS = 0.5;

    private Headings() {}

    static List<String> of(
            List<Row> above, List<Row> sample, int width, int[] valueColumns, char separator, List<String> notes) {
        int filled = Math.max(
                valueColumns[valueColumns.length - 1] + 1,
                sample.stream().mapToInt(Row::width).min().orElseThrow());
        Row best = null;
        List<String> names = List.of();
        double bestScore = 0;
        for (Row row : above.subList(Math.max(0, above.size() - 3), above.size())) {
            List<String> cells = cells(row, width, separator);
            boolean isShort =
                    cells.size() == width - 1 && !row.comment() && startsWithRowNames(sample, cells, separator);
            if (isShort) {
                cells = Stream.concat(Stream.of(""), cells.stream()).toList();
            }
            boolean fits = (row.comment() || separator == RowTokenizer.BLANKS)
                    ? cells.size() == width
                    : cells.size() >= filled;
            double score = fits
                    ? score(cells, valueColumns) - (row.comment() ? COMMENT_PENALTY : 0) + (width == 1 ? 1 : 0)
                    : 0;
            // Of two rows that do as well, the upper holds the names, unless it is a title over one column.
            if (score > bestScore || (score > 0 && score == bestScore && (width == 1 || row.comment()))) {
                best = row;
                names = cells;
                bestScore = score;
            }
        }
        requireNoDataAbove(above, best, sample.get(0), valueColumns, separator);
        note(above, best, sample.get(0), notes);
        List<String> headings = new ArrayList<>(
                names.stream().map(name -> name.replaceAll("\\p{Cc}+", " ")).toList());
        while (headings.size() < width) {
            headings.add("");
        }
        int named = new Row(0, names, false).width();
        Row wide =
                sample.stream().filter(row -> row.width() > named).findFirst().orElse(null);
        if (best != null && wide != null && names.size() < width) {
            throw mismatch(best, named, wide, separator);
        }
        return headings;
    }

    /** A comment, or a header whose names have spaces, may be split differently from the data. */
    private static List<String> cells(Row row, int width, char separator) {
        List<String> cells = row.comment() ? split(row.cell(0), separator) : row.cells();
        if (cells.size() == width || (!row.comment() && separator != RowTokenizer.BLANKS)) {
            return cells;
        }
        String text = row.comment() ? row.cell(0) : String.join(" ", cells);
        for (String between : new String[] {"\\s+(?![\\s(\\[])(?![^(\\[]*[)\\]])", "\\s{2,}|\\t", "\\s*[,;]\\s*"}) {
            List<String> parts = List.of(text.split(between, -1));
            if (parts.size() == width) {
                return parts;
            }
        }
        return cells;
    }

    private static List<String> split(String text, char separator) {
        return RowTokenizer.rows(text, separator, 1).stream()
                .findFirst()
                .map(Row::cells)
                .orElse(List.of());
    }

    /** Names are many, different and not in brackets. */
    private static double score(List<String> cells, int[] valueColumns) {
        long distinct = cells.stream()
                .filter(cell -> !cell.isEmpty() && !cell.matches("[(\\[].*[)\\]]|[-=:]+"))
                .distinct()
                .count();
        if (distinct < Math.min(2, valueColumns.length - 1)) {
            return 0;
        }
        return distinct + (distinct > 0 && cells.stream().anyMatch(TimeColumn::isTimeName) ? TIME_BONUS : 0);
    }

    /** R writes no heading over its row names. Nor does a time of day have one, where a blank sets it off its date. */
    private static boolean startsWithRowNames(List<Row> sample, List<String> cells, char separator) {
        List<String> firsts = sample.stream().limit(50).map(row -> row.cell(0)).toList();
        if (cells.size() == 1 && cells.get(0).contains(" ")) {
            return false;
        }
        if (firsts.stream().noneMatch(Numerals::isNumber)) {
            return Set.copyOf(firsts).size() == firsts.size()
                    || (separator == RowTokenizer.BLANKS
                            && Dates.isClock(sample.get(0).cell(1)));
        }
        // With commas, the extra cell could also be a decimal part, so the names must be R's own numbers.
        return IntStream.range(0, firsts.size())
                .allMatch(i -> firsts.get(i).matches("\\d+")
                        && (separator == ','
                                ? firsts.get(i).equals(Integer.toString(i + 1))
                                        && (!TimeColumn.isTimeName(cells.get(0))
                                                || TimeColumn.runsLikeTime(sample.stream()
                                                        .mapToDouble(row -> Numerals.either(row.cell(1)))
                                                        .toArray())
                                                || Dates.isDate(sample.get(0).cell(1)))
                                : i == 0 || Numerals.either(firsts.get(i)) > Numerals.either(firsts.get(i - 1))));
    }

    /** What is skipped must not be a damaged row of data, or a header that does not fit. */
    private static void requireNoDataAbove(
            List<Row> above, @Nullable Row header, Row first, int[] valueColumns, char separator) {
        for (Row row : above) {
            if (header != null
                    && !header.comment()
                    && !row.comment()
                    && row.line() > header.line()
                    && Arrays.stream(valueColumns).anyMatch(column -> TableLayout.isValue(row.cell(column)))) {
                String odd = Arrays.stream(valueColumns)
                        .mapToObj(row::cell)
                        .filter(cell -> !TableLayout.isValue(cell))
                        .findFirst()
                        .orElse("");
                throw new InvalidInputException("line " + row.line() + ": "
                        + (odd.isEmpty() ? "the row is too short" : Row.quote(odd) + " is not a number")
                        + "; correct it, or remove the row");
            }
        }
        Row last = above.isEmpty() ? null : above.get(above.size() - 1);
        if (header == null && last != null && !last.comment() && last.width() > 1 && separator != RowTokenizer.BLANKS) {
            throw mismatch(last, last.width(), first, separator);
        }
    }

    private static InvalidInputException mismatch(Row header, int names, Row row, char separator) {
        return new InvalidInputException("line " + row.line() + " has " + row.width()
                + " cells, but the header in line " + header.line() + " has " + names
                + (separator == ',' && row.width() > names
                        ? "; if its numbers have commas in them, save the file with semicolons or tabs"
                        : "; give each column one name"));
    }

    private static void note(List<Row> above, @Nullable Row header, Row first, List<String> notes) {
        List<Row> skipped = above.stream()
                .filter(row -> !row.comment() && !row.equals(header))
                .toList();
        if (!skipped.isEmpty()) {
            notes.add((skipped.size() == 1
                            ? "line " + skipped.get(0).line() + " is"
                            : skipped.size() + " lines from line "
                                    + skipped.get(0).line() + " on are")
                    + " neither data nor names, and skipped: "
                    + Row.quote(String.join(" ", skipped.get(0).cells()).strip()));
        }
        if (header == null) {
            notes.add("there is no header, so line " + first.line()
                    + " is data and the columns are named column1, column2 and so on");
        } else if (header.comment()) {
            notes.add("the names of the columns come from the comment in line " + header.line());
        }
    }
}
