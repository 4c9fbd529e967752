package org.mora.cli.input;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Require;

/**
 * The layout of a table, worked out from its first rows.
 *
 * @param headings as written; empty where there is none
 * @param sample the first rows of data
 * @param numeric whether each column holds mostly numbers or dates
 */
record TableLayout(List<String> headings, List<Row> sample, boolean[] numeric) {
    private static final Pattern UNIT = Pattern.compile("(?:\\s+|(?<=^[\\p{L}\\p{N}_ ]{1,60}))[(\\[（].+[)\\]）]$");

    static boolean isValue(String cell) {
        return Numerals.isNumber(cell) || Dates.isDate(cell) || Dates.isClock(cell);
    }

    static TableLayout of(List<Row> all, char separator, List<String> notes) {
        List<Row> rows = all.stream().filter(row -> !row.comment()).toList();
        List<Row> valued = rows.stream()
                .filter(row -> row.cells().stream().anyMatch(TableLayout::isValue))
                .toList();
        if (valued.isEmpty()) {
            throw new InvalidInputException(
                    rows.isEmpty()
                            ? "there are no rows"
                            : "there are no rows of numbers; line "
                                    + rows.get(rows.size() - 1).line() + " starts with "
                                    + Row.quote(rows.get(rows.size() - 1).cell(0)));
        }
        List<Row> body = valued.subList(valued.size() / 3, valued.size());
        int width = body.stream()
                .collect(Collectors.groupingBy(row -> row.cells().size(), TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
        int[] valueColumns = IntStream.range(0, width)
                .filter(column -> holdsValues(body, column))
                .toArray();
        if (valueColumns.length == 0) {
            throw new InvalidInputException(
                    "no column holds mostly numbers; line " + body.get(0).line() + " starts with "
                            + Row.quote(body.get(0).cell(0)));
        }
        int first = IntStream.range(0, rows.size())
                .filter(i -> startsData(rows, i, valueColumns))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        "there are no rows of numbers; line " + valued.get(0).line() + " mixes them with text"));
        List<Row> sample = rows.subList(first, rows.size());
        List<Row> above =
                all.stream().filter(row -> row.line() < sample.get(0).line()).toList();
        List<String> headings = Headings.of(above, sample, width, valueColumns, separator, notes);
        boolean[] numeric = new boolean[headings.size()];
        for (int column = 0; column < numeric.length; column++) {
            numeric[column] = holdsValues(sample, column);
        }
        return new TableLayout(headings, sample, numeric);
    }

    int width() {
        return headings.size();
    }

    /** The heading without its unit, unless that tells it from another. */
    String name(int column) {
        String bare = bare(headings.get(column));
        if (bare.isEmpty()) {
            return "column" + (column + 1);
        }
        if (headings.stream().filter(heading -> bare(heading).equals(bare)).count() == 1) {
            return bare;
        }
        return headings.get(column)
                + (Collections.frequency(headings, headings.get(column)) > 1 ? "_" + (column + 1) : "");
    }

    static String bare(String heading) {
        return UNIT.matcher(heading).replaceFirst("");
    }

    /** The unit in a heading's brackets, if there is one. */
    String unit(int column) {
        String rest = headings.get(column)
                .substring(bare(headings.get(column)).length())
                .strip();
        return rest.isEmpty() ? "" : rest.substring(1, rest.length() - 1).strip();
    }

    /** The column with this heading, name or number. */
    int find(String typed) {
        String wanted = typed.strip();
        List<String> names = IntStream.range(0, width()).mapToObj(this::name).toList();
        if (names.contains(wanted)) {
            return names.indexOf(wanted);
        }
        int[] alike = IntStream.range(0, width())
                .filter(column -> headings.get(column).equalsIgnoreCase(wanted)
                        || names.get(column).equalsIgnoreCase(wanted))
                .toArray();
        if (alike.length == 1) {
            return alike[0];
        }
        return wanted.matches("[1-9]\\d{0,5}") && Integer.parseInt(wanted) <= width()
                ? Integer.parseInt(wanted) - 1
                : Require.known("column", wanted, names);
    }

    /** The column's cells in the sample that are not missing. */
    List<String> present(int column) {
        return sample.stream()
                .map(row -> row.cell(column))
                .filter(cell -> !Numerals.isMissing(cell))
                .toList();
    }

    double[] numbers(int column) {
        return present(column).stream()
                .mapToDouble(Numerals::either)
                .filter(Double::isFinite)
                .toArray();
    }

    /** The same table with only some rows in the sample, if there are any such. */
    TableLayout keeping(Predicate<Row> test) {
        List<Row> kept = sample.stream().filter(test).toList();
        return kept.isEmpty() ? this : new TableLayout(headings, kept, numeric);
    }

    private static boolean holdsValues(List<Row> rows, int column) {
        return rows.stream()
                        .map(row -> row.cell(column))
                        .filter(cell -> !Numerals.isMissing(cell))
                        .limit(500)
                        .mapToInt(cell -> isValue(cell) ? 1 : -1)
                        .sum()
                > 0;
    }

    private static boolean startsData(List<Row> rows, int index, int[] columns) {
        Row row = rows.get(index);
        String lead = row.cell(columns[0]);
        // Columns that are named by their numbers, as data frames write them.
        List<String> filled =
                row.cells().stream().filter(cell -> !cell.isEmpty()).toList();
        boolean counts = index == 0
                && (row.cell(0).isEmpty() || filled.size() > 2)
                && IntStream.range(0, filled.size()).allMatch(i -> filled.get(i).equals(Integer.toString(i)))
                && rows.stream()
                        .skip(1)
                        .limit(3)
                        .allMatch(next -> row.cell(0).isEmpty() || !next.cell(1).matches("\\d+"));
        if (counts
                || row.cells().size() <= columns[Math.min(1, columns.length - 1)]
                || !(isValue(lead) || Numerals.isMissing(lead))) {
            return false;
        }
        return Arrays.stream(columns).anyMatch(column -> isValue(row.cell(column)))
                || Arrays.stream(columns)
                        .allMatch(column ->
                                !row.cell(column).isEmpty() && row.cell(column).matches("(?i)na|nan|n/a"));
    }
}
