package org.mora.cli.input;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Numbers;

/** Reads one column of numbers: it knows their decimal mark, and watches for codes that stand for missing values. */
final class NumberColumn {
    private static final Pattern CODE = Pattern.compile("-1|-9|-9{2,}(\\.9+)?|9{3,}(\\.9+)?|-32768");

    private final String name;
    private final int column;
    private final char mark;
    private final List<String> missingTexts;
    private final double[] missingNumbers;
    private double lowest = Double.POSITIVE_INFINITY;
    private double highest = Double.NEGATIVE_INFINITY;

    /** Values that look like codes and were outside the range of the others, with their first lines. */
    private final Map<Double, Long> suspects = new LinkedHashMap<>();

    private NumberColumn(String name, int column, char mark, List<String> missing) {
        this.name = name;
        this.column = column;
        this.mark = mark;
        missingTexts = missing;
        missingNumbers = missing.stream()
                .mapToDouble(Numerals::either)
                .filter(Double::isFinite)
                .toArray();
    }

    static NumberColumn of(TableLayout grid, int column, ReadOptions options, char separator, List<String> notes) {
        char mark = options.decimal().isEmpty()
                ? mark(grid, column, separator, notes)
                : options.decimal().equals("comma") ? ',' : '.';
        return new NumberColumn(grid.name(column), column, mark, options.missing());
    }

    int column() {
        return column;
    }

    /** The number in the row, or NaN if there is none. */
    double peek(RowTokenizer row) {
        double value = row.plainNumber(column, mark);
        return Double.isNaN(value) ? Numerals.parse(row.text(column), mark) : value;
    }

    /** The number in the row, or NaN if it is missing. Anything else is refused. */
    double read(RowTokenizer row) {
        double value = peek(row);
        for (double code : missingNumbers) {
            if (value == code) {
                return Double.NaN;
            }
        }
        if (value >= lowest && value <= highest) {
            return value;
        }
        if (!Double.isFinite(value)) {
            requireMissing(row);
            return Double.NaN;
        }
        if (isCode(value)) {
            suspects.putIfAbsent(value, row.line());
        } else {
            lowest = Math.min(lowest, value);
            highest = Math.max(highest, value);
        }
        return value;
    }

    boolean isMissing(RowTokenizer row) {
        return Numerals.isMissing(row.text(column)) || missingTexts.contains(row.text(column));
    }

    /** Refuses a row of nines far from all other values, unless the user has said what is missing. */
    void checkCodes(List<String> notes) {
        suspects.forEach((code, line) -> {
            String text = Numbers.show(code, 12);
            boolean weak = code > -10 && code < 0;
            boolean apart = weak ? lowest >= 0 && highest > 1 : code < 0 ? lowest > code / 2 : highest < code / 3;
            if (!apart || lowest > highest || !missingTexts.isEmpty()) {
                return;
            }
            String doubt = "line " + line + ": " + text + " in column " + Row.quote(name)
                    + " may be a code for a missing value, since the others run from " + Numbers.show(lowest) + " to "
                    + Numbers.show(highest);
            if (!weak) {
                throw new InvalidInputException(doubt + "; say --missing=" + text + " if it is, or --missing none");
            }
            notes.add(doubt + "; it is used as a number unless you say --missing=" + text);
        });
    }

    private static boolean isCode(double value) {
        // Most new extremes fail this quick test, which matters in a series that only rises.
        long whole = (long) Math.abs(value);
        return (value == -1 || value == -9 || value == -32768 || whole % 100 == 99)
                && CODE.matcher(Numbers.show(value, 12)).matches();
    }

    private void requireMissing(RowTokenizer row) {
        String text = row.text(column);
        if (isMissing(row)) {
            return;
        }
        throw new InvalidInputException("line " + row.line() + ": " + Row.quote(text) + " in column " + Row.quote(name)
                + (Double.isFinite(Numerals.either(text))
                        ? " does not have the decimal " + (mark == '.' ? "point" : "comma")
                                + " of the rows before; correct it, or set --decimal"
                        : " is not a finite number; correct it, or name it with --missing if it stands for no value"));
    }

    /** The column's own numbers decide, then those of the other columns. Only "1,234" and "1.234" are in doubt. */
    private static char mark(TableLayout grid, int column, char separator, List<String> notes) {
        int own = evidence(grid.present(column));
        if (own != 0) {
            return own > 0 ? '.' : ',';
        }
        int others = IntStream.range(0, grid.width())
                .filter(other -> grid.numeric()[other])
                .map(other -> evidence(grid.present(other)))
                .sum();
        Row doubtful = grid.sample().stream()
                .filter(row ->
                        Numerals.isNumber(row.cell(column)) && row.cell(column).matches(".*[.,].*"))
                .findFirst()
                .orElse(null);
        if (doubtful == null) {
            return others < 0 ? ',' : '.';
        }
        String text = doubtful.cell(column);
        boolean comma = text.contains(",");
        // With a fixed three decimals every number has them, but thousands leave small numbers bare.
        boolean bare = grid.present(column).stream().anyMatch(cell -> cell.matches("-?[1-9]\\d{0,2}"));
        if (others == 0 && (comma || separator == ';' || (bare && separator != ','))) {
            throw new InvalidInputException("line " + doubtful.line() + ": the " + (comma ? "comma" : "point") + " of "
                    + Row.quote(text) + " in column " + Row.quote(grid.name(column))
                    + " may mark decimals or thousands; name the decimal mark with --decimal point or --decimal comma");
        }
        if (comma != (others < 0)) {
            notes.add("in column " + Row.quote(grid.name(column)) + ", " + Row.quote(text)
                    + " is read as thousands, since other columns have a decimal " + (comma ? "point" : "comma"));
        }
        return others < 0 ? ',' : '.';
    }

    /** 1 if more numbers can be read only with a decimal point than only with a comma, −1 if fewer, else 0. */
    private static int evidence(List<String> cells) {
        return Integer.signum(cells.stream()
                .filter(cell -> cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0)
                .mapToInt(cell -> Boolean.compare(
                        Double.isNaN(Numerals.parse(cell, ',')), Double.isNaN(Numerals.parse(cell, '.'))))
                .filter(vote -> vote != 0)
                .limit(100)
                .sum());
    }
}
