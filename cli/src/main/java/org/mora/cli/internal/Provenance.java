package org.mora.cli.internal;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** What a result records of the command that made it. */
public final class Provenance {
    private static final Set<String> WITHOUT_EFFECT_ON_ROWS = Set.of("--out", "--plot", "--threads", "--checkpoint");

    private Provenance() {}

    /** The version in the jar's manifest. */
    public static String version() {
        return Objects.requireNonNullElse(Provenance.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    /** The version, the command, what it was given, the seed, and the options that shape the rows as they were typed. */
    public static Map<String, Object> of(CommandSpec command, Map<String, ?> input, long seed) {
        Map<String, Object> options = new LinkedHashMap<>();
        shapingRows(command)
                .forEach(option -> options.put(
                        option.longestName(),
                        option.isMultiValue() ? values(option) : values(option).get(0)));
        Map<String, Object> origin = new LinkedHashMap<>();
        origin.put("version", version());
        origin.put("command", command.name());
        origin.putAll(input);
        origin.put("seed", seed);
        origin.put("options", options);
        return origin;
    }

    /** The seed and the typed options that name no file, as "--name=value". Stored checkpoints hold this very list. */
    static List<String> canonicalOptions(CommandSpec command, long seed) {
        return Stream.concat(
                        Stream.of("--seed=" + seed),
                        shapingRows(command)
                                .filter(option -> option.type() != Path.class
                                        && !option.longestName().equals("--seed"))
                                .sorted(Comparator.comparing(OptionSpec::longestName))
                                .flatMap(option ->
                                        values(option).stream().map(value -> option.longestName() + "=" + value)))
                .toList();
    }

    private static Stream<OptionSpec> shapingRows(CommandSpec command) {
        return command.options().stream()
                .filter(option -> !option.originalStringValues().isEmpty()
                        && !WITHOUT_EFFECT_ON_ROWS.contains(option.longestName()));
    }

    /** Of an option that takes one value and was given several times, the last counts. */
    private static List<String> values(OptionSpec option) {
        List<String> typed = option.originalStringValues();
        return option.isMultiValue() ? typed : typed.subList(typed.size() - 1, typed.size());
    }
}
