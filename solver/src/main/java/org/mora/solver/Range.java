package org.mora.solver;

import java.io.Serializable;
import java.util.Objects;
import org.mora.solver.internal.Numbers;

/** Equally spaced values of a named quantity, with both ends. */
public record Range(String name, double from, double to, int count) implements Serializable {
    public Range {
        if (!Double.isFinite(from) || !Double.isFinite(to) || !Double.isFinite(to - from)) {
            throw new InvalidInputException(
                    "the range of " + name + " needs finite ends, but has " + from + " and " + to);
        }
        if (count < 1 || (count == 1 && from != to)) {
            throw new InvalidInputException("the range of " + name + " has " + count
                    + " points; it needs at least 2, or 1 if both ends are the same");
        }
    }

    public double value(int index) {
        Objects.checkIndex(index, count);
        if (index == 0 || index == count - 1) {
            return index == 0 ? from : to;
        }
        return Numbers.tidy(from + (to - from) * index / (count - 1), Math.max(Math.abs(from), Math.abs(to)));
    }
}
