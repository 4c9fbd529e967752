package org.mora.models;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.mora.models.internal.compile.CompiledEquations;
import org.mora.models.internal.format.Translation;
import org.mora.models.internal.format.mora.Parser;
import org.mora.models.internal.meaning.Changes;
import org.mora.models.internal.meaning.Declarations;
import org.mora.models.internal.meaning.Formulas;
import org.mora.solver.Model;
import org.mora.solver.internal.Require;
import org.mora.solver.internal.system.BoundModel;

/** A model's text, with any changes to its parameters and starting values. Immutable. */
public final class ModelSource {
    private final String name;
    private final Translation translation;
    private final String text;
    private final Changes changes;

    ModelSource(String name, Translation translation, String text, Changes changes) {
        this.name = name;
        this.translation = translation;
        this.text = text;
        this.changes = changes;
    }

    /** The name in the catalogue, or the file's name without the ending of its format. */
    public String name() {
        return name;
    }

    /** The text as it was read, without the changes. */
    public String text() {
        return text;
    }

    /** The text in Mora's own language: for a file in another format its translation, and otherwise {@link #text}. */
    public String moraText() {
        return translation.start().text();
    }

    /** Where a file in another format may not mean what it seems to, or Mora treats it differently; each with its line. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>(translation.notes());
        List<String> onNoise = translation.notesOnMultiplicativeNoise();
        if (!onNoise.isEmpty() && new Formulas(name, declarations(Changes.NONE)).hasMultiplicativeNoise()) {
            notes.addAll(onNoise);
        }
        return List.copyOf(notes);
    }

    /** The times that the text suggests for a run: any of "from", "to", "every" and the step of noisy paths, "dt". */
    public Map<String, Double> defaults() {
        return declarations(Changes.NONE).defaults();
    }

    /** The first comment line, or an empty string. */
    public String description() {
        return translation.description();
    }

    /**
     * A copy with another formula for a parameter or a starting value, such as {@code "b=exp(L+tau)"}. In the formula,
     * the name itself means the value in the text. Names are checked by {@link #model}.
     */
    public ModelSource set(String assignment) {
        String spelt = translation.spelling().apply(assignment);
        return new ModelSource(name, translation, text, changes.replacing(Parser.parseAssignment("--set", spelt)));
    }

    /**
     * A copy with a new parameter, for use in {@link #set} before or after this call. If nothing uses it, {@link #model}
     * takes it for a misspelling and refuses it.
     */
    public ModelSource define(String parameter, double value) {
        String assignment = translation.spelling().apply(parameter) + "=" + Require.finite(parameter, value);
        return new ModelSource(
                name, translation, text, changes.adding(Parser.parseAssignment("new parameter", assignment)));
    }

    /** Whether the text has a parameter or a variable of this name, which therefore needs no {@link #define}. */
    public boolean declares(String parameterOrVariable) {
        return declarations(Changes.NONE).isSettable(translation.spelling().apply(parameterOrVariable));
    }

    /** Checks and compiles the model. */
    public Model model() {
        Formulas formulas = new Formulas(name, declarations(changes));
        return BoundModel.withDefaults(new CompiledEquations(formulas, translation.spelling()));
    }

    private Declarations declarations(Changes applied) {
        return new Declarations(Parser.parse(translation.start()), applied);
    }

    @Override
    public String toString() {
        return name;
    }
}
