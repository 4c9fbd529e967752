package org.mora.solver.internal.sdde;

/**
 * How paths are advanced.
 *
 * @param theta the weight of the drift at the predicted point; zero gives Euler-Maruyama
 * @param size the individuals per model unit
 */
public record Scheme(double step, double theta, double size) {}
