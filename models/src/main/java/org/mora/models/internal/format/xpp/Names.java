package org.mora.models.internal.format.xpp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mora.models.internal.format.Characters;
import org.mora.models.internal.format.Place;
import org.mora.models.internal.format.mora.Vocabulary;
import org.mora.models.internal.format.xpp.Entry.Kind;
import org.mora.solver.internal.Spelling;

/** What an .ode file declares, and the name in the model language of each. */
final class Names {
    static final int LONGEST = 200;

    private static final Pattern NUMBER_OR_WORD =
            Pattern.compile(OdeFile.UNSIGNED + "(?![\\p{L}0-9_])|" + OdeFile.WORD);

    private final Map<String, Entry> declared = new LinkedHashMap<>();
    private final Map<String, String> spellings = new HashMap<>();
    private final Set<String> taken = new HashSet<>(Set.of("t", "pi"));

    /** XPPAUT's two rows of storage, along which shift() counts. */
    private final List<Entry> moving = new ArrayList<>();

    private final List<Entry> constant = new ArrayList<>();
    private final Map<String, Integer> positions = new HashMap<>();

    Names(List<Entry> entries) {
        for (Entry entry : entries) {
            if (entry.declares()) {
                declare(entry);
            }
        }
        taken.addAll(declared.keySet());
        declared.forEach((key, entry) -> {
            String name = entry.name().text();
            spellings.put(key, legal(name).equals(Characters.canonical(name)) ? legal(name) : fresh(name));
        });
        // No formula of the file can read a column, but a condition that a user types can.
        entries.stream()
                .filter(entry -> entry.kind() == Kind.AUX)
                .forEach(entry -> spellings.putIfAbsent(
                        entry.name().key(), legal(entry.name().text())));
        store(moving, Set.of(Kind.EQUATION));
        store(moving, Set.of(Kind.FIXED));
        store(constant, Set.of(Kind.PARAMETER, Kind.DERIVED, Kind.WIENER));
    }

    private void declare(Entry entry) {
        Line name = entry.name();
        if (name.key().equals("t")) {
            throw name.error(
                    "'" + name.text() + "' is the time, since XPPAUT's names ignore case. Choose another name");
        }
        if (OdeFile.NUMBER.matcher(name.text()).matches() || name.text().length() > LONGEST) {
            throw name.error("a name cannot be a number, or have more than " + LONGEST + " characters");
        }
        Entry earlier = declared.putIfAbsent(name.key(), entry);
        if (earlier != null) {
            throw name.error("'" + name.text() + "' is declared already, at " + earlier.place()
                    + ". XPPAUT's names ignore case. Keep one of the two");
        }
    }

    private void store(List<Entry> row, Set<Kind> kinds) {
        for (Entry entry : declared.values()) {
            if (kinds.contains(entry.kind())) {
                positions.put(entry.name().key(), row.size());
                row.add(entry);
            }
        }
    }

    /** The nearest name that the model language allows. */
    static String legal(String name) {
        StringBuilder legal = new StringBuilder();
        Characters.canonical(name)
                .codePoints()
                .forEach(c -> legal.appendCodePoint(Characters.continuesName(c) ? c : '_'));
        if (legal.isEmpty() || !Characters.startsName(legal.codePointAt(0))) {
            legal.insert(0, '_');
        }
        return Vocabulary.isTaken(legal.toString()) ? legal + "_" : legal.toString();
    }

    /** A name like this one that nothing else has. */
    String fresh(String name) {
        String base = legal(name);
        String fresh = base;
        for (int k = 0; !taken.add(Line.key(fresh)); k++) {
            fresh = base + "_" + (k == 0 ? "" : String.valueOf(taken.size() + k));
        }
        return fresh;
    }

    boolean isInvented(String name) {
        return taken.contains(Line.key(name)) && !declared.containsKey(Line.key(name));
    }

    @Nullable
    Entry find(String key) {
        return declared.get(key);
    }

    String of(Entry entry) {
        return Objects.requireNonNull(spellings.get(entry.name().key()));
    }

    /** A name or a formula, with the model's names for those that a user typed. */
    String respelled(String formula) {
        return NUMBER_OR_WORD
                .matcher(formula)
                .replaceAll(word -> spellings.getOrDefault(Line.key(word.group()), word.group()));
    }

    String hint(String key) {
        return Spelling.hint(key, declared.keySet());
    }

    /** Whether this is a fixed quantity that XPPAUT works out after the other. */
    boolean isLater(Entry used, Entry user) {
        return used.kind() == user.kind()
                && (used.kind() == Kind.FIXED || used.kind() == Kind.DERIVED)
                && position(used) > position(user);
    }

    Entry shifted(Entry entry, long by, Place place) {
        List<Entry> row = entry.kind() == Kind.EQUATION || entry.kind() == Kind.FIXED ? moving : constant;
        long position = position(entry) + by;
        if (position(entry) < 0 || position < 0 || position >= row.size()) {
            throw place.error("nothing is declared " + by + " places after '"
                    + entry.name().text() + "'. Check the shift");
        }
        return row.get((int) position);
    }

    private int position(Entry entry) {
        return positions.getOrDefault(entry.name().key(), -1);
    }
}
