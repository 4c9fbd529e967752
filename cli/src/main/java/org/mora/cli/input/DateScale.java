package org.mora.cli.input;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.mora.solver.InvalidInputException;

/** Turns dates into numbers, in a unit in which a regular series is even: months and years differ in length. */
final class DateScale {
    /** In seconds: February, less a day for changes of the clock. */
    private static final long SHORTEST_MONTH = 27 * 86_400L;

    /** In seconds: daily readings may be taken some hours early. */
    private static final long SHORTEST_DAY = 20 * 3600;

    private enum Unit {
        YEARS(0),
        MONTHS(0),
        DAYS(86_400),
        HOURS(3600),
        SECONDS(1);

        private final double seconds;

        Unit(double seconds) {
            this.seconds = seconds;
        }
    }

    private final boolean dayFirst;
    private final Unit unit;
    private final LocalDateTime origin;

    private DateScale(List<String> sample, boolean dayFirst) {
        this.dayFirst = dayFirst;
        List<LocalDateTime> dates = sample.stream()
                .map(text -> Dates.parse(text, dayFirst))
                .filter(Objects::nonNull)
                .distinct()
                .sorted()
                .toList();
        origin = dates.isEmpty() ? LocalDateTime.of(2000, 1, 1, 0, 0) : dates.get(0);
        unit = unit(dates);
    }

    /** The scale for a column that starts with these dates, in this line. The order is "dmy", "mdy" or empty. */
    static DateScale of(List<String> sample, long line, String order, List<String> notes) {
        if (!order.isEmpty()) {
            return new DateScale(sample, order.equals("dmy"));
        }
        String open = null;
        for (String text : sample) {
            LocalDateTime dayFirst = Dates.parse(text, true);
            LocalDateTime monthFirst = Dates.parse(text, false);
            if ((dayFirst == null) != (monthFirst == null)) {
                return new DateScale(sample, dayFirst != null);
            }
            open = open == null && !Objects.equals(dayFirst, monthFirst) ? text : open;
        }
        DateScale one = new DateScale(sample, true);
        if (open == null) {
            return one;
        }
        DateScale other = new DateScale(sample, false);
        if (one.unit == Unit.YEARS && other.unit == Unit.YEARS) {
            return one;
        }
        // Over several years, the other reading would be a few days of one month in each.
        if ((one.unit == Unit.MONTHS) != (other.unit == Unit.MONTHS)
                && sample.stream().distinct().count() > 12) {
            notes.add("dates such as " + Row.quote(open) + " are read with the "
                    + (one.unit == Unit.MONTHS ? "day" : "month")
                    + " first, which makes them monthly; --dates sets the order");
            return one.unit == Unit.MONTHS ? one : other;
        }
        throw new InvalidInputException(
                "line " + line + " and on: the date " + Row.quote(open)
                        + " may have the day or the month first, and no other settles it; say which with --dates dmy or --dates mdy");
    }

    String unit() {
        return unit.name().toLowerCase(Locale.ROOT);
    }

    /** The time since the earliest date of the sample, or NaN if the text is no date. */
    double time(String text) {
        LocalDateTime date = Dates.parse(text, dayFirst);
        if (date == null) {
            return Double.NaN;
        }
        if (unit.seconds == 0) {
            return months(origin, date) / (unit == Unit.YEARS ? 12.0 : 1);
        }
        try {
            Duration since = Duration.between(origin, date).minusSeconds(Dates.offset(text));
            return (since.getSeconds() + since.getNano() / 1e9) / unit.seconds;
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }

    private static Unit unit(List<LocalDateTime> dates) {
        if (dates.size() < 2) {
            return Unit.DAYS;
        }
        long[] steps = IntStream.range(1, dates.size())
                .mapToLong(i -> Duration.between(dates.get(i - 1), dates.get(i)).toSeconds())
                .sorted()
                .toArray();
        var days = dates.stream().mapToInt(LocalDateTime::getDayOfMonth).summaryStatistics();
        // The first, the middle and the last of a month each vary by up to three days.
        if (steps[0] >= SHORTEST_MONTH && days.getMax() - days.getMin() <= 3) {
            return dates.stream()
                            .allMatch(date -> date.getMonth() == dates.get(0).getMonth())
                    ? Unit.YEARS
                    : Unit.MONTHS;
        }
        long usual = steps[steps.length / 2];
        return usual >= SHORTEST_DAY ? Unit.DAYS : usual >= 60 ? Unit.HOURS : Unit.SECONDS;
    }

    private static int months(LocalDateTime from, LocalDateTime to) {
        return 12 * (to.getYear() - from.getYear()) + to.getMonthValue() - from.getMonthValue();
    }
}
