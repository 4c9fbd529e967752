package org.mora.cli.input;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Where a row's time is: in one column of numbers or dates, spread over several, or nowhere. */
final class TimeColumn {
    /** Steps this near the usual one count as equal: months differ by a tenth. */
    private static final double STEP_SPREAD = 0.15;

    /** The share of steps that must be so; the others are gaps, or restarts of stacked series. */
    private static final double STEADY_SHARE = 0.85;

    /** The steps of a counter differ only by the rounding of printed decimals. */
    private static final double COUNTER_TOLERANCE = 1e-6;

    /** Over a year of values such as 202401 is not chance. */
    private static final int FEWEST_PACKED_DATES = 13;

    private static final String MONTH = "month|mon|mo|monat|mois|mes";
    private static final Pattern YEAR = Pattern.compile("years?|yr|jahr|ann[ée]e|año|ano|anno|jaar|år");
    private static final Pattern CERTAIN = Pattern.compile(
            YEAR.pattern() + "|time|date|datetime|date[ _]time|timestamp|zeit|datum|temps|tiempo|fecha");
    private static final Pattern LIKELY = Pattern.compile(
            "t|(day|week|month|hour|minute|second|generation|step)s?|gen|doy|tag|monat|jour|(time|date|year|t)[ _.].*|.*[ _.](time|date|year)");

    private final List<Integer> columns;
    private final Function<IntFunction<String>, String> stamp;
    private final @Nullable DateScale dates;
    private final @Nullable NumberColumn numbers;
    private final String unit;

    private TimeColumn(
            List<Integer> columns,
            Function<IntFunction<String>, String> stamp,
            @Nullable DateScale dates,
            @Nullable NumberColumn numbers,
            String unit) {
        this.columns = columns;
        this.stamp = stamp;
        this.dates = dates;
        this.numbers = numbers;
        this.unit = unit;
    }

    static boolean isTimeName(String heading) {
        return CERTAIN.matcher(key(heading)).matches()
                || LIKELY.matcher(key(heading)).matches();
    }

    /** Whether the values move one way, or nearly always by the same step, as stacked series do. */
    static boolean runsLikeTime(double[] values) {
        if (values.length < 4) {
            return false;
        }
        double[] steps = IntStream.range(1, values.length)
                .mapToDouble(i -> values[i] - values[i - 1])
                .sorted()
                .toArray();
        double usual = steps[steps.length / 2];
        return steps[0] > 0
                || steps[steps.length - 1] < 0
                || Arrays.stream(steps)
                                .filter(step -> Math.abs(step - usual) < STEP_SPREAD * Math.abs(usual))
                                .count()
                        >= STEADY_SHARE * steps.length;
    }

    /** Whether a column without a real heading numbers the rows. */
    static boolean isRowNames(TableLayout grid, int column) {
        boolean headed = grid.headings().stream().anyMatch(heading -> !heading.isEmpty());
        return column == 0
                && headed
                && key(grid.headings().get(0))
                        .matches("|x|\\.\\.\\.1|unnamed: 0|row[ ._]?(names?)?|index|id|no\\.?|nr\\.?")
                && grid.present(0).stream().limit(100).allMatch(cell -> cell.matches("\\d+"))
                && runsLikeTime(grid.numbers(0));
    }

    /** The columns in {@code others} are known to be something else. */
    static TimeColumn of(
            TableLayout grid, ReadOptions options, Set<Integer> others, char separator, List<String> notes) {
        int column = options.time().equals("none")
                ? -1
                : options.time().isEmpty() ? guess(grid, others, notes) : grid.find(options.time());
        if (column < 0) {
            return new TimeColumn(List.of(), cell -> "", null, null, "");
        }
        int month = named(grid, MONTH, others);
        int day = named(grid, "day|tag|jour|d[ií]a", others);
        if (options.time().isEmpty()
                && month >= 0
                && YEAR.matcher(key(grid.headings().get(column))).matches()
                && !runsLikeTime(grid.numbers(column))) {
            return dated(grid, day < 0 ? List.of(column, month) : List.of(column, month, day), options, notes, cell -> {
                int named = Dates.month(cell.apply(month));
                return cell.apply(column) + "-" + (named > 0 ? Integer.toString(named) : cell.apply(month))
                        + (day < 0 ? "" : "-" + cell.apply(day));
            });
        }
        if (mostly(grid, column, Dates::isDate)) {
            return column + 1 < grid.width() && mostly(grid, column + 1, Dates::isClock)
                    ? dated(
                            grid,
                            List.of(column, column + 1),
                            options,
                            notes,
                            cell -> cell.apply(column) + " " + cell.apply(column + 1))
                    : dated(grid, List.of(column), options, notes, cell -> cell.apply(column));
        }
        if (mostly(grid, column, Dates::isClock)) {
            return dated(grid, List.of(column), options, notes, cell -> "2000-01-01 " + cell.apply(column));
        }
        List<String> present = grid.present(column);
        if (!present.isEmpty()
                && present.stream().noneMatch(cell -> Dates.unpack(cell).equals(cell) && Numerals.isNumber(cell))
                && grid.numeric()[column]
                && (present.size() >= FEWEST_PACKED_DATES
                        || key(grid.headings().get(column)).matches("date|month"))) {
            return dated(grid, List.of(column), options, notes, cell -> Dates.unpack(cell.apply(column)));
        }
        String name = key(grid.headings().get(column));
        String unit = !grid.unit(column).isEmpty()
                ? grid.unit(column)
                : YEAR.matcher(name).matches() ? "years" : name;
        unit = unit.matches("(?i)(year|month|week|day|hour|minute|second|generation)s?")
                ? unit.toLowerCase(Locale.ROOT).replaceFirst("s?$", "s")
                : grid.unit(column);
        return new TimeColumn(
                List.of(column),
                cell -> cell.apply(column),
                null,
                NumberColumn.of(grid, column, options, separator, notes),
                unit);
    }

