package org.mora.solver;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.mora.solver.internal.bifurcation.chart.PlaneSweep;
import org.mora.solver.internal.system.BoundModel;

/** A model over the ranges of two parameters, with one equilibrium followed across them. Immutable. */
public interface Plane {
    /** Refuses what {@link Equilibria#of} refuses, and ranges in which a delay is negative. */
    static Plane of(Model model, Range x, Range y) {
        return PlaneSweep.over(BoundModel.of(model), x, y);
    }

    /** Follows this equilibrium, in place of the one that {@link Equilibria#preferred} describes. */
    Plane at(String name);

    /** Follows the equilibrium that is nearest to these values at the model's own parameters. */
    Plane at(Map<String, Double> values);

    /** All cores by default. No result depends on it. */
    Plane threads(int threads);

    Plane progress(Progress progress);

    Chart chart();

    /** Hands over the cells in the order of {@link Chart#cells} and keeps none. Returns the chart's notes. */
    List<String> chart(Consumer<? super Chart.Cell> cells);

    /**
     * The curves on which stability or feasibility changes: those of the equilibrium chosen with {@code at}, or else of
     * every feasible one. Ranges of more than 100 points make the search for small curves finer.
     */
    Boundaries boundaries();

    /** Where the model's history leads in each cell, by simulation. Refuses what {@link Attractor#of} refuses. */
    AttractorChart attractors();

    /** The same with fewer cells and shorter runs, so as to take about this many steps of a small model. */
    AttractorChart attractors(long steps);
}
