package org.mora.cli.internal.options;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where finished pieces of work are kept. */
public final class CheckpointOption {
    @Option(
            names = "--checkpoint",
            order = 105,
            paramLabel = "DIR",
            description = "Keeps finished work in this folder, so that the same command resumes after it is stopped.")
    private @Nullable Path folder;

    public Optional<Path> folder() {
        return Optional.ofNullable(folder);
    }
}
