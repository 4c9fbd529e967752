package org.mora.models.internal.format.xpp;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mora.models.internal.format.Place;

/** What a user should know about a translation. Each message is given once, with the first line that it concerns. */
final class Notes {
    private static final int MOST = 12;

    private final Map<String, Place> notes = new LinkedHashMap<>();

    void add(Place place, String message) {
        if (notes.size() < MOST) {
            notes.putIfAbsent(message, place);
        }
    }

    List<String> sentences() {
        return notes.entrySet().stream()
                .map(note -> note.getValue() + ": " + note.getKey())
                .toList();
    }
}
