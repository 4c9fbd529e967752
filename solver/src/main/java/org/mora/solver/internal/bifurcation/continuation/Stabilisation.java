package org.mora.solver.internal.bifurcation.continuation;

import java.util.Arrays;
import java.util.List;
import org.mora.solver.internal.steady.equilibria.ConservedTotals;
import org.mora.solver.internal.steady.equilibria.LevelSet;
import org.mora.solver.internal.steady.equilibria.ParameterBox;
import org.mora.solver.internal.steady.linear.SteadySystem;

/**
 * Makes the equilibria of a model with conserved totals isolated, by Baumgarte's stabilisation: one equation for each
 * total gets a term that pulls the total back to its starting value. That moves the total's root from zero to −rate and
 * changes nothing else: no other root, and no motion on which the total has its value.
 */
public record Stabilisation(ConservedTotals totals, double rate) {
    static final Stabilisation NONE = new Stabilisation(ConservedTotals.NONE, 0);

    /** Returns {@link #NONE} unless the totals have their starting values at all of these equilibria, and keep them. */
    static Stabilisation among(Frame frame, List<double[]> points) {
        if (points.isEmpty()) {
            return NONE;
        }
        EquilibriumFamily family = new EquilibriumFamily(frame);
        ConservedTotals totals = ConservedTotals.of(family.system(points.get(points.size() / 2)), frame.typical());
        double[] rates = new double[points.size()];
        for (int k = 0; k < rates.length; k++) {
            double[] point = points.get(k);
            LevelSet level = totals.at(family.system(point));
            if (level.conserved(0).count() == 0 || !level.contains(frame.state(point))) {
                return NONE;
            }
            rates[k] = family.slowestRate(point);
        }
        Arrays.sort(rates);
        return new Stabilisation(totals, rates[rates.length / 2]);
    }

    /** What a user should know of the totals in a box. */
    public List<String> notes(ParameterBox box) {
        return totals.isEmpty()
                ? List.of()
                : List.of(totals.at(new SteadySystem(box.modelAt(box.centre())))
                        .describe(box.model().variables()));
    }
}
