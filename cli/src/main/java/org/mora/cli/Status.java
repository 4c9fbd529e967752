package org.mora.cli;

/** The exit statuses. */
final class Status {
    static final int DONE = 0;
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;
    static final int DISAGREEMENT = 3;
    /** What the shell reports for any program whose reader has left. */
    static final int CLOSED_PIPE = 141;

    private Status() {}
}
