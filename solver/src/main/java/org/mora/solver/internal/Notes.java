package org.mora.solver.internal;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.RandomAccess;

/**
 * Notes for the user, each with its kind. To a caller of the public interface it is an unmodifiable list of sentences;
 * Mora's own logic picks notes by kind, and never by their words.
 */
public final class Notes extends AbstractList<String> implements RandomAccess {
    public static final Notes NONE = new Notes(List.of());

    /** What a note is about. A kind is added when some logic must tell its notes from the others. */
    public enum Kind {
        GENERAL,
        /** Says which of several equilibria is used or followed. */
        CHOICE_OF_EQUILIBRIUM
    }

    private record Note(Kind kind, String text) {}

    private final List<Note> notes;

    private Notes(List<Note> notes) {
        this.notes = List.copyOf(notes);
    }

    public static Notes of(Kind kind, String text) {
        return new Notes(List.of(new Note(kind, text)));
    }

    /** Keeps the kinds of a list that has them. Any other list holds general notes. */
    public static Notes of(List<String> texts) {
        return texts instanceof Notes known
                ? known
                : new Notes(
                        texts.stream().map(text -> new Note(Kind.GENERAL, text)).toList());
    }

    public Notes and(List<String> more) {
        List<Note> all = new ArrayList<>(notes);
        all.addAll(of(more).notes);
        return new Notes(all);
    }

    public Notes only(Kind kind) {
        return new Notes(notes.stream().filter(note -> note.kind() == kind).toList());
    }

    public Notes without(Kind kind) {
        return new Notes(notes.stream().filter(note -> note.kind() != kind).toList());
    }

    @Override
    public String get(int index) {
        return notes.get(index).text();
    }

    @Override
    public int size() {
        return notes.size();
    }
}
