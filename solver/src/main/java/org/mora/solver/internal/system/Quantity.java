package org.mora.solver.internal.system;

import org.jspecify.annotations.Nullable;

/**
 * What a {@link Kernel} computes. A Jacobian is stored by rows, with a column for each variable and then for each tap;
 * it takes the taps as independent inputs, and may leave its zeros unwritten.
 */
public enum Quantity {
    /** The parameters' values. */
    PARAMETERS,
    /** The constant delays. */
    LAGS,
    /** The state at the start time. */
    START,
    /** The state before the start. The kernel is given the state at the start as x. */
    HISTORY,
    /** The time derivative of {@link #HISTORY}. */
    HISTORY_RATE,
    /** The Jacobian of {@link #HISTORY}, through which a change of the start changes the history. */
    HISTORY_JACOBIAN,
    /** The declared equilibria's guesses, one after another. The kernel is given the state at the start as x. */
    GUESSES,
    /** The derivative, without noise. In discrete time, the next state, with each random variable at its mean. */
    DRIFT,
    /** The Jacobian of {@link #DRIFT}. */
    JACOBIAN,
    /** The amplitude of each noise term, at size 1. In discrete time, ∂next/∂random times the standard deviation. */
    NOISE,
    /** The Jacobian of {@link #NOISE}. */
    NOISE_JACOBIAN,
    /** The rates and chances that {@link Layout#limits} describes. */
    LIMITED,
    /** The times that {@link Layout#arguments} describes. */
    ARGUMENTS,
    /** The Jacobian of {@link #ARGUMENTS}. */
    ARGUMENT_JACOBIAN,
    /**
     * One number for each event, as its {@link Layout.Trigger} says. Its sign is the exact truth, on whole counts too:
     * where the sides are equal, "&gt;" and "&lt;" give zero, and "&gt;=" and "&lt;=" give {@link Double#MIN_NORMAL}.
     */
    TRIGGERS,
    /** The Jacobian of {@link #TRIGGERS}. */
    TRIGGER_JACOBIAN,
    /** The values of {@link Equations#outputs}, without noise. Only {@link Equations#observed} can compute them. */
    OUTPUTS,
    /** The mean and the standard deviation of each random variable, one pair after another. */
    RANDOM_MOMENTS,
    /** The next state in discrete time. The random variables' values follow the state in x. */
    RANDOM_NEXT,
    /** One part for each event: the whole state after it. Every assignment reads the state before it. */
    EFFECT,
    /** One part for each event: the Jacobian of {@link #EFFECT}. */
    EFFECT_JACOBIAN,
    /** One part for each integral: its lower and upper limit. */
    INTEGRAL_LIMITS,
    /** One part for each integral: the integrand. The variable of integration follows the state in x. */
    INTEGRAND,
    /** One part for each integral: the one-row Jacobian of {@link #INTEGRAND}, which is given the same x. */
    INTEGRAND_JACOBIAN,
    /**
     * One part for each integral: for each tap inside it, the time that is read, and zero for every other tap. It is
     * given the same x as {@link #INTEGRAND}.
     */
    INTEGRAND_TIMES,
    /** One part for each integral: the Jacobian of {@link #INTEGRAND_TIMES}. */
    INTEGRAND_TIME_JACOBIAN;

    /** The quantity of which this is the Jacobian, or null if it is no Jacobian. */
    public @Nullable Quantity differentiated() {
        return switch (this) {
            case JACOBIAN -> DRIFT;
            case NOISE_JACOBIAN -> NOISE;
            case ARGUMENT_JACOBIAN -> ARGUMENTS;
            case HISTORY_JACOBIAN -> HISTORY;
            case TRIGGER_JACOBIAN -> TRIGGERS;
            case EFFECT_JACOBIAN -> EFFECT;
            case INTEGRAND_JACOBIAN -> INTEGRAND;
            case INTEGRAND_TIME_JACOBIAN -> INTEGRAND_TIMES;
            default -> null;
        };
    }
}
