package org.mora.cli.internal.options;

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
import org.mora.solver.internal.work.ModelDescription;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The model, and the changes to it. */
public final class ModelOptions {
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
    public void notesTo(Terminal terminal) {
        notes = terminal::note;
    }

    public ModelOptions() {}

    /** For a command that names its model by an option. */
    public ModelOptions(String name, List<String> changes) {
        this.name = name;
        this.changes = changes;
    }

    /** The text with the changes. It is read once, since it may come from a pipe. */
    public ModelSource source() {
        if (source == null) {
            source = ModelText.changed(Models.source(name), changes());
        }
        return source;
    }

    /** Each --set, as "name=formula". */
    public List<String> changes() {
        return Values.assignments(changes);
    }

    /** The compiled model. A range of a name that it lacks adds that parameter, for --set to use. */
    public Model load(Range... swept) {
        Model model = ModelText.compile(source(), undeclared(List.of(swept)));
        source().notes().forEach(notes);
        return model;
    }

    /** What {@link #load} compiles, in a form that needs no file. */
    public ModelDescription describe(List<Range> swept) {
        return new ModelText(source().name(), source().moraText(), changes(), undeclared(swept));
    }

    private List<Range> undeclared(List<Range> swept) {
        return swept.stream().filter(range -> !source().declares(range.name())).toList();
    }

    /** The value of a time option: as it was given, or else the model's default. */
    public Optional<Double> time(String option, @Nullable Double given) {
        return given == null ? Optional.ofNullable(source().defaults().get(option)) : Optional.of(given);
    }

    public double end(@Nullable Double given) {
        return time("to", given)
                .orElseThrow(() -> new InvalidInputException(
                        "this needs --to TIME, since the model has no default for it. For example: --to 100"));
    }
}
