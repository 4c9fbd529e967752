package org.mora.models.internal.format.xpp;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import org.mora.models.internal.format.Place;
import org.mora.models.internal.format.xpp.Entry.Kind;

/** The starting values and histories of an .ode file, by XPPAUT's rules. */
final class InitialConditions {
    private final Definitions file;
    private final Map<Entry, Entry> starts = new HashMap<>();
    private final Map<Entry, Entry> pasts = new HashMap<>();
    private final Map<Entry, String> formulas = new HashMap<>();

    InitialConditions(Definitions file) {
        this.file = file;
    }

    /** The last start that is given holds, except that nothing overrides one with a range. */
    void add(Entry given) {
        Entry variable = file.names.find(given.name().key());
        if (variable == null || variable.kind() != Kind.EQUATION) {
            throw given.name()
                    .error("'" + given.name().text() + "' has no equation, so it cannot have a starting value."
                            + (variable == null
                                    ? " " + file.names.hint(given.name().key())
                                    : ""));
        }
        Entry earlier = starts.get(variable);
        if (earlier == null || earlier.kind() != Kind.ARRAY_START || given.kind() == Kind.ARRAY_START) {
            starts.put(variable, given);
        }
        if (given.kind() != Kind.START) {
            formulas.put(given, file.written(given, Map.of()));
        }
        if (given.kind() == Kind.PAST) {
            pasts.put(variable, given);
        }
    }

    /** Call it once every formula has been written, since only a variable that is delayed needs a history. */
    void write(Entry variable, BiConsumer<String, Place> statements) {
        String name = file.names.of(variable);
        Entry given = starts.getOrDefault(variable, variable);
        String start = given.kind() == Kind.EQUATION ? "0" : start(name, given);
        statements.accept("state " + name + " = " + start, given.place());
        Entry past = pasts.get(variable);
        String history = past == null ? "0" : Objects.requireNonNull(formulas.get(past));
        boolean constant = past == null || OdeFile.NUMBER.matcher(history).matches();
        if (!file.delayed.contains(variable) || (past != null && constant && history.equals(start))) {
            return;
        }
        statements.accept("history " + name + " = " + history, (past == null ? variable : past).place());
        if (past == null) {
            file.notes.add(
                    given.place(),
                    given.kind() == Kind.ARRAY_START
                            ? "the history of this array is zero, as in XPPAUT. For another, put x[j](0)=... in a %[..] block"
                            : "the history of " + name
                                    + " is zero, as in XPPAUT, where 'init' sets only the start. For another,"
                                    + " write " + variable.name().text() + "(0)=...");
        }
    }

    /** Of x(0)=formula, XPPAUT takes as the start only the number that the formula begins with. */
    private String start(String name, Entry given) {
        if (given.kind() == Kind.ARRAY_START) {
            return Objects.requireNonNull(formulas.get(given));
        }
        Matcher number = OdeFile.NUMBER.matcher(given.body().text());
        double start = number.lookingAt() ? OdeFile.number(given.body().group(number, 0)) : 0;
        if (given.kind() == Kind.PAST) {
            double meant = new Constants(file, Map.of("t", file.options.from)).of(file.term(given.body()));
            if (meant != start) {
                file.notes.add(
                        given.body().place(0),
                        name + " starts at " + Code.number(start) + ", as in XPPAUT, where a"
                                + " formula after (0)= gives only the history. For another start, add an 'init' below it");
            }
        }
        return Code.number(start);
    }
}
