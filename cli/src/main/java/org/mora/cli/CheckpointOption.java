package org.mora.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.mora.cli.checkpoint.Checkpoint;
import org.mora.cli.output.Terminal;
import org.mora.solver.internal.work.Venue;
import org.mora.solver.internal.work.Venues;
import picocli.CommandLine.Option;

/** Where finished pieces of work are kept. */
final class CheckpointOption {
    @Option(
            names = "--checkpoint",
            order = 105,
            paramLabel = "DIR",
            description = "Keeps finished work in this folder, so that the same command resumes after it is stopped.")
    private @Nullable Path folder;

    int run(Divisible command, Venue venue, Terminal terminal) {
        if (folder == null) {
            return Venues.with(venue, () -> command.run(terminal));
        }
        try (Checkpoint checkpoint = new Checkpoint(folder, command.recipe().identity(), venue, terminal::note)) {
            return Venues.with(checkpoint, () -> command.run(terminal));
        }
    }
}
