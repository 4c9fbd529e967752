package org.mora.models.internal.format;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A model in the model language, and what is left to say about the file that it came from.
 *
 * @param start the beginning of the text, whose errors point into that file
 * @param description one line, or an empty string
 * @param spelling puts the model's names for the file's, in a name or a formula that a user typed
 * @param notes where the file may not mean what it seems to
 * @param notesOnMultiplicativeNoise further notes, which apply only if some noise depends on the state
 */
public record Translation(
        Place start,
        String description,
        UnaryOperator<String> spelling,
        List<String> notes,
        List<String> notesOnMultiplicativeNoise) {}
