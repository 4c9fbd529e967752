package org.mora.solver.internal.integrate.paths;

/**
 * What must be known of a stepping method to choose its step.
 *
 * @param theta the weight of the drift at the end of a step
 * @param errorConstant a step h moves a characteristic root λ by this times h|λ|², plus terms in h². It is zero if the
 *     drift is of second order
 * @param cost of a step, in steps of Euler-Maruyama
 */
public record StepProfile(double theta, double errorConstant, double cost) {
    /** A step of a narrow block costs about as much as this many paths more. */
    public static final int OVERHEAD_PATHS = 32;
}
