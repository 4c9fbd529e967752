package org.mora.solver.internal.bifurcation.curves;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Failures and notes for the user. A topic is mentioned once, however many places it concerns. */
final class Findings {
    private final Map<String, String> failures = new LinkedHashMap<>();
    private final Map<String, String> notes = new LinkedHashMap<>();

    void fail(String topic, String message) {
        failures.putIfAbsent(topic, message);
    }

    void note(String topic, String message) {
        notes.putIfAbsent(topic, message);
    }

    List<String> failures() {
        return List.copyOf(failures.values());
    }

    List<String> notes() {
        return List.copyOf(notes.values());
    }
}
