package org.mora.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.util.List;
import java.util.Objects;
import org.mora.cli.output.Terminal;

/** Picks the command, runs it, and turns every failure into one message and an exit status. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        System.exit(run(terminal(), arguments));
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
        try {
            return dispatch(terminal, List.of(arguments));
        } catch (RuntimeException | Error failure) {
            return Failures.report(failure, terminal);
        } finally {
            terminal.tidy();
        }
    }

    private static int dispatch(Terminal terminal, List<String> arguments) {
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
                    return parser.run(rest, terminal);
                }
                terminal.print(parser.help());
            }
        }
        return Status.DONE;
    }

    /** The version in the jar's manifest. */
    static String version() {
        return Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "unpackaged");
    }
}
