package org.mora.solver.internal.numerics.path;

/**
 * Where and why a follower stopped.
 *
 * @param coordinate the one that is at its bound, or −1
 */
public record PathEnd<P>(Reason reason, PathPoint<P> last, int coordinate) {
    /** Only the first two are proper ends. */
    public enum Reason {
        BOUND,
        /** The observer asked for it. */
        STOPPED,
        /** No step was accepted, however short. */
        STALLED,
        TOO_MANY_STEPS
    }
}
