package org.mora.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mora.cli.output.Terminal;
import org.mora.models.ModelSource;
import org.mora.models.Models;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Model;
import org.mora.solver.Range;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The model, and the changes to it. */
final class ModelOptions {
    @Parameters(paramLabel = "MODEL", description = "A .mora or XPPAUT .ode file, or a name from 'mora models'.")
    private String name = "";

    @Option(
            names = "--set",
            order = 100,
            paramLabel = "NAME=FORMULA",
            description = "Changes a parameter or a starting value. May be repeated.")
    private List<String> changes = new ArrayList<>();

    private @Nullable ModelSource source;
    private Consumer<String> notes = note -> {};

    /** Says where the notes on a model's file go. */
    void notesTo(Terminal terminal) {
        notes = terminal::note;
    }

    ModelOptions() {}

    /** For a command that names its model by an option. */
    ModelOptions(String name, List<String> changes) {
        this.name = name;
        this.changes = changes;
    }

    /** The text with the changes. It is read once, since it may come from a pipe. */
    ModelSource source() {
        if (source == null) {
            ModelSource changed = Models.source(name);
            for (String change : changes()) {
                changed = changed.set(change);
            }
            source = changed;
        }
        return source;
    }

    /** Each --set, as "name=formula". */
    List<String> changes() {
        List<String> assignments = new ArrayList<>();
        for (String change : changes) {
            assignments.addAll(Values.assignments(change));
        }
        return assignments;
    }

    /** The compiled model. A range of a name that it lacks adds that parameter, for --set to use. */
    Model load(Range... swept) {
        ModelSource extended = source();
        for (Range range : swept) {
            if (!source().declares(range.name())) {
                extended = extended.define(range.name(), range.value(range.count() / 2));
            }
        }
        Model model = extended.model();
        source().notes().forEach(notes);
        return model;
    }

    /** The value of a time option: as it was given, or else the model's default. */
    Optional<Double> time(String option, @Nullable Double given) {
        return given == null ? Optional.ofNullable(source().defaults().get(option)) : Optional.of(given);
    }

    double end(@Nullable Double given) {
        return time("to", given)
                .orElseThrow(() -> new InvalidInputException(
                        "this needs --to TIME, since the model has no default for it. For example: --to 100"));
    }
}
