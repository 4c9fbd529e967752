package org.mora.models;

import java.nio.file.Path;
import java.util.List;
import org.mora.solver.Model;

/**
 * Loads models that are written in the .mora language, or in another format that Mora knows by the ending of the name.
 *
 * <pre>{@code
 * Model model = Models.load("holling3").with("tau", 0.3);
 * Model own = Models.parse("decay", "state x = 1\nx' = -x(t - 1)");
 * }</pre>
 *
 * <p>Every method throws {@link org.mora.solver.InvalidInputException} for a model that cannot be found, read or understood.
 */
public final class Models {
    private Models() {}

    /** The catalogue's model of this name or, if there is none, the one in this file. */
    public static Model load(String nameOrPath) {
        return source(nameOrPath).model();
    }

    public static Model load(Path file) {
        return ModelFiles.read(file).model();
    }

    /** The model that a text describes. The name appears in results and messages. */
    public static Model parse(String name, String text) {
        return source(name, text).model();
    }

    /** The text of a catalogue model or a file, to be shown, or changed before it is compiled. */
    public static ModelSource source(String nameOrPath) {
        return ModelFiles.find(nameOrPath);
    }

    /** A text, to be changed before it is compiled. */
    public static ModelSource source(String name, String text) {
        if (text.length() > ModelFiles.MOST_CHARACTERS) {
            throw ModelFiles.tooLong(name);
        }
        return ModelFiles.source(name, name, text, null);
    }

    /** The models that come with Mora. */
    public static List<ModelSource> catalogue() {
        return ModelFiles.catalogueNames().stream()
                .map(ModelFiles::fromCatalogue)
                .toList();
    }
}
