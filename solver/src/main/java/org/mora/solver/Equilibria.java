package org.mora.solver;

import java.util.List;
import java.util.Map;
import org.mora.solver.internal.steady.equilibria.EquilibriumSet;
import org.mora.solver.internal.system.BoundModel;

/** The equilibria of a model at its present parameters. Thread-safe. */
public interface Equilibria {
    /** Refuses a map, and a model that depends on the time or is disturbed by events for ever. */
    static Equilibria of(Model model) {
        return new EquilibriumSet(BoundModel.of(model));
    }

    /** The declared ones that exist, and then those that a search finds. No search can promise to find them all. */
    List<Equilibrium> all();

    /** Sentences for the user about {@link #all}, such as which declared equilibria do not exist here. */
    List<String> notes();

    Equilibrium named(String name);

    /** The one nearest to these values of some or all of the variables. */
    Equilibrium near(Map<String, Double> values);

    /** The first one declared, else one with every variable positive, else the one nearest the start. */
    Equilibrium preferred();
}
