package org.mora.solver.internal.integrate.paths;

/**
 * The paths that are wanted of an engine.
 *
 * @param size the individuals per model unit
 * @param keptPerPath how many numbers a visitor keeps for each path; blocks are narrowed to make them fit
 */
public record PathRequest(InitialCondition origin, double size, int paths, long seed, long keptPerPath) {}
