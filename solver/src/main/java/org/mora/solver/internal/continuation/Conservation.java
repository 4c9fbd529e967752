package org.mora.solver.internal.continuation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.mora.solver.internal.equilibria.Totals;
import org.mora.solver.internal.linear.Linearisation;
import org.mora.solver.internal.system.BoundModel;

/**
 * Makes the equilibria of a model with conserved totals isolated. One equation for each total gets a term that pulls
 * the total back to its starting value. That moves the total's root from zero to −rate and changes nothing else: no
 * other root, and no motion on which the total has its value.
 *
 * @param weights each total's weights, by the equation that gets its term
 */
record Conservation(Map<Integer, double[]> weights, double rate) {
    static final Conservation NONE = new Conservation(Map.of(), 0);

    /** Returns {@link #NONE} unless the same totals hold at all of these equilibria, and at every moment. */
    static Conservation among(Frame frame, List<double[]> points) {
        if (points.isEmpty()) {
            return NONE;
        }
        Family family = new Family(frame);
        Totals totals = Totals.of(family.system(points.get(points.size() / 2)), frame.typical());
        if (totals.isEmpty()) {
            return NONE;
        }
        double[] rates = new double[points.size()];
        for (int k = 0; k < rates.length; k++) {
            double[] point = points.get(k);
            Linearisation linear = family.linearise(point);
            if (!totals.holdAt(frame.state(point), family.system(point).model().start(0))
                    || !totals.weights().values().stream().allMatch(weights -> isConserved(weights, linear))) {
                return NONE;
            }
            rates[k] = family.slowestRate(point);
        }
        Arrays.sort(rates);
        return new Conservation(totals.weights(), rates[rates.length / 2]);
    }

    /** A total that leaves out individuals under way is conserved only at rest, and then each delay's terms change it. */
    private static boolean isConserved(double[] weights, Linearisation linear) {
        int n = weights.length;
        for (double[] matrix : linear.matrices()) {
            double size = 0;
            double[] change = new double[n];
            for (int i = 0; i < n * n; i++) {
                change[i % n] += weights[i / n] * matrix[i];
                size += Math.abs(weights[i / n] * matrix[i]);
            }
            for (double part : change) {
                if (Math.abs(part) > 100 * linear.accuracy() * size) {
                    return false;
                }
            }
        }
        return linear.refiner() == null && linear.neutral().length == 0;
    }

    void amendResidual(BoundModel model, double[] state, double[] residual) {
        weights.forEach((row, total) -> {
            double[] start = model.start(0);
            for (int i = 0; i < state.length; i++) {
                residual[row] += rate * total[i] * (start[i] - state[i]);
            }
        });
    }

    /** Amends the Jacobian, or the undelayed matrix of a linearisation. */
    void amendMatrix(double[] matrix) {
        weights.forEach((row, total) -> {
            for (int i = 0; i < total.length; i++) {
                matrix[row * total.length + i] -= rate * total[i];
            }
        });
    }
}
