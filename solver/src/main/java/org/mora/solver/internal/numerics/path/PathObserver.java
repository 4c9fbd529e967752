package org.mora.solver.internal.numerics.path;

/** Takes the steps of a path as they are made, and knows the ends that are peculiar to its problem. */
@FunctionalInterface
public interface PathObserver<P> {
    /** What to do after a step. */
    enum Verdict {
        CONTINUE,
        /** Discard it, and try a shorter one. */
        SHORTEN,
        STOP
    }

    /** The length to try from a point, which is at most the proposed one. Zero stops the path there. */
    default double stepLength(PathPoint<P> from, double proposed) {
        return proposed;
    }

    Verdict step(PathPoint<P> from, PathPoint<P> to);
}
