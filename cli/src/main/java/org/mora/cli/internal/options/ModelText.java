package org.mora.cli.internal.options;

import java.util.List;
import org.mora.models.ModelSource;
import org.mora.models.Models;
import org.mora.solver.Model;
import org.mora.solver.Range;
import org.mora.solver.internal.work.ModelDescription;

/**
 * A model as its text in Mora's language, with what the command line changes in it.
 *
 * @param changes each as "name=formula"
 * @param added ranges of parameters that the text lacks; each starts at the middle of its range
 */
record ModelText(String name, String text, List<String> changes, List<Range> added) implements ModelDescription {
    @Override
    public Model compile() {
        // An ending such as that of "lorenz.ode", the name of lorenz.ode.mora, would pick another language.
        return compile(changed(Models.source(name.contains(".") ? name + ".mora" : name, text), changes), added);
    }

    static ModelSource changed(ModelSource source, List<String> changes) {
        ModelSource changed = source;
        for (String change : changes) {
            changed = changed.set(change);
        }
        return changed;
    }

    static Model compile(ModelSource source, List<Range> added) {
        ModelSource extended = source;
        for (Range range : added) {
            extended = extended.define(range.name(), range.value(range.count() / 2));
        }
        return extended.model();
    }
}
