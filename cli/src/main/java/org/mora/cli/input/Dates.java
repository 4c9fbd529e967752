package org.mora.cli.input;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Dates and times of day, as they are spelled in tables. */
final class Dates {
    private static final String CLOCK =
            "(\\d{1,2}):(\\d\\d)(?::(\\d\\d(?:[.,]\\d+)?))? ?([ap]m)? ?(z|utc|gmt|[+-]\\d\\d(?::?\\d\\d)?)?";
    private static final Pattern TIME_OF_DAY = Pattern.compile(CLOCK);
    private static final Pattern WITH_TIME = Pattern.compile("(.+?),?[t ]+(" + CLOCK + ")");
    private static final Pattern YEAR_FIRST =
            Pattern.compile("(\\d{4})(?:([-/.])(\\d\\d?)\\2(\\d\\d?)|[-/m](\\d\\d?)|[- ]?q([1-4]))");
    private static final Pattern YEAR_LAST =
            Pattern.compile("(\\d\\d?)([-/.])(?:(\\d\\d?)\\2(\\d{4}|\\d\\d)|(?<!\\.)(\\d{4}))");
    private static final Pattern WORDED = Pattern.compile(
            "(?:(\\d{4}|\\d\\d?)\\.?[- ])?([a-z]{3,9})\\.?(?:[- ](\\d\\d?),?(?=[- ]))?(?:[- ](\\d{4}|\\d\\d))?");
    private static final Pattern PACKED =
            Pattern.compile("((?:1[6-9]|20)\\d\\d)(0[1-9]|1[0-2])(0[1-9]|[12]\\d|3[01])?");
    private static final List<String> MONTHS = List.of(
            "january",
            "february",
            "march",
            "april",
            "may",
            "june",
            "july",
            "august",
            "september",
            "october",
            "november",
            "december");

    private Dates() {}

    static boolean isDate(String text) {
        return parse(text, true) != null || parse(text, false) != null;
    }

    static boolean isClock(String text) {
        return text.indexOf(':') > 0
                && TIME_OF_DAY.matcher(text.toLowerCase(Locale.ROOT)).matches();
    }

    /** 20240131 or 202401, which are also numbers. */
    static String unpack(String text) {
        Matcher parts = PACKED.matcher(text);
        return parts.matches()
                ? parts.group(1) + "-" + parts.group(2) + (parts.group(3) == null ? "" : "-" + parts.group(3))
                : text;
    }

    /** From 1 to 12, or 0 if the text is no month's name or abbreviation. */
    static int month(String text) {
        String word = text.toLowerCase(Locale.ROOT);
        return word.length() < 3
                ? 0
                : IntStream.range(0, 12)
                                .filter(i -> MONTHS.get(i).startsWith(word))
                                .findFirst()
                                .orElse(-1)
                        + 1;
    }

    /** The local date and time, or null. Dates with points always have the day first. */
    static @Nullable LocalDateTime parse(String typed, boolean dayFirst) {
        String text = typed.toLowerCase(Locale.ROOT);
        Matcher timed = WITH_TIME.matcher(text);
        boolean hasTime = text.indexOf(':') > 0 && timed.matches();
        try {
            LocalDate date = date(hasTime ? timed.group(1) : text, dayFirst);
            return date == null
                    ? null
                    : date.atTime(LocalTime.MIDNIGHT)
                            .plusNanos(hasTime ? Math.round(1e9 * seconds(timed.group(2))) : 0);
        } catch (DateTimeException e) {
            return null;
        }
    }

    /** The seconds since midnight, or NaN. */
    static double seconds(String text) {
        Matcher parts = TIME_OF_DAY.matcher(text.toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            return Double.NaN;
        }
        int hour = number(parts, 1);
        hour = parts.group(4) == null ? hour : hour % 12 + (parts.group(4).equals("pm") ? 12 : 0);
        return 3600.0 * hour
                + 60 * number(parts, 2)
                + (parts.group(3) == null
                        ? 0
                        : Double.parseDouble(parts.group(3).replace(',', '.')));
    }

    /** The seconds by which a stamp's zone is ahead of UTC; 0 if it names none. */
    static int offset(String text) {
        int sign = Math.max(text.lastIndexOf('+'), text.lastIndexOf('-'));
        int colon = text.indexOf(':');
        return colon > 0 && sign > colon ? ZoneOffset.of(text.substring(sign)).getTotalSeconds() : 0;
    }

    private static @Nullable LocalDate date(String text, boolean dayFirst) {
        Matcher parts = YEAR_FIRST.matcher(text);
        if (parts.matches()) {
            return parts.group(2) != null
                    ? LocalDate.of(number(parts, 1), number(parts, 3), number(parts, 4))
                    : LocalDate.of(
                            number(parts, 1), parts.group(5) != null ? number(parts, 5) : 3 * number(parts, 6) - 2, 1);
        }
        parts = YEAR_LAST.matcher(text);
        if (parts.matches()) {
            boolean day = dayFirst || parts.group(2).equals(".");
            return parts.group(5) != null
                    ? LocalDate.of(number(parts, 5), number(parts, 1), 1)
                    : LocalDate.of(year(parts.group(4)), number(parts, day ? 3 : 1), number(parts, day ? 1 : 3));
        }
        parts = WORDED.matcher(text);
        if (!parts.matches() || month(parts.group(2)) == 0) {
            return null;
        }
        String before = parts.group(1);
        String after = parts.group(4);
        if (before != null && before.length() == 4) {
            return LocalDate.of(year(before), month(parts.group(2)), after == null ? 1 : Integer.parseInt(after));
        }
        int day = before != null ? number(parts, 1) : parts.group(3) != null ? number(parts, 3) : 1;
        return after == null ? null : LocalDate.of(year(after), month(parts.group(2)), day);
    }

    /** Two digits stand for 1950 to 2049. */
    private static int year(String digits) {
        int year = Integer.parseInt(digits);
        return digits.length() > 2 ? year : year + (year < 50 ? 2000 : 1900);
    }

    private static int number(Matcher parts, int group) {
        return Integer.parseInt(parts.group(group));
    }
}
