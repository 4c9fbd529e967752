package org.mora.solver;

/** Told how far a long computation has come, always on the thread that started it. */
@FunctionalInterface
public interface Progress {
    Progress NONE = fraction -> {};

    /** Receives the share of the work that is done, from 0 to 1. */
    void reached(double fraction);
}
