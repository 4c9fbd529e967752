package org.mora.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mora.models.ModelSource;
import org.mora.models.Models;
import org.mora.solver.Model;
import org.mora.solver.Range;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The model, and the changes to it. */
final class ModelOptions {
    @Parameters(paramLabel = "MODEL", description = "A .mora file, or a name from 'mora models'.")
    private String name = "";

    @Option(
            names = "--set",
            order = 100,
            paramLabel = "NAME=FORMULA",
            description = "Changes a parameter or a starting value. May be repeated.")
    private List<String> changes = new ArrayList<>();

    private @Nullable ModelSource source;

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
        return extended.model();
    }
}
