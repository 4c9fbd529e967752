package org.mora.solver.internal.numerics.path;

import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Equations with one more unknown than there are equations, so that their solutions form a path. Any number of the
 * unknowns may be free parameters.
 *
 * @param <P> a point, or a direction. The follower never modifies one
 */
public interface PathProblem<P> {
    /** An inner product in which a length of 1 is a large change. */
    @FunctionalInterface
    interface Metric<P> extends ToDoubleBiFunction<P, P> {
        default double length(P direction) {
            return Math.sqrt(applyAsDouble(direction, direction));
        }
    }

    /** The number of free parameters. They are the first coordinates. */
    int parameters();

    /** The number of unknowns that can be read one by one, as coordinates, and may have bounds. */
    default int boundedUnknowns() {
        return parameters();
    }

    double coordinate(P point, int index);

    P withCoordinate(P point, int index, double value);

    double lowest(int index);

    double highest(int index);

    /** The next value of a coordinate on which a step should end rather than pass it, or NaN. Bounds need no mention. */
    default double waypoint(PathPoint<P> from, int index) {
        return Double.NaN;
    }

    /** False if the equations may be singular on a bound, so that the path need have no tangent there. */
    default boolean isRegularOnBounds() {
        return true;
    }

    P moved(P point, double distance, P direction);

    P times(P direction, double factor);

    Metric<P> metric(P near);

    /** The solution in the hyperplane through a guess that is perpendicular to a direction, or null. */
    @Nullable
    P correct(P guess, P direction);

    /** The solution that shares one coordinate with a guess, or null. */
    @Nullable
    P correctHolding(P guess, int index);

    /** The path's direction at a solution, on the side of another direction; null where the equations are singular. */
    @Nullable
    PathPoint<P> tangent(P solution, P side);

    /** The path's limit as a coordinate tends to a bound on which it could not be solved for, or null. */
    default @Nullable P limit(PathPoint<P> from, int index, double bound) {
        return null;
    }

    /** Prepares for a step from an accepted point, which it may express anew, as on another mesh. */
    default PathPoint<P> adapt(PathPoint<P> accepted) {
        return accepted;
    }
}
