package org.mora.solver.internal.system;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Require;

/** Reads a comparison of one variable with a number, which needs no model language. */
final class PlainCondition {
    private static final Pattern COMPARISON =
            Pattern.compile("([^<>=!]++)(<=?|>=?|==?)\\s*+([-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?)");

    private PlainCondition() {}

    static Condition parse(String text, List<String> variables) {
        Matcher parts = COMPARISON.matcher(text.strip());
        if (!parts.matches()) {
            throw new InvalidInputException("the condition '" + text + "' cannot be read. In a model made of lambdas,"
                    + " a condition compares one variable with a number, by <, <=, >, >= or =, as in: "
                    + variables.get(0) + " < 0.5");
        }
        int variable = Require.known("variable", parts.group(1).strip(), variables);
        String symbol = parts.group(2);
        double threshold = Require.finite("the number in '" + text + "'", Double.parseDouble(parts.group(3)));
        boolean crossing = symbol.startsWith("=");
        double sign = symbol.startsWith("<") ? -1 : 1;
        double atThreshold = !crossing && symbol.endsWith("=") ? Double.MIN_NORMAL : 0;
        Kernel level = (t, x, past, out) -> out[0] = sign * (x[variable] - threshold) + atThreshold;
        return new Condition(crossing, settings -> level);
    }
}
