package org.mora.solver;

/** The long-run rate at which a small change to a solution grows, per unit of time. */
public interface LyapunovExponent {
    /** NaN if there is no such exponent, or it is too far below the largest to be resolved. */
    double value();

    /** A standard error, from how the rate varies along the run. */
    double error();
}
