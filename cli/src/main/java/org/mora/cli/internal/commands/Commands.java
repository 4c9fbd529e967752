package org.mora.cli.internal.commands;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.mora.cli.internal.Divisible;
import org.mora.cli.internal.Parser;
import org.mora.cli.internal.Subcommand;
import org.mora.cli.internal.study.ReproduceCommand;
import org.mora.cli.internal.study.StudyCommand;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Spelling;
import picocli.CommandLine.Command;

/** The list of commands. Only the one that is asked for is ever built, which keeps the start quick. */
public final class Commands {
    private static final Map<String, Class<? extends Subcommand>> BY_NAME = new LinkedHashMap<>();

    static {
        BY_NAME.put("study", StudyCommand.class);
        BY_NAME.put("models", ModelsCommand.class);
        BY_NAME.put("convert", ConvertCommand.class);
        BY_NAME.put("simulate", SimulateCommand.class);
        BY_NAME.put("ensemble", EnsembleCommand.class);
        BY_NAME.put("equilibria", EquilibriaCommand.class);
        BY_NAME.put("roots", RootsCommand.class);
        BY_NAME.put("chart", ChartCommand.class);
        BY_NAME.put("boundaries", BoundariesCommand.class);
        BY_NAME.put("orbit", OrbitCommand.class);
        BY_NAME.put("spectrum", SpectrumCommand.class);
        BY_NAME.put("moments", MomentsCommand.class);
        BY_NAME.put("coherence", CoherenceCommand.class);
        BY_NAME.put("verify", VerifyCommand.class);
        BY_NAME.put("analyze", AnalyzeCommand.class);
        BY_NAME.put("lyapunov", LyapunovCommand.class);
        BY_NAME.put("precision", PrecisionCommand.class);
        BY_NAME.put("reproduce", ReproduceCommand.class);
    }

    private Commands() {}

    public static Set<String> names() {
        return Collections.unmodifiableSet(BY_NAME.keySet());
    }

    /** The {@link Divisible} commands, as "a, b and c". */
    public static String divisible() {
        return names().stream()
                .filter(name -> Divisible.class.isAssignableFrom(named(name)))
                .collect(Collectors.joining(", "))
                .replaceFirst("(.*), ", "$1 and ");
    }

    public static Parser parser(String name) {
        return new Parser(name, named(name));
    }

    public static Class<? extends Subcommand> named(String name) {
        Class<? extends Subcommand> command = BY_NAME.get(name);
        if (command != null) {
            return command;
        }
        if (name.startsWith("-") || name.contains(".")) {
            throw new InvalidInputException("the command comes first, before '" + name
                    + "': mora COMMAND MODEL [options]. 'mora --help' lists the commands");
        }
        throw new InvalidInputException("there is no command '" + name + "'. "
                + Spelling.nearest(name, names())
                        .map(near -> "Did you mean '" + near + "'?")
                        .orElse("The commands are " + String.join(", ", names()) + "."));
    }

    public static String overview() {
        StringBuilder text = new StringBuilder("""
                Mora solves and analyses delay and stochastic delay equations.

                Usage: mora COMMAND MODEL [options]
                MODEL is a .mora file, an XPPAUT .ode file, or a name from 'mora models'.

                Commands:
                """);
        BY_NAME.forEach((name, command) -> text.append(String.format(
                        Locale.ROOT,
                        "  %-12s%s",
                        name,
                        command.getAnnotation(Command.class).header()[0]))
                .append('\n'));
        return text + """

                'mora COMMAND --help' gives a command's options; 'mora --version' the version.
                Exit status: 0 done, 1 the computation failed, 2 bad input, 3 a disagreement.

                Example:
                  mora simulate holling3 --to 100 --set tau=0.3 --plot cycle.png
                """;
    }
}
