package org.mora.cli.input;

import com.fasterxml.jackson.core.io.NumberInput;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Numbers and missing values, as they are spelled in tables. */
final class Numerals {
    /** A whole number of this many digits is below 2^53, and so exact as a double. */
    private static final int EXACT_DIGITS = 15;

    static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|NV\\b|NA\\b|[A-Z/0]{3,7}[!?])");

    private static final Set<String> MISSING = Set.of(
            "", "na", "n/a", "n.a.", "n.a", "nan", "-nan", "<na>", "nat", "null", "none", "nil", "nd", "n.d.",
            "missing", "no data", ".", "..", "...", "-", "--", "---", "–", "—", "?", "*", "\\n");
    private static final Pattern GROUPS_BY_COMMA = grouped(",", "\\.");
    private static final Pattern GROUPS_BY_POINT = grouped("\\.", ",");
    private static final double[] POWERS_OF_TEN =
            DoubleStream.iterate(1, power -> 10 * power).limit(23).toArray();

    private Numerals() {}

    static boolean isMissing(String text) {
        return MISSING.contains(text.toLowerCase(Locale.ROOT))
                || (text.startsWith("#") && SPREADSHEET_ERROR.matcher(text).matches());
    }

    /** Whether the text is a number with either decimal mark. */
    static boolean isNumber(String text) {
        return !Double.isNaN(either(text));
    }

    static double either(String text) {
        double value = parse(text, '.');
        return Double.isNaN(value) ? parse(text, ',') : value;
    }

    /** NaN unless the text is a number with this decimal mark. Thousands may be set apart. */
    static double parse(String text, char mark) {
        double value = plain(text.toCharArray(), 0, text.length(), mark);
        if (!Double.isNaN(value) || text.isEmpty() || Character.isLetter(text.charAt(0))) {
            return value;
        }
        // Normalising would turn a footnote's raised digit into an ordinary one.
        if (text.chars().anyMatch(c -> Character.getType(c) == Character.OTHER_NUMBER)) {
            return Double.NaN;
        }
        String tidy = Normalizer.normalize(text, Normalizer.Form.NFKC)
                .replace('−', '-')
                .replace('–', '-')
                .replace('D', 'e');
        if ((mark == '.' ? GROUPS_BY_COMMA : GROUPS_BY_POINT).matcher(tidy).matches()) {
            tidy = tidy.replaceAll(mark == '.' ? "[, '’]" : "[. '’]", "");
        }
        return plain(tidy.toCharArray(), 0, tidy.length(), mark);
    }

    /** The correctly rounded value of digits with an optional sign, decimal mark and exponent; else NaN. */
    static double plain(char[] text, int from, int to, char mark) {
        int first = from < to && (text[from] == '-' || text[from] == '+') ? from + 1 : from;
        int at = first;
        int point = -1;
        long whole = 0;
        for (; at < to; at++) {
            char c = text[at];
            if (c >= '0' && c <= '9') {
                whole = 10 * whole + (c - '0');
            } else if (c == mark && point < 0) {
                point = at;
            } else {
                break;
            }
        }
        int digits = at - first - (point < 0 ? 0 : 1);
        if (digits == 0 || (at < to && !isExponent(text, at, to))) {
            return Double.NaN;
        }
        if (at == to && digits <= EXACT_DIGITS) {
            // Both are exact, so the division rounds once.
            double size = whole / POWERS_OF_TEN[point < 0 ? 0 : to - point - 1];
            return text[from] == '-' ? -size : size;
        }
        if (point < 0 || mark == '.') {
            return NumberInput.parseDouble(text, from, to - from, true);
        }
        char[] copy = Arrays.copyOfRange(text, from, to);
        copy[point - from] = '.';
        return NumberInput.parseDouble(copy, true);
    }

    private static boolean isExponent(char[] text, int from, int to) {
        int first = from + 1 < to && (text[from + 1] == '-' || text[from + 1] == '+') ? from + 2 : from + 1;
        for (int at = first; at < to; at++) {
            if (text[at] < '0' || text[at] > '9') {
                return false;
            }
        }
        return first < to && (text[from] == 'e' || text[from] == 'E');
    }

    private static Pattern grouped(String group, String mark) {
        return Pattern.compile("[+-]?[1-9]\\d{0,2}([" + group + " '’])\\d{3}(\\1\\d{3})*(" + mark + "\\d*)?");
    }
}
