package org.mora.cli.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.mora.cli.internal.model.FixedParameters;
import org.mora.cli.internal.options.ModelOptions;
import org.mora.cli.internal.options.OutputOptions;
import org.mora.cli.internal.options.RunOptions;
import org.mora.cli.output.OutputFile;
import org.mora.cli.output.Rows;
import org.mora.cli.output.Table;
import org.mora.cli.output.Terminal;
import org.mora.cli.plot.Figure;
import org.mora.models.ModelSource;
import org.mora.solver.ComputationException;
import org.mora.solver.Model;
import org.mora.solver.Range;
import org.mora.solver.internal.work.ModelDescription;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that turns a model into one table and, if asked, one picture. */
public abstract class TableCommand implements Subcommand {

    @Mixin
    protected ModelOptions input = new ModelOptions();

    @Mixin
    protected OutputOptions output = new OutputOptions();

    @Mixin
    protected RunOptions run = new RunOptions();

    @Spec
    private CommandSpec spec = CommandSpec.create();

    public final String name() {
        return spec.name();
    }

    /** The parameters that are in the table's columns, and so are left out of the record of parameters. */
    protected List<Range> swept() {
        return List.of();
    }

    protected final void write(Table table, Model model, Terminal terminal) {
        output.write(table, () -> origin(model), terminal);
    }

    protected final void write(Table table, OutputFile file, Model model, Terminal terminal) {
        file.write(table, origin(model), terminal);
    }

    /**
     * Writes the rows and the picture of a search that may have failed in places, and then reports that failure.
     *
     * @param failure empty if the search is complete
     */
    protected final void writeFound(
            Table found, Optional<String> failure, Supplier<List<Figure>> figures, Model model, Terminal terminal) {
        Consumer<Rows> verdict = rows -> failure.ifPresent(message -> {
            throw new ComputationException(message);
        });
        try {
            write(new Table(found.columns(), found.content().andThen(verdict)), model, terminal);
        } finally {
            // A picture of incomplete curves shows where they stop.
            output.plot(figures);
        }
    }

    public final ModelSource source() {
        return input.source();
    }

    /** The model as {@link #run} will load it, for another process. */
    public final ModelDescription describeModel() {
        return input.describe(swept());
    }

    /** The options by which a checkpoint knows its job. */
    public final List<String> canonicalOptions() {
        return Provenance.canonicalOptions(spec, run.seed());
    }

    /** All that it takes to make the result again. */
    private Map<String, ?> origin(Model model) {
        Map<String, Object> given = new LinkedHashMap<>();
        given.put("model", model.name());
        given.put("source", input.source().text());
        given.put("parameters", FixedParameters.of(model, swept()));
        return Provenance.of(spec, given, run.seed());
    }
}
