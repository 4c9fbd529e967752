package org.mora.solver.internal.steady.linear;

import java.util.Map;

/**
 * The totals that a linear equation conserves. Each gives it a root at zero, which belongs to a change of the total and
 * says nothing of the motion at a fixed total.
 *
 * @param weights each total's weights, by the variable whose equation it makes redundant
 * @param rate where {@link #pull} puts those roots, with the sign changed
 */
public record ConservedModes(Map<Integer, double[]> weights, double rate) {
    public static final ConservedModes NONE = new ConservedModes(Map.of(), 0);

    public int count() {
        return weights.size();
    }

    /** The undelayed matrix, corrected so that errors in the coefficients do not leak from the totals. */
    public double[] balanced(Linearisation equation) {
        int n = equation.dimension();
        double[] first = equation.matrices()[0].clone();
        weights.forEach((row, total) -> {
            for (double[] matrix : equation.matrices()) {
                for (int i = 0; i < n * n; i++) {
                    first[row * n + i % n] -= total[i / n] * matrix[i];
                }
            }
        });
        return first;
    }

    /**
     * Adds to Δ(iω) a term that pulls each total back to its value. That moves its root from zero to −rate, and no other
     * root. The total includes what is under way, ∫ w·A_k x(t − s) ds for s up to τ_k.
     */
    public void pull(Linearisation equation, double omega, double[] re, double[] im) {
        int n = equation.dimension();
        weights.forEach((row, total) -> {
            for (int j = 0; j < n; j++) {
                re[row * n + j] += rate * total[j];
            }
            for (int k = 1; k < equation.delays().length; k++) {
                double delay = equation.delays()[k];
                double spanRe = omega == 0 ? delay : Math.sin(omega * delay) / omega;
                double spanIm = omega == 0 ? 0 : -2 * Math.pow(Math.sin(omega * delay / 2), 2) / omega;
                for (int i = 0; i < n * n; i++) {
                    double arrivals = rate * total[i / n] * equation.matrices()[k][i];
                    re[row * n + i % n] += arrivals * spanRe;
                    im[row * n + i % n] += arrivals * spanIm;
                }
            }
        });
    }
}
