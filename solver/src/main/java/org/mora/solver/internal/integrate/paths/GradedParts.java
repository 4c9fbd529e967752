package org.mora.solver.internal.integrate.paths;

/**
 * Cuts a step for the trapezoidal rule. That rule keeps the stationary variance of a linear equation at any step, but
 * does not damp what is much faster than the step. So the parts double from the fastest time scale up to a quarter of
 * the step and halve again: every rate meets a part that damps it, as with Wachspress's shifts for Lyapunov's equation.
 * The parts of half the step subdivide them, so the two can share their noise.
 */
public final class GradedParts {
    private static final int MOST_HALVINGS = 40;

    private GradedParts() {}

    public static double[] of(double step, double fastest) {
        int halvings = Math.max(2, Math.min(MOST_HALVINGS, 1 + Math.getExponent(step * fastest)));
        double[] parts = new double[2 * halvings];
        for (int k = 0; k < halvings; k++) {
            parts[k] = Math.scalb(step, Math.max(0, k - 1) - halvings);
            parts[parts.length - 1 - k] = parts[k];
        }
        return parts;
    }
}
