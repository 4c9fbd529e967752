package org.mora.solver.internal.bifurcation.curves;

import java.util.Arrays;
import java.util.List;
import org.mora.solver.internal.steady.equilibria.ConservedTotals;
import org.mora.solver.internal.steady.equilibria.LevelSet;

/**
 * Makes the equilibria of a model with conserved totals isolated. One equation for each total gets a term that pulls
 * the total back to its starting value. That moves the total's root from zero to −rate and changes nothing else: no
 * other root, and no motion on which the total has its value.
 */
record Conservation(ConservedTotals totals, double rate) {
    static final Conservation NONE = new Conservation(ConservedTotals.NONE, 0);

    /** Returns {@link #NONE} unless the totals have their starting values at all of these equilibria, and keep them. */
    static Conservation among(Frame frame, List<double[]> points) {
        if (points.isEmpty() || frame.isMap()) {
            return NONE;
        }
        Family family = new Family(frame);
        ConservedTotals totals = ConservedTotals.of(family.system(points.get(points.size() / 2)), frame.typical());
        if (totals.isEmpty()) {
            return NONE;
        }
        double[] rates = new double[points.size()];
        for (int k = 0; k < rates.length; k++) {
            double[] point = points.get(k);
            LevelSet level = totals.at(family.system(point));
            if (!level.contains(frame.state(point)) || level.conserved(0).count() == 0) {
                return NONE;
            }
            rates[k] = family.slowestRate(point);
        }
        Arrays.sort(rates);
        return new Conservation(totals, rates[rates.length / 2]);
    }
}
