package org.mora.solver;

/** A computation that could not be finished. Whatever it had already passed to a consumer is valid. */
public final class ComputationException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Why a computation stopped, for a program to act on. Later releases may tell more kinds apart. */
    public enum Kind {
        OTHER,
        /** The solution grows without bound. */
        BLOW_UP
    }

    private final Kind kind;

    public ComputationException(String message) {
        this(Kind.OTHER, message);
    }

    public ComputationException(Kind kind, String message) {
        super(message);
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }
}
