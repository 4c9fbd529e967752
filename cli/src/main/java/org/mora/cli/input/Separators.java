package org.mora.cli.input;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mora.solver.InvalidInputException;

/** Works out what separates the cells of a table. */
final class Separators {
    /** The share of rows that a separator must split; titles, footers and gaps make up the rest. */
    private static final double MOST_ROWS = 0.6;

    /** The share of rows that must look like 12,5 before a comma is in doubt. */
    private static final double NEARLY_ALL_ROWS = 0.9;

    private static final int SAMPLE_ROWS = 200;
    private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=([^\\r\\n])\"?[\\r\\n]");
    private static final Pattern TWO_WHOLES = Pattern.compile("[+-]?\\d+(,\\d+([eE][+-]?\\d+)?)?");

    private Separators() {}

    static char of(String head, String decimal) {
        Matcher declared = DECLARED.matcher(head);
        if (declared.lookingAt()) {
            return declared.group(1).charAt(0);
        }
        List<Row> byBlanks = body(head, RowTokenizer.BLANKS);
        // These never occur within a number, so where most rows have one it is the separator.
        for (char separator : new char[] {'\t', ';', '|'}) {
            List<Row> rows = body(head, separator);
            boolean aligned = separator == '\t' && !isRegular(rows) && isRegular(byBlanks) && valueShare(byBlanks) == 1;
            if (share(rows, row -> row.cells().size() > 1 && !row.cell(0).matches(".*\\d[,;]")) >= MOST_ROWS
                    && valueShare(rows) > 0
                    && !aligned
                    && (separator != '\t' || valueShare(byBlanks) < 1 || valueShare(rows) == 1)) {
                return separator;
            }
        }
        List<Row> byComma = body(head, ',');
        List<Row> lines = body(head, RowTokenizer.NONE);
        if (share(byComma, row -> row.cells().size() > 1) > 0
                && share(lines, row -> TWO_WHOLES.matcher(row.cell(0)).matches() || Numerals.isMissing(row.cell(0)))
                        >= NEARLY_ALL_ROWS) {
            return isOneColumn(head, byComma, decimal) ? RowTokenizer.NONE : ',';
        }
        double comma = share(byComma, row -> row.cells().size() > 1) >= MOST_ROWS ? valueShare(byComma) : 0;
        if (comma > 0 && comma >= valueShare(byBlanks)) {
            return ',';
        }
        return valueShare(lines) >= valueShare(byBlanks) ? RowTokenizer.NONE : RowTokenizer.BLANKS;
    }

    /** Lines such as 12,5 are two whole numbers, or one with a decimal comma. */
    private static boolean isOneColumn(String head, List<Row> body, String decimal) {
        List<Row> rows = RowTokenizer.rows(head, ',', SAMPLE_ROWS).stream()
                .filter(row ->
                        !row.comment() || row.cells().size() != 1 || row.cell(0).contains(","))
                .toList();
        boolean named =
                rows.stream().anyMatch(row -> row.comment() || (row.width() == 2 && !Numerals.isNumber(row.cell(1))));
        if (named || decimal.equals("point")) {
            return false;
        }
        if (decimal.equals("comma")) {
            return true;
        }
        double[] firsts = body.stream()
                .filter(row -> row.cells().size() > 1)
                .mapToDouble(row -> Numerals.either(row.cell(0)))
                .toArray();
        if (firsts.length >= NEARLY_ALL_ROWS * body.size() && TimeColumn.runsLikeTime(firsts)) {
            return false;
        }
        if (rows.get(0).width() == 1 && !Numerals.isNumber(rows.get(0).cell(0))) {
            return true;
        }
        Row example =
                body.stream().filter(row -> row.cells().size() > 1).findFirst().orElseThrow();
        throw new InvalidInputException(
                "line " + example.line() + ": " + Row.quote(String.join(",", example.cells()))
                        + " may be two numbers, or one with a decimal comma; say which with --decimal point or --decimal comma");
    }

    /** The later rows that have a digit, which leaves out titles and headers. */
    private static List<Row> body(String head, char separator) {
        List<Row> rows = RowTokenizer.rows(head, separator, SAMPLE_ROWS).stream()
                .filter(row -> !row.comment()
                        && row.cells().stream().anyMatch(cell -> cell.chars().anyMatch(Character::isDigit)))
                .toList();
        return rows.subList(rows.size() / 3, rows.size());
    }

    private static boolean isRegular(List<Row> rows) {
        return rows.stream().map(row -> row.cells().size()).distinct().count() == 1;
    }

    private static double share(List<Row> rows, Predicate<Row> test) {
        return rows.stream().filter(test).count() / Math.max(1.0, rows.size());
    }

    /** The share of numbers and dates among the cells that are not missing. */
    private static double valueShare(List<Row> rows) {
        return rows.stream()
                .flatMap(row -> row.cells().stream())
                .filter(cell -> !Numerals.isMissing(cell))
                .mapToInt(cell -> TableLayout.isValue(cell) ? 1 : 0)
                .average()
                .orElse(0);
    }
}
