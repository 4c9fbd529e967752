package org.mora.models.internal.format.mora;

import org.mora.models.internal.format.Place;
import org.mora.solver.InvalidInputException;

/** A word, number or symbol, which ends before the offset {@code end}. */
record Token(Kind kind, String text, Place place, int end) {
    /** END closes a statement. */
    enum Kind {
        NAME,
        NUMBER,
        SYMBOL,
        END
    }

    InvalidInputException error(String message) {
        return place.error(message);
    }

    boolean is(String expected) {
        return text.equals(expected);
    }

    boolean touches(Token next) {
        return end == next.place.offset();
    }

    String shown() {
        return kind == Kind.END ? "the end of the line" : "'" + text + "'";
    }
}
