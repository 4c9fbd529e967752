package org.mora.cli.internal;

/** The exit statuses. */
public final class Status {
    public static final int DONE = 0;
    public static final int FAILED = 1;
    public static final int BAD_INPUT = 2;
    public static final int DISAGREEMENT = 3;
    /** What the shell reports for any program whose reader has left. */
    public static final int CLOSED_PIPE = 141;

    private Status() {}
}
