package org.mora.solver.internal;

import java.util.List;
import org.mora.solver.InvalidInputException;

/** Checks on options, with messages for users. */
public final class Require {
    private Require() {}

    public static double finite(String what, double value) {
        if (!Double.isFinite(value)) {
            throw new InvalidInputException(what + " must be a finite number, but is " + value);
        }
        return value;
    }

    public static double positive(String what, double value) {
        if (finite(what, value) <= 0) {
            throw new InvalidInputException(what + " must be above zero, but is " + Numbers.show(value));
        }
        return value;
    }

    public static double between(String what, double value, double lowest, double highest) {
        if (!(value >= lowest && value <= highest)) {
            throw new InvalidInputException(what + " must be from " + Numbers.show(lowest) + " to "
                    + Numbers.show(highest) + ", but is " + Numbers.show(value));
        }
        return value;
    }

    public static int atLeast(String what, int value, int least) {
        if (value < least) {
            throw new InvalidInputException(what + " must be at least " + least + ", but is " + value);
        }
        return value;
    }

    /** The position of a name in a list. */
    public static int known(String what, String name, List<String> names) {
        int index = names.indexOf(name);
        if (index < 0) {
            throw new InvalidInputException("there is no " + what + " '" + name + "'. " + Spelling.hint(name, names));
        }
        return index;
    }
}
