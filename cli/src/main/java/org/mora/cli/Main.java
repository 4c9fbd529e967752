package org.mora.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mora.cli.output.Terminal;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.work.Venue;
import org.mora.solver.internal.work.Venues;

/** Picks the command, runs it, and turns every failure into one message and an exit status. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        System.exit(run(terminal(), arguments));
    }

    /** Runs a command whose pieces of work go to the venue that is made for it, and returns its exit status. */
    public static int runAt(Function<Recipe, Venue> venues, String... arguments) {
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

    private static int run(Terminal terminal, @Nullable Function<Recipe, Venue> venues, String[] arguments) {
        try {
            return dispatch(terminal, venues, List.of(arguments));
        } catch (RuntimeException | Error failure) {
            return Failures.report(failure, terminal);
        } finally {
            terminal.tidy();
        }
    }

    private static int dispatch(Terminal terminal, @Nullable Function<Recipe, Venue> venues, List<String> arguments) {
        if (arguments.isEmpty()) {
            terminal.tell(Commands.overview().stripTrailing());
            return Status.BAD_INPUT;
        }
        List<String> rest = arguments.subList(1, arguments.size());
        switch (arguments.get(0)) {
            case "--version", "-V" -> terminal.print("mora " + version() + "\n");
            case "--help", "-h", "help" ->
                terminal.print(rest.isEmpty() ? Commands.overview() : new Parser(rest.get(0)).help());
            default -> {
                Parser parser = new Parser(arguments.get(0));
                if (!rest.contains("--help") && !rest.contains("-h")) {
                    return execute(parser.prepare(rest, terminal), venues, terminal);
                }
                terminal.print(parser.help());
            }
        }
        return Status.DONE;
    }

    private static int execute(Subcommand command, @Nullable Function<Recipe, Venue> venues, Terminal terminal) {
        if (command instanceof Divisible divisible) {
            return divisible
                    .checkpoint()
                    .run(divisible, venues == null ? Venues.current() : venues.apply(divisible.recipe()), terminal);
        }
        if (venues != null) {
            throw new InvalidInputException(
                    "only ensemble, chart and coherence run on a cluster. Run this command with mora itself");
        }
        return command.run(terminal);
    }

    /** The version in the jar's manifest. */
    static String version() {
        return Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "unpackaged");
    }
}
