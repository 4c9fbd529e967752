package org.mora.cli.internal.options;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mora.models.Models;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Model;
import org.mora.solver.internal.Require;

/** Reads the numbers in options. None depends on the locale, and none is ever NaN or infinite. */
public final class Values {
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

    private Values() {}

    /** A decimal, or a constant formula in the model language, such as 1/7 or 2*pi. */
    public static double number(String typed) {
        String text = typed.strip();
        double value = DECIMAL.matcher(text).matches() ? Double.parseDouble(text) : formula(text);
        if (!Double.isFinite(value)) {
            throw new InvalidInputException("'" + typed + "' is not a finite number. "
                    + (text.contains(",")
                            ? "Write decimals with a point, and thousands with no separator"
                            : "Write one such as 0.5, 1e-3 or 2*pi"));
        }
        return value;
    }

    /** A share, as 5% or 0.05. */
    public static double share(String typed) {
        String text = typed.strip();
        return text.endsWith("%") ? number(text.substring(0, text.length() - 1)) / 100 : number(text);
    }

    public static int count(String text) {
        double value = number(text);
        if (value != Math.rint(value) || Math.abs(value) > Integer.MAX_VALUE) {
            throw new InvalidInputException("'" + text + "' is not a whole number up to " + Integer.MAX_VALUE);
        }
        return (int) value;
    }

    public static long whole(String text) {
        try {
            return Long.parseLong(text.strip());
        } catch (NumberFormatException e) {
            throw new InvalidInputException("'" + text + "' is not a whole number of at most 18 digits");
        }
    }

    /** The constant whose {@link #spelling} is this word. */
    static <E extends Enum<E>> E constant(String what, String word, E[] choices) {
        return choices[
                Require.known(
                        what,
                        word,
                        Stream.of(choices)
                                .map(choice -> spelling(choice.name()))
                                .toList())];
    }

    /** A constant's name as it is typed: LOMB_SCARGLE is lomb-scargle. */
    static String spelling(String name) {
        return name.toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The parts of every use of an option that may be repeated. */
    public static List<String> assignments(List<String> texts) {
        return texts.stream().flatMap(text -> assignments(text).stream()).toList();
    }

    /** The parts of "a=1,b=max(2,3)". Only a comma before "name=" separates, so a decimal comma is not misread. */
    public static List<String> assignments(String text) {
        return List.of(text.split(",(?=\\s*[\\p{L}_][\\p{L}\\p{N}_]*\\s*=(?!=))", -1));
    }

    private static double formula(String text) {
        try {
            Model constant = Models.source("option", "param value_ = 0\nstate x_ = 0\nx_' = value_")
                    .set("value_=".concat(text))
                    .model();
            return constant.parameters().getOrDefault("value_", Double.NaN);
        } catch (InvalidInputException e) {
            return Double.NaN;
        }
    }
}
