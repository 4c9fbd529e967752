package org.mora.cli.internal;

import org.mora.cli.output.Terminal;

/** A command. Picocli fills in its annotated fields; the first line of its header goes in the list of commands. */
public interface Subcommand {
    /** Does the work and returns the exit status. */
    int run(Terminal terminal);
}
