package org.mora.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mora.cli.output.Terminal;
import org.mora.solver.ComputationException;
import org.mora.solver.internal.work.Venue;
import org.mora.solver.internal.work.Venues;
import org.mora.solver.internal.work.Workload;

/**
 * All that another process needs to make the same pieces of work as a command.
 *
 * @param options as "--name=value", in a fixed order, without those that change no result
 * @param files the options that name an output file, with only its ending as their value
 */
public record Recipe(String command, String modelName, String modelText, List<String> options, List<String> files)
        implements Serializable {
    private static final long serialVersionUID = 1;

    /** The text by which a checkpoint knows its job. Where results are written is no part of it. */
    String identity() {
        return command + "\n" + String.join("\n", options) + "\n\n" + modelText.replaceAll("\r\n?", "\n");
    }

    /**
     * Runs the command as far as one of its workloads, and returns that without running it.
     *
     * @param stage how many workloads the command starts before it
     */
    public Workload<?> workload(int stage) {
        Interception interception = new Interception(stage);
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        try {
            Path folder = Files.createTempDirectory("mora");
            try {
                List<String> arguments = new ArrayList<>(List.of(
                        command,
                        Files.writeString(folder.resolve(modelName + ".mora"), modelText)
                                .toString()));
                arguments.addAll(options);
                files.forEach(file ->
                        arguments.add(file.replace("=", "=" + folder.resolve("output" + files.indexOf(file)))));
                Terminal silent = new Terminal(OutputStream.nullOutputStream(), messages, false);
                Venues.with(interception, () -> Main.run(silent, arguments.toArray(String[]::new)));
            } finally {
                delete(folder);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (interception.found == null) {
            throw new ComputationException("the job could not be set up away from the driver: "
                    + messages.toString(StandardCharsets.UTF_8).strip());
        }
        return interception.found;
    }

    private static void delete(Path folder) throws IOException {
        try (Stream<Path> contents = Files.list(folder)) {
            for (Path file : contents.toList()) {
                Files.delete(file);
            }
        }
        Files.delete(folder);
    }

    private static final class Interception implements Venue {
        private int stagesBefore;
        private @Nullable Workload<?> found;

        Interception(int stage) {
            stagesBefore = stage;
        }

        @Override
        public <T> void run(Workload<T> work, int first) {
            if (stagesBefore-- == 0) {
                found = work;
                throw new ComputationException("the command has gone far enough");
            }
            Venues.with(Venue.THREADS, () -> {
                Venue.THREADS.run(work, first);
                return work;
            });
        }
    }
}
