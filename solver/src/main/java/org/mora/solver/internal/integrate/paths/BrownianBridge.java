package org.mora.solver.internal.integrate.paths;

import org.apache.commons.rng.UniformRandomProvider;

/** Brownian motion within a step, given its distances from a level at both ends and the variance of the step. */
final class BrownianBridge {
    /** A chance of e to minus this is below the resolution of a uniform number. */
    private static final double NEVER = 40;

    private BrownianBridge() {}

    /** Draws whether it touched the level, though both ends are on one side. */
    static boolean touches(double before, double after, double variance, UniformRandomProvider random) {
        double exponent = 2 * before * after / variance;
        return exponent < NEVER && random.nextDouble() < Math.exp(-exponent);
    }

    /**
     * Draws the share s of the step at which it first met the level, given that it did. s/(1 − s) has an inverse
     * Gaussian distribution (Metzler 2010), which is drawn as by Michael, Schucany and Haas (1976).
     */
    static double firstTouch(double before, double after, double variance, UniformRandomProvider random) {
        if (before == 0 || !(variance > 0)) {
            return before == 0 ? 0 : before / (before + after);
        }
        double normal = Math.cos(Math.PI * random.nextDouble());
        double halfSquare = -Math.log(1 - random.nextDouble()) * normal * normal * variance / (before * before);
        double ratio = after / before;
        double inverse = ratio + halfSquare + Math.sqrt(halfSquare * (halfSquare + 2 * ratio));
        return 1 / (1 + (random.nextDouble() * (inverse + ratio) <= inverse ? inverse : ratio * ratio / inverse));
    }
}
