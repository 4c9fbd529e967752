package org.mora.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mora.cli.checkpoint.Checkpoint;
import org.mora.cli.internal.Divisible;
import org.mora.cli.internal.Failures;
import org.mora.cli.internal.Parser;
import org.mora.cli.internal.Provenance;
import org.mora.cli.internal.Status;
import org.mora.cli.internal.Subcommand;
import org.mora.cli.internal.TableCommand;
import org.mora.cli.internal.commands.Commands;
import org.mora.cli.output.Terminal;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.work.ModelDescription;
import org.mora.solver.internal.work.Venue;
import org.mora.solver.internal.work.Venues;

/** Picks the command, runs it, and turns every failure into one message and an exit status. */
@SuppressWarnings("exports") // What names an internal type serves Mora alone.
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        System.exit(run(terminal(), arguments));
    }

    /** Runs a command whose pieces of work go to the venue that is made for its model, and returns its exit status. */
    public static int runAt(Function<ModelDescription, Venue> venues, String... arguments) {
        return run(terminal(), venues, arguments);
    }

    static Terminal terminal() {
        // System.out would hide a failed write.
        Terminal terminal = new Terminal(
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                Boolean.getBoolean("mora.terminal"));
        Runtime.getRuntime().addShutdownHook(new Thread(terminal::tidy));
        return terminal;
    }

    /** Runs a command line and returns its exit status. */
    static int run(Terminal terminal, String... arguments) {
        return run(terminal, null, arguments);
    }

    static int run(Terminal terminal, @Nullable Function<ModelDescription, Venue> venues, String[] arguments) {
        try {
            return dispatch(terminal, venues, List.of(arguments));
        } catch (RuntimeException | Error failure) {
            return Failures.report(failure, terminal);
        } finally {
            terminal.tidy();
        }
    }

    private static int dispatch(
            Terminal terminal, @Nullable Function<ModelDescription, Venue> venues, List<String> arguments) {
        if (arguments.isEmpty()) {
            terminal.tell(Commands.overview().stripTrailing());
            return Status.BAD_INPUT;
        }
        List<String> rest = arguments.subList(1, arguments.size());
        switch (arguments.get(0)) {
            case "--version", "-V" -> terminal.print("mora " + Provenance.version() + "\n");
            case "--help", "-h", "help" ->
                terminal.print(
                        rest.isEmpty()
                                ? Commands.overview()
                                : Commands.parser(rest.get(0)).help());
            default -> {
                Parser parser = Commands.parser(arguments.get(0));
                if (!rest.contains("--help") && !rest.contains("-h")) {
                    return execute(parser.prepare(rest, terminal), parser.checkpointFolder(), venues, terminal);
                }
                terminal.print(parser.help());
            }
        }
        return Status.DONE;
    }

    private static int execute(
            Subcommand command,
            Optional<Path> folder,
            @Nullable Function<ModelDescription, Venue> venues,
            Terminal terminal) {
        if (!(command instanceof TableCommand job && command instanceof Divisible)) {
            if (venues != null) {
                throw new InvalidInputException(
                        "only " + Commands.divisible() + " run on a cluster. Run this command with mora itself");
            }
            return command.run(terminal);
        }
        Venue venue = venues == null ? Venues.current() : venues.apply(job.describeModel());
        if (folder.isEmpty()) {
            return Venues.with(venue, () -> job.run(terminal));
        }
        Recipe recipe =
                new Recipe(job.name(), job.source().name(), job.source().moraText(), job.canonicalOptions(), List.of());
        try (Checkpoint checkpoint = new Checkpoint(folder.get(), recipe.identity(), venue, terminal::note)) {
            return Venues.with(checkpoint, () -> job.run(terminal));
        }
    }
}
