package org.mora.models.internal.format.xpp;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.mora.models.internal.format.Place;
import org.mora.solver.InvalidInputException;

/** What the formulas of one file share while they are translated, and what is learnt from them. */
final class Definitions {
    private static final int MOST_WORK = 2_000_000;

    final Names names;
    final Options options;
    final Notes notes;

    /** Parameters that become variables. */
    final Set<Entry> changedByEvents = new LinkedHashSet<>();

    /** Parameters whose values have been written into sums and shifts. */
    final Set<Entry> frozen = new HashSet<>();

    final Set<Entry> delayed = new HashSet<>();

    /** The standard normal numbers that a map draws, and where. */
    final Map<String, Place> draws = new LinkedHashMap<>();

    private final Map<Line, Term> terms = new HashMap<>();
    private long work;

    Definitions(Names names, Options options, Notes notes) {
        this.names = names;
        this.options = options;
        this.notes = notes;
    }

    Term term(Line formula) {
        return terms.computeIfAbsent(formula, line -> TermParser.parse(line, names));
    }

    /** A statement's formula in the model language. */
    String written(Entry statement, Map<String, Code> formals) {
        return new FormulaWriter(this, statement, formals)
                .write(term(statement.body()))
                .text();
    }

    /** Sums and the functions in events are written out, so a few lines can ask for any amount of work. */
    void spend(long amount, Place place) {
        work += amount;
        if (work > MOST_WORK) {
            throw tooLarge(place);
        }
    }

    static InvalidInputException tooLarge(Place place) {
        return place.error("the model is too large: with its arrays, sums and events written out, it has more than "
                + Lines.MOST_CHARACTERS + " characters");
    }
}
