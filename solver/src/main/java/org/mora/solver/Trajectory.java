package org.mora.solver;

/** A deterministic solution that can be evaluated at any time it covers. Immutable and thread-safe. */
public interface Trajectory {
    double start();

    double end();

    /** The state at a time, as accurate between the steps as on them. */
    double[] at(double time);

    double at(double time, String variable);

    Work work();
}
