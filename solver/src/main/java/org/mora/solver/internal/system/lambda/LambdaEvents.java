package org.mora.solver.internal.system.lambda;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mora.solver.Event;
import org.mora.solver.Formula;
import org.mora.solver.Variable;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Quantity;

/** The events of a lambda model. */
public final class LambdaEvents {
    private final List<Draft> drafts = new ArrayList<>();

    private record Draft(Layout.Trigger trigger, Formula number, Map<Integer, Formula> changes) implements Event {
        @Override
        public Event set(Variable variable, Formula value) {
            changes.put(LambdaDraft.index(variable), value);
            return this;
        }

        List<Formula> effect(int dimension) {
            return IntStream.range(0, dimension)
                    .mapToObj(i -> changes.getOrDefault(i, new LambdaState.Component(i)))
                    .toList();
        }
    }

    public Event add(Layout.Trigger trigger, Formula number) {
        Draft draft = new Draft(trigger, number, new HashMap<>());
        drafts.add(draft);
        return draft;
    }

    List<Layout.Event> described() {
        return IntStream.range(0, drafts.size())
                .mapToObj(
                        k -> new Layout.Event("event " + (k + 1), drafts.get(k).trigger()))
                .toList();
    }

    void addFormulas(Map<Quantity, List<List<Formula>>> formulas, int dimension) {
        formulas.put(
                Quantity.TRIGGERS, List.of(drafts.stream().map(Draft::number).toList()));
        formulas.put(
                Quantity.EFFECT,
                drafts.stream().map(draft -> draft.effect(dimension)).toList());
    }
}
