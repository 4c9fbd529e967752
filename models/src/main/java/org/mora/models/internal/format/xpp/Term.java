package org.mora.models.internal.format.xpp;

import java.util.List;
import org.mora.models.internal.format.Place;

/**
 * A formula of an .ode file.
 *
 * @param text a number, or a name in lower case; for a chain, "()" if it is in brackets and otherwise empty
 * @param operators those between the parts of a chain, which is worked out from the left
 */
record Term(Kind kind, String text, List<Term> parts, List<String> operators, Place place) {
    static final String INDEX = "i'";

    /** A sign is a call of "-"; the parts of "if" and "sum" are the contents of their brackets. */
    enum Kind {
        NUMBER,
        NAME,
        CALL,
        CHAIN
    }

    Term part(int index) {
        return parts.get(index);
    }
}
