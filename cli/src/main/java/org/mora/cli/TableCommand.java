package org.mora.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.mora.cli.output.OutputFile;
import org.mora.cli.output.Table;
import org.mora.cli.output.Terminal;
import org.mora.solver.Model;
import org.mora.solver.Range;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** A command that turns a model into one table and, if asked, one picture. */
abstract class TableCommand implements Subcommand {
    private static final Set<String> WITHOUT_EFFECT_ON_ROWS = Set.of("--out", "--plot", "--threads", "--checkpoint");

    @Mixin
    ModelOptions input = new ModelOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    RunOptions run = new RunOptions();

    @Spec
    private CommandSpec spec = CommandSpec.create();

    final String name() {
        return spec.name();
    }

    /** The parameters that are in the table's columns, and so are left out of the record of parameters. */
    List<Range> swept() {
        return List.of();
    }

    final void write(Table table, Model model, Terminal terminal) {
        output.write(table, () -> origin(model), terminal);
    }

    final void write(Table table, OutputFile file, Model model, Terminal terminal) {
        file.write(table, origin(model), terminal);
    }

    /** See {@link Divisible}. */
    public final Recipe recipe() {
        List<String> options = new ArrayList<>(List.of("--seed=" + run.seed()));
        List<String> files = new ArrayList<>();
        for (OptionSpec option : spec.options().stream()
                .sorted(Comparator.comparing(OptionSpec::longestName))
                .toList()) {
            String name = option.longestName();
            List<String> typed = option.originalStringValues();
            if (typed.isEmpty()
                    || Set.of("--seed", "--threads", "--checkpoint", "--out").contains(name)) {
                continue;
            }
            String last = typed.get(typed.size() - 1);
            if (option.type() == Path.class) {
                files.add(name + "=" + last.substring(last.lastIndexOf('.')));
            } else {
                (option.isMultiValue() ? typed : List.of(last)).forEach(value -> options.add(name + "=" + value));
            }
        }
        return new Recipe(
                name(), input.source().name(), input.source().moraText(), List.copyOf(options), List.copyOf(files));
    }

    /** All that it takes to make the result again. */
    private Map<String, ?> origin(Model model) {
        Map<String, Double> parameters = new LinkedHashMap<>(model.parameters());
        for (Range range : swept()) {
            // What is derived from a swept parameter has no single value either.
            for (double value : new double[] {range.from(), range.to()}) {
                Map<String, Double> moved = model.with(range.name(), value).parameters();
                parameters.entrySet().removeIf(entry -> !entry.getValue().equals(moved.get(entry.getKey())));
            }
        }
        Map<String, Object> origin = new LinkedHashMap<>();
        origin.put("version", Main.version());
        origin.put("command", name());
        origin.put("model", model.name());
        origin.put("source", input.source().text());
        origin.put("parameters", parameters);
        origin.put("seed", run.seed());
        origin.put("options", typedOptions(spec));
        return origin;
    }

    /** The options that shape the rows, as they were typed. */
    static Map<String, Object> typedOptions(CommandSpec spec) {
        Map<String, Object> options = new LinkedHashMap<>();
        for (OptionSpec option : spec.options()) {
            List<String> typed = option.originalStringValues();
            if (!typed.isEmpty() && !WITHOUT_EFFECT_ON_ROWS.contains(option.longestName())) {
                options.put(option.longestName(), option.isMultiValue() ? typed : typed.get(typed.size() - 1));
            }
        }
        return options;
    }
}
