package org.mora.solver.internal.integrate.paths;

/** Why a path could not go on from a step. The state at that step is still valid. */
public record PathFailure(long step, String message) {}
