package org.mora.solver;

/** A model or an option that cannot be used as given. The message names the place, the cause and a remedy. */
public final class InvalidInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public InvalidInputException(String message) {
        super(message);
    }
}
