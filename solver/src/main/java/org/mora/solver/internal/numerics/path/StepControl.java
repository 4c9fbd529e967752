package org.mora.solver.internal.numerics.path;

/**
 * How long the steps along a path may be. Lengths are in the problem's metric.
 *
 * @param turn the most that the tangent may turn in a step, in radians
 * @param sag the furthest that a chord may stray from the path, in the free parameters alone
 * @param corner a step this short may turn by any angle, which carries the path round a corner; zero forbids that
 */
public record StepControl(
        double first, double longest, double shortest, double turn, double sag, double corner, int mostSteps) {}
