package org.mora.solver.internal.integrate.dde.stepper;

/** A method that takes one step. */
public interface Stepper {
    /** What an attempt returns when its iteration does not converge. */
    double DIVERGED = Double.MAX_VALUE;

    String name();

    /** The power of the step's length that the error estimate follows. */
    int errorOrder();

    /**
     * Tries a step from a state and its derivative. If the error is acceptable, the store's open step and the two last
     * arrays hold the result.
     *
     * @param smooth whether the last step leads smoothly into this one
     * @return the error as a multiple of the tolerance, or NaN if the equations gave no number
     */
    double attempt(double t, double end, double[] x, double[] rate, boolean smooth, double[] newX, double[] newRate);

    /** Whether the last step suggests that the other kind of method, explicit or implicit, would do better. */
    boolean suitsOtherKind();
}
