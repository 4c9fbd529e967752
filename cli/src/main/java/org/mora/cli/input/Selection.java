package org.mora.cli.input;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mora.solver.InvalidInputException;

/** The rows that --where picks, and the advice to use it when series are stacked. */
final class Selection {
    private record Condition(int column, String text, double number) {
        boolean holds(String cell) {
            return cell.equals(text) || (!Double.isNaN(number) && Numerals.either(cell) == number);
        }
    }

    private final TableLayout grid;
    private final List<Condition> conditions = new ArrayList<>();

    Selection(TableLayout grid, List<String> where) {
        this.grid = grid;
        for (String condition : where) {
            int sign = condition.indexOf('=', 1);
            if (sign < 0) {
                throw new InvalidInputException(
                        "--where " + Row.quote(condition) + " needs a column and a value, as in set=4");
            }
            String value = condition.substring(sign + 1).strip();
            conditions.add(new Condition(grid.find(condition.substring(0, sign)), value, Numerals.parse(value, '.')));
        }
    }

    Set<Integer> columns() {
        return conditions.stream().map(Condition::column).collect(Collectors.toSet());
    }

    boolean picks(RowTokenizer row) {
        return conditions.isEmpty() || picks(row::text);
    }

    boolean picks(IntFunction<String> cell) {
        return conditions.stream().allMatch(condition -> condition.holds(cell.apply(condition.column())));
    }

    InvalidInputException nothingPicked() {
        return new InvalidInputException("no row has "
                + conditions.stream()
                        .map(condition -> grid.name(condition.column()) + "=" + condition.text() + " ("
                                + values(condition.column(), "") + ")")
                        .collect(Collectors.joining(" and ")));
    }

    /** What to do about a row at which time restarts, judging by the column that best tells it from earlier rows. */
    String remedy(RowTokenizer row, List<Integer> timeColumns) {
        List<Row> picked = grid.keeping(kept -> picks(kept::cell)).sample();
        Row before = picked.stream()
                .filter(kept -> kept.line() < row.line())
                .reduce((a, b) -> b)
                .orElse(picked.get(0));
        ToIntFunction<Integer> runs = column -> (int) IntStream.range(1, picked.size())
                .filter(i ->
                        !picked.get(i).cell(column).equals(picked.get(i - 1).cell(column)))
                .count();
        ToIntFunction<Integer> kinds = column ->
                (int) picked.stream().map(kept -> kept.cell(column)).distinct().count();
        return IntStream.range(0, grid.width())
                .boxed()
                .filter(column ->
                        !timeColumns.contains(column) && !before.cell(column).equals(row.text(column)))
                .filter(column -> 3 * kinds.applyAsInt(column) <= picked.size())
                .min(Comparator.<Integer>comparingInt(column ->
                                runs.applyAsInt(column) < kinds.applyAsInt(column) ? 0 : grid.numeric()[column] ? 2 : 1)
                        .thenComparingInt(kinds))
                .map(column -> {
                    String condition = grid.name(column) + "=" + before.cell(column);
                    return "the file seems to hold several series; pick one with --where "
                            + (condition.matches("[\\w=.-]+") ? condition : "'" + condition + "'") + " ("
                            + values(column, row.text(column)) + ")";
                })
                .orElse(
                        "sort the rows and give each time once, name another column with --time, or pick one of several series with --where COLUMN=VALUE");
    }

    private String values(int column, String another) {
        List<String> values = Stream.concat(grid.present(column).stream(), Stream.of(another))
                .filter(value -> !value.isEmpty())
                .distinct()
                .limit(9)
                .map(Row::quote)
                .toList();
        return "its values include " + String.join(", ", values);
    }
}
