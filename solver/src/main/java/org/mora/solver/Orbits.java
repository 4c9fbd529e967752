package org.mora.solver;

import java.util.Map;
import org.mora.solver.internal.Require;
import org.mora.solver.internal.bifurcation.orbits.DiagramSearch;
import org.mora.solver.internal.bifurcation.orbits.OrbitSearch;
import org.mora.solver.internal.steady.equilibria.EquilibriumChoice;
import org.mora.solver.internal.system.BoundModel;

/**
 * Finds a model's periodic orbits, with no starting guess. Immutable; each option returns a copy.
 *
 * <pre>{@code
 * Orbit cycle = Orbits.of(model).find();
 * OrbitDiagram diagram = Orbits.of(model).along(new Range("tau", 1, 3, 41));
 * }</pre>
 */
public final class Orbits {
    private final BoundModel model;
    private final EquilibriumChoice choice;
    private final int multipliers;
    private final Progress progress;

    private Orbits(BoundModel model, EquilibriumChoice choice, int multipliers, Progress progress) {
        this.model = model;
        this.choice = choice;
        this.multipliers = multipliers;
        this.progress = progress;
    }

    /** Refuses maps, events, neutral equations, forcing in time, and jumps or limits of integrals that the state moves. */
    public static Orbits of(Model model) {
        BoundModel bound = BoundModel.of(model).checked();
        OrbitSearch.require(bound);
        return new Orbits(bound, EquilibriumChoice.DEFAULT, 4, Progress.NONE);
    }

    /** How many Floquet multipliers to list; 4 by default. A model without delay has only one for each variable. */
    public Orbits multipliers(int count) {
        Require.between("the number of multipliers", count, 1, 50);
        return new Orbits(model, choice, count, progress);
    }

    /** The equilibrium whose Hopf points {@link #along} starts from, in place of {@link Equilibria#preferred}. */
    public Orbits at(String name) {
        return new Orbits(model, new EquilibriumChoice(name, null), multipliers, progress);
    }

    /** The same, for the equilibrium nearest to these values at the model's own parameters. */
    public Orbits at(Map<String, Double> values) {
        return new Orbits(model, new EquilibriumChoice(null, Map.copyOf(values)), multipliers, progress);
    }

    public Orbits progress(Progress listener) {
        return new Orbits(model, choice, multipliers, listener);
    }

    /**
     * The cycle that the model's history leads to.
     *
     * @throws ComputationException if it leads to something else; the message says to what
     */
    public Orbit find() {
        return OrbitSearch.find(model, multipliers);
    }

    /** Follows the orbits from each Hopf point in a range or, if there is none, from a cycle that the history leads to. */
    public OrbitDiagram along(Range range) {
        return new DiagramSearch(model, range, choice, multipliers).run(progress);
    }
}
