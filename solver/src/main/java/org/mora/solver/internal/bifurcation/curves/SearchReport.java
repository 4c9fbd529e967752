package org.mora.solver.internal.bifurcation.curves;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mora.solver.internal.bifurcation.continuation.Trace;

/** Failures and notes for the user. A topic is mentioned once, however many places it concerns. */
final class SearchReport {
    /** What can happen at many places. */
    enum Topic {
        COUNT,
        BRANCH,
        FEASIBILITY,
        SEED,
        MARGINAL,
        SADDLE,
        COEFFICIENT
    }

    private final Map<Object, String> failures = new LinkedHashMap<>();
    private final Map<Object, String> notes = new LinkedHashMap<>();

    void fail(Topic topic, String message) {
        failures.putIfAbsent(topic, message);
    }

    void fail(String message) {
        failures.put(message, message);
    }

    void note(Topic topic, String message) {
        notes.putIfAbsent(topic, message);
    }

    /** For what has one cause, wherever it happens. */
    void note(Trace.End cause, String message) {
        notes.putIfAbsent(cause, message);
    }

    void note(String message) {
        notes.put(message, message);
    }

    List<String> failures() {
        return List.copyOf(failures.values());
    }

    List<String> notes() {
        return List.copyOf(notes.values());
    }
}
