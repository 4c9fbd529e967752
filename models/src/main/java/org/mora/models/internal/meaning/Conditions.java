package org.mora.models.internal.meaning;

import org.mora.models.internal.format.mora.Expression;
import org.mora.models.internal.format.mora.Expression.Kind;
import org.mora.models.internal.graph.Node;

/** What a condition means, in an event or on its own. */
final class Conditions {
    private Conditions() {}

    static boolean isEquality(Expression condition) {
        return condition.kind() == Kind.COMPARISON && condition.text().equals("==");
    }

    /** The level of a condition that stands on its own. */
    static Node level(Scope scope, Expression written) {
        requirePresent(scope, written);
        Node level = isEquality(written)
                ? scope.graph.subtract(
                        scope.translator.translate(written.part(0)), scope.translator.translate(written.part(1)))
                : scope.translator.margin(written, true);
        if (level.isFixed()) {
            throw written.error("this condition never changes: it reads no variable, nor the time");
        }
        if (!isEquality(written)) {
            requireNoInnerEquality(scope, written, "an equality must be the whole condition. Use '<=' or '>='");
        }
        return scope.withoutPresentRates(level, written);
    }

    /** It would hold only for an instant, which no step lands on. */
    static void requireNoInnerEquality(Scope scope, Expression condition, String refusal) {
        if (condition.kind() == Kind.AND || condition.kind() == Kind.OR) {
            condition.parts().forEach(part -> requireNoInnerEquality(scope, part, refusal));
        } else if (isEquality(condition)
                && !scope.translator.translate(condition).isFixed()) {
            throw condition.error(refusal);
        }
    }

    /** Part by part, so that an error points to the side at fault. */
    private static void requirePresent(Scope scope, Expression written) {
        switch (written.kind()) {
            case AND, OR, NOT, COMPARISON -> written.parts().forEach(part -> requirePresent(scope, part));
            default -> scope.present(scope.translator.translate(written), written, "a condition");
        }
    }
}
