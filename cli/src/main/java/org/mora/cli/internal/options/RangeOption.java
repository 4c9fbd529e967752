package org.mora.cli.internal.options;

import java.util.OptionalInt;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Range;
import org.mora.solver.internal.Numbers;

/** A range as it was typed: name=lo:hi:n, where the name and the count may be missing. */
public record RangeOption(String name, double from, double to, OptionalInt count) {
    public static RangeOption parse(String text) {
        int equals = text.indexOf('=');
        String[] parts = text.substring(equals + 1).split(":", -1);
        if (parts.length < 2 || parts.length > 3) {
            throw new InvalidInputException("'" + text + "' is not a range. Write "
                    + (equals < 0 ? "" : text.substring(0, equals + 1)) + "lo:hi, or lo:hi:n for n points");
        }
        return new RangeOption(
                text.substring(0, Math.max(0, equals)).strip(),
                Values.number(parts[0]),
                Values.number(parts[1]),
                parts.length == 3 ? OptionalInt.of(points(parts[2])) : OptionalInt.empty());
    }

    private static int points(String text) {
        double count = Values.number(text);
        if (count != Math.rint(count)) {
            throw new InvalidInputException(
                    "the last part of lo:hi:n is the number of points, not a step, so it cannot be " + text);
        }
        return Values.count(text);
    }

    /** The range of a parameter, which the option must have named. */
    public Range named(String option, int defaultCount) {
        if (name.isEmpty()) {
            throw new InvalidInputException(option + " needs the name of what to vary, as in " + option + " tau="
                    + Numbers.show(from) + ":" + Numbers.show(to));
        }
        return as(name, defaultCount);
    }

    public Range as(String quantity, int defaultCount) {
        return new Range(quantity, from, to, count.orElse(from == to ? 1 : defaultCount));
    }
}
