package org.mora.models.internal.format.xpp;

import java.util.List;
import org.mora.models.internal.format.Place;

/**
 * One thing that an .ode file says.
 *
 * @param name what it defines; for an event, its sign
 * @param body its formula; for an event, its condition
 * @param parts a function's arguments; a table's count and ends; an event's targets and formulas in turn
 */
record Entry(Kind kind, Line name, Line body, List<Line> parts) {
    /** START gives only a starting value; PAST, written x(0)=, gives the history too; ARRAY_START is x[1..n](0)=. */
    enum Kind {
        COMMENT,
        PARAMETER,
        DERIVED,
        WIENER,
        EQUATION,
        FIXED,
        FUNCTION,
        FORMULA_TABLE,
        FILE_TABLE,
        AUX,
        START,
        PAST,
        ARRAY_START,
        EVENT
    }

    Entry(Kind kind, Line name, Line body) {
        this(kind, name, body, List.of());
    }

    Place place() {
        return name.place(0);
    }

    boolean declares() {
        return kind != Kind.COMMENT && kind.compareTo(Kind.FILE_TABLE) <= 0;
    }
}
