package org.mora.models;

import org.mora.models.internal.code.CompiledEquations;
import org.mora.models.internal.meaning.Changes;
import org.mora.models.internal.meaning.Declarations;
import org.mora.models.internal.meaning.Formulas;
import org.mora.models.internal.syntax.Parser;
import org.mora.solver.Model;
import org.mora.solver.internal.Require;
import org.mora.solver.internal.system.BoundModel;

/** A model's text, with any changes to its parameters and starting values. Immutable. */
public final class ModelSource {
    private final String name;
    private final String file;
    private final String text;
    private final Changes changes;

    ModelSource(String name, String file, String text, Changes changes) {
        this.name = name;
        this.file = file;
        this.text = text;
        this.changes = changes;
    }

    /** The name in the catalogue, or the file's name without ".mora". */
    public String name() {
        return name;
    }

    /** The text as it was read, without the changes. */
    public String text() {
        return text;
    }

    /** The first comment line, or an empty string. */
    public String description() {
        return Parser.firstComment(text);
    }

    /**
     * A copy with another formula for a parameter or a starting value, such as {@code "b=exp(L+tau)"}. In the formula,
     * the name itself means the value in the text. Names are checked by {@link #model}.
     */
    public ModelSource set(String assignment) {
        return new ModelSource(name, file, text, changes.replacing(Parser.parseAssignment("--set", assignment)));
    }

    /**
     * A copy with a new parameter, for use in {@link #set} before or after this call. If nothing uses it, {@link #model}
     * takes it for a misspelling and refuses it.
     */
    public ModelSource define(String parameter, double value) {
        String assignment = parameter + "=" + Require.finite(parameter, value);
        return new ModelSource(name, file, text, changes.adding(Parser.parseAssignment("new parameter", assignment)));
    }

    /** Whether the text has a parameter or a variable of this name, which therefore needs no {@link #define}. */
    public boolean declares(String parameterOrVariable) {
        return new Declarations(Parser.parse(file, text), Changes.NONE).isSettable(parameterOrVariable);
    }

    /** Checks and compiles the model. */
    public Model model() {
        Declarations declarations = new Declarations(Parser.parse(file, text), changes);
        return BoundModel.withDefaults(new CompiledEquations(new Formulas(name, declarations)));
    }

    @Override
    public String toString() {
        return name;
    }
}
