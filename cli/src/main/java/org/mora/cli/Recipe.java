package org.mora.cli;

import java.io.Serializable;
import java.util.List;

/**
 * A command with its model and its options, as a checkpoint records it.
 *
 * @param options as "--name=value", in a fixed order, without those that change no result
 * @param files options that name an output file; they are no part of the job
 */
public record Recipe(String command, String modelName, String modelText, List<String> options, List<String> files)
        implements Serializable {
    private static final long serialVersionUID = 1;

    /** The text by which a checkpoint knows its job. Stored ones are matched against it, so it must never change. */
    String identity() {
        return command + "\n" + String.join("\n", options) + "\n\n" + modelText.replaceAll("\r\n?", "\n");
    }
}
