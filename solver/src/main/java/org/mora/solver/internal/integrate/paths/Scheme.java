package org.mora.solver.internal.integrate.paths;

import org.mora.solver.Ensemble;

/**
 * How paths are advanced.
 *
 * @param theta the weight of the drift at the predicted point; zero but for the predictor-corrector
 * @param size the individuals per model unit
 */
public record Scheme(Ensemble.Method method, double step, double theta, double size) {}
