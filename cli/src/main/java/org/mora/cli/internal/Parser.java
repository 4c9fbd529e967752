package org.mora.cli.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.mora.cli.internal.options.BandOption;
import org.mora.cli.internal.options.CheckpointOption;
import org.mora.cli.internal.options.ModelOptions;
import org.mora.cli.internal.options.RangeOption;
import org.mora.cli.internal.options.Values;
import org.mora.cli.output.Terminal;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Spelling;
import org.mora.spectra.Band;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Reads one command's arguments, with picocli's complaints put in Mora's words. */
public final class Parser {
    static {
        // Picocli would otherwise load JDBC, Groovy and the calendar classes to look for converters.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        System.setProperty("picocli.disable.closures", "true");
    }

    private final String name;
    private final CommandLine line;
    private final CheckpointOption checkpoint = new CheckpointOption();

    public Parser(String name, Class<? extends Subcommand> command) {
        this.name = name;
        line = new CommandLine(command);
        if (Divisible.class.isAssignableFrom(command)) {
            line.addMixin("checkpoint", checkpoint);
        }
        line.setCommandName(name)
                .setExpandAtFiles(false)
                .setInterpolateVariables(false)
                .setOverwrittenOptionsAllowed(true)
                .registerConverter(double.class, Values::number)
                .registerConverter(Double.class, Values::number)
                .registerConverter(int.class, Values::count)
                .registerConverter(Integer.class, Values::count)
                .registerConverter(long.class, Values::whole)
                .registerConverter(Band.class, BandOption::parse)
                .registerConverter(RangeOption.class, RangeOption::parse);
    }

    public String help() {
        line.getCommandSpec()
                .usageMessage()
                .sortOptions(false)
                .abbreviateSynopsis(true)
                .longOptionsMaxWidth(26)
                .synopsisHeading("%nUsage: ")
                .descriptionHeading("%n")
                .parameterListHeading("%n")
                .footerHeading("%nExample:%n");
        return line.setCommandName("mora " + name).setSeparator(" ").getUsageMessage(Help.Ansi.OFF);
    }

    /** Empty unless the command is {@link Divisible} and was given --checkpoint. */
    public Optional<Path> checkpointFolder() {
        return checkpoint.folder();
    }

    public Subcommand prepare(List<String> arguments, Terminal terminal) {
        Subcommand command = parse(arguments);
        for (Object mixin : line.getMixins().values()) {
            if (mixin instanceof ModelOptions input) {
                input.notesTo(terminal);
            }
        }
        return command;
    }

    public Subcommand parse(List<String> arguments) {
        requireKnownOptions(arguments);
        try {
            line.parseArgs(arguments.toArray(String[]::new));
        } catch (ParameterException e) {
            throw new InvalidInputException(complaint(e));
        }
        return line.getCommand();
    }

    /** Comes first, because picocli would report a misspelt required option as a missing one. */
    private void requireKnownOptions(List<String> arguments) {
        CommandSpec spec = line.getCommandSpec();
        boolean isValue = false;
        for (String argument : arguments) {
            if (argument.equals("--")) {
                return;
            }
            String option = argument.split("=", 2)[0];
            OptionSpec known = spec.optionsMap().get(option);
            if (known == null && !isValue && option.matches("[-–—]+\\p{L}.*")) {
                throw new InvalidInputException(name + " has no option " + option + ". " + suggestion(option));
            }
            isValue = known != null && known.arity().min() > 0 && option.equals(argument);
        }
    }

    private String suggestion(String option) {
        List<String> known = line.getCommandSpec().options().stream()
                .filter(spec -> !spec.hidden())
                .map(spec -> spec.longestName().substring(2))
                .sorted()
                .toList();
        String typed = option.replaceFirst("^[-–—]+", "");
        return known.stream()
                .filter(candidate -> candidate.startsWith(typed))
                .findFirst()
                .or(() -> Spelling.nearest(typed, known))
                .map(near -> "Did you mean --" + near + "?")
                .orElse("It has --" + String.join(", --", known) + ".");
    }

    private String complaint(ParameterException e) {
        String remedy = ". For example: "
                + line.getCommandSpec().usageMessage().footer()[0].strip();
        if (e instanceof MissingParameterException missing) {
            return name + " needs "
                    + missing.getMissing().stream().map(Parser::usage).collect(Collectors.joining(" and ")) + remedy;
        }
        if (e instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            return "'" + unmatched.getUnmatched().get(0)
                    + "' belongs to no option. An option takes one value, in quotes" + " if it has spaces" + remedy;
        }
        if (e.getCause() instanceof InvalidInputException cause) {
            return (e.getArgSpec() instanceof OptionSpec option ? option.longestName() + ": " : "")
                    + cause.getMessage();
        }
        String message = String.valueOf(e.getMessage());
        return message.substring(0, 1).toLowerCase(Locale.ROOT) + message.substring(1) + remedy;
    }

    private static String usage(ArgSpec argument) {
        return (argument instanceof OptionSpec option ? option.longestName() + " " : "") + argument.paramLabel();
    }
}
