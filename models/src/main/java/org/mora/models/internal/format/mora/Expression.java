package org.mora.models.internal.format.mora;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.mora.models.internal.format.Place;
import org.mora.solver.InvalidInputException;

/**
 * A formula as it was written. Sums and products hold all their terms, so only brackets make the tree deep.
 *
 * @param text the number, the name or the comparison's symbol
 */
public record Expression(Kind kind, String text, List<Expression> parts, Place place) {
    /** RATE is x' or x'(time). RECIPROCAL marks a divisor in a product. */
    public enum Kind {
        NUMBER,
        NAME,
        CALL,
        RATE,
        SUM,
        NEGATIVE,
        PRODUCT,
        RECIPROCAL,
        POWER,
        COMPARISON,
        AND,
        OR,
        NOT
    }

    public InvalidInputException error(String message) {
        return place.error(message);
    }

    public Expression part(int index) {
        return parts.get(index);
    }

    /** Adds the names that this formula takes from outside itself. */
    public void collectNames(Collection<String> names) {
        if (kind == Kind.CALL && text.equals("integral") && parts.size() == 4) {
            Set<String> inside = new LinkedHashSet<>();
            part(3).collectNames(inside);
            inside.remove(part(0).text());
            names.addAll(inside);
            part(1).collectNames(names);
            part(2).collectNames(names);
            return;
        }
        if (kind == Kind.NAME || kind == Kind.CALL) {
            names.add(text);
        }
        for (Expression part : parts) {
            part.collectNames(names);
        }
    }
}
