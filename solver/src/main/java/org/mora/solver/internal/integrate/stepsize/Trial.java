package org.mora.solver.internal.integrate.stepsize;

import org.mora.solver.internal.integrate.paths.PathRequest;
import org.mora.solver.internal.integrate.paths.PilotRun;

/**
 * The trial paths that inform an ensemble.
 *
 * @param request the ensemble's own
 * @param span the length of the run
 * @param rates along the noise-free path
 */
public record Trial(PathRequest request, double span, PilotRun.Rates rates, int paths, int threads) {}
