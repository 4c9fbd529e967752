package org.mora.solver.internal.paths;

/** Why a path could not go on from a step. The state at that step is still valid. */
public record Failure(long step, String message) {}
