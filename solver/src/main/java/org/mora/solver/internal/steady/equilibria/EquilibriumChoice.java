package org.mora.solver.internal.steady.equilibria;

import java.io.Serializable;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.system.Layout;

/** Which equilibrium is wanted: one by name, the nearest to some values or, with neither, the default. */
public record EquilibriumChoice(
        @Nullable String name, @Nullable Map<String, Double> values) implements Serializable {
    public static final EquilibriumChoice DEFAULT = new EquilibriumChoice(null, null);

    /** The position among the declared equilibria, or −1 if it takes a search. */
    int declaredIndex(Layout layout) {
        if (name != null) {
            return layout.equilibria().indexOf(name);
        }
        return values != null || layout.equilibria().isEmpty() ? -1 : 0;
    }

    SteadyState from(EquilibriumSet survey) {
        return name != null ? survey.named(name) : values != null ? survey.near(values) : survey.preferred();
    }
}
