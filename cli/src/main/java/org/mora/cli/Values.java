package org.mora.cli;

import java.util.List;
import java.util.regex.Pattern;
import org.mora.models.Models;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Model;

/** Reads the numbers in options. None depends on the locale, and none is ever NaN or infinite. */
final class Values {
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

    private Values() {}

    /** A decimal, or a constant formula in the model language, such as 1/7 or 2*pi. */
    static double number(String typed) {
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

    static int count(String text) {
        double value = number(text);
        if (value != Math.rint(value) || Math.abs(value) > Integer.MAX_VALUE) {
            throw new InvalidInputException("'" + text + "' is not a whole number up to " + Integer.MAX_VALUE);
        }
        return (int) value;
    }

    static long whole(String text) {
        try {
            return Long.parseLong(text.strip());
        } catch (NumberFormatException e) {
            throw new InvalidInputException("'" + text + "' is not a whole number of at most 18 digits");
        }
    }

    /** The parts of "a=1,b=max(2,3)". Only a comma before "name=" separates, so a decimal comma is not misread. */
    static List<String> assignments(String text) {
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
