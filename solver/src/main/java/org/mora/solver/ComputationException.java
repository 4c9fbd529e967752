package org.mora.solver;

/** A computation that could not be finished. Whatever it had already passed to a consumer is valid. */
public final class ComputationException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public ComputationException(String message) {
        super(message);
    }
}
