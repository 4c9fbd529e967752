package org.mora.solver.internal.steady.equilibria;

import java.util.List;
import org.mora.solver.internal.system.Layout;

/** What equilibria leave out of a model whose events do not recur. */
public final class Autonomy {

    private Autonomy() {}

    public static List<String> notes(Layout layout) {
        return layout.events().isEmpty()
                ? List.of()
                : List.of(
                        "the model's events are left out: equilibria and roots describe the equations between events");
    }
}