    /** Empty if the rows are counted instead. */
    List<Integer> columns() {
        return columns;
    }

    String unit() {
        return unit;
    }

    String text(RowTokenizer row) {
        return stamp.apply(row::text);
    }

    /** NaN if the row has no readable time. */
    double read(RowTokenizer row) {
        return numbers != null
                ? numbers.peek(row)
                : Objects.requireNonNull(dates).time(text(row));
    }

    boolean isMissing(RowTokenizer row) {
        return columns.stream().anyMatch(column -> Numerals.isMissing(row.text(column)));
    }

    private static TimeColumn dated(
            TableLayout grid,
            List<Integer> columns,
            ReadOptions options,
            List<String> notes,
            Function<IntFunction<String>, String> stamp) {
        DateScale scale = DateScale.of(
                grid.sample().stream().map(row -> stamp.apply(row::cell)).toList(),
                grid.sample().get(0).line(),
                options.dates(),
                notes);
        return new TimeColumn(columns, stamp, scale, null, scale.unit());
    }

    private static int guess(TableLayout grid, Set<Integer> others, List<String> notes) {
        int[] free = IntStream.range(0, grid.width())
                .filter(column ->
                        !others.contains(column) && !grid.present(column).isEmpty())
                .toArray();
        IntPredicate runs = column -> runsLikeTime(grid.numbers(column));
        IntPredicate certain =
                column -> CERTAIN.matcher(key(grid.headings().get(column))).matches();
        List<IntPredicate> byName = List.of(
                column -> mostly(grid, column, Dates::isDate),
                column -> mostly(grid, column, Dates::isClock),
                certain.and(runs),
                column -> YEAR.matcher(key(grid.headings().get(column))).matches() && named(grid, MONTH, others) >= 0,
                column -> isTimeName(grid.headings().get(column))
                        && runs.test(column)
                        && (Arrays.stream(free).noneMatch(certain) || isOneWay(grid.numbers(column))),
                certain,
                column -> isTimeName(grid.headings().get(column))
                        && column == free[0]
                        && free.length > 1
                        && !grid.headings().get(column).matches("T\\b.*"));
        for (IntPredicate rule : byName) {
            int[] found = Arrays.stream(free).filter(rule).toArray();
            if (found.length > 0) {
                return found[0];
            }
        }
        int[] numeric =
                Arrays.stream(free).filter(column -> grid.numeric()[column]).toArray();
        int[] real = Arrays.stream(numeric)
                .filter(column -> !isRowNames(grid, column))
                .toArray();
        int found = Arrays.stream(real)
                .filter(column ->
                        real.length > 1 && runs.test(column) && (column == real[0] || isCounter(grid.numbers(column))))
                .findFirst()
                .orElse(real.length < numeric.length && real.length > 0 ? 0 : -1);
        if (found >= 0) {
            notes.add("column " + Row.quote(grid.name(found))
                    + " is taken as the time, since it runs steadily; --time names another, or none");
        }
        return found;
    }

    /** Whether the values rise or fall by one and the same step. */
    static boolean isCounter(double[] values) {
        return values.length > 3
                && values[1] != values[0]
                && IntStream.range(2, values.length)
                        .allMatch(i -> Math.abs(values[i] - values[i - 1] - (values[1] - values[0]))
                                < COUNTER_TOLERANCE * Math.abs(values[1] - values[0]));
    }

    private static boolean isOneWay(double[] values) {
        return IntStream.range(2, values.length)
                .allMatch(i -> (values[i] - values[i - 1]) * (values[1] - values[0]) > 0);
    }

    private static int named(TableLayout grid, String pattern, Set<Integer> others) {
        return IntStream.range(0, grid.width())
                .filter(column -> !others.contains(column)
                        && key(grid.headings().get(column)).matches(pattern))
                .findFirst()
                .orElse(-1);
    }

    static boolean mostly(TableLayout grid, int column, Predicate<String> test) {
        return grid.present(column).stream()
                        .limit(50)
                        .mapToInt(cell -> test.test(cell) ? 1 : -1)
                        .sum()
                > 0;
    }

    private static String key(String heading) {
        return TableLayout.bare(heading).toLowerCase(Locale.ROOT);
    }
}
