package org.mora.models.internal.meaning;

import java.util.ArrayList;
import java.util.List;
import org.mora.models.internal.format.mora.Statement;

/**
 * What a user changes in a model without editing its text.
 *
 * @param added new parameters
 * @param replaced new formulas for parameters and starting values; the last for a name holds
 */
public record Changes(List<Statement.Assignment> added, List<Statement.Assignment> replaced) {
    public static final Changes NONE = new Changes(List.of(), List.of());

    public Changes adding(Statement.Assignment parameter) {
        return new Changes(appended(added, parameter), replaced);
    }

    public Changes replacing(Statement.Assignment formula) {
        return new Changes(added, appended(replaced, formula));
    }

    private static List<Statement.Assignment> appended(List<Statement.Assignment> list, Statement.Assignment last) {
        List<Statement.Assignment> longer = new ArrayList<>(list);
        longer.add(last);
        return List.copyOf(longer);
    }
}
