package org.mora.models.internal.format.xpp;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.mora.models.internal.format.mora.Place;

/**
 * A model in the model language, and what is left to say about the file that it came from.
 *
 * @param start the beginning of the text, whose errors point into that file
 * @param spellings the model's names by the file's in lower case; empty if the file was in the model language
 * @param heldNoise whether XPPAUT would hold the noise still over a step of a method of higher order
 */
public record Translation(Place start, Map<String, String> spellings, List<String> notes, boolean heldNoise) {
    /** For a text that is in the model language already. */
    public static Translation none(String label, String text) {
        return new Translation(Place.startOf(label, text), Map.of(), List.of(), false);
    }

    /** The model's name for one that a user typed. */
    public String spelling(String name) {
        return spellings.getOrDefault(Line.key(name), name);
    }

    /** A formula with the model's names for those that a user typed. */
    public String respelled(String formula) {
        return spellings.isEmpty()
                ? formula
                : Pattern.compile(OdeFile.UNSIGNED + "(?![\\p{L}0-9_])|" + OdeFile.WORD)
                        .matcher(formula)
                        .replaceAll(word -> spelling(word.group()));
    }
}
