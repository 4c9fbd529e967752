package org.mora.models.internal.format.xpp;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.mora.models.internal.format.Place;
import org.mora.models.internal.format.Translation;
import org.mora.models.internal.format.mora.Parser;
import org.mora.models.internal.format.xpp.Entry.Kind;
import org.mora.solver.InvalidInputException;

/** Translates an .ode file into the model language, statement by statement and in the file's order. */
final class XppTranslator {
    private final Place file;
    private final List<Entry> entries;
    private final Definitions definitions;
    private final Names names;
    private final InitialConditions initial;
    private final UnaryOperator<String> tables;
    private final Set<String> columns = new HashSet<>(Set.of("t"));
    private final StringBuilder text = new StringBuilder();
    private final NavigableMap<Integer, Integer> origins = new TreeMap<>(Map.of(0, 0));

    XppTranslator(Place file, UnaryOperator<String> tables) {
        this.file = file;
        this.tables = tables;
        Notes notes = new Notes();
        OdeFile read = new OdeFile(file, notes);
        entries = read.entries;
        names = new Names(entries);
        definitions = new Definitions(names, read.options, notes);
        initial = new InitialConditions(definitions);
    }

    Translation translate() {
        List<Entry> variables =
                entries.stream().filter(entry -> entry.kind() == Kind.EQUATION).toList();
        if (variables.isEmpty()) {
            throw new InvalidInputException(
                    file.file() + " has no equation. The smallest .ode file is one line, such as x'=1-x");
        }
        entries.stream().filter(entry -> entry.kind() == Kind.EVENT).forEach(this::findChangedParameters);
        Stream.concat(variables.stream(), definitions.changedByEvents.stream())
                .forEach(variable -> columns.add(names.of(variable)));
        // The formulas come first, because they decide how the parameters and the histories are written.
        Map<Entry, String> written = new HashMap<>();
        long length = 0;
        for (Entry entry : entries) {
            String statement = statement(entry);
            written.put(entry, statement);
            length += statement.length();
            if (length > Lines.MOST_CHARACTERS) {
                throw Definitions.tooLarge(entry.place());
            }
        }
        for (Entry entry : entries) {
            if (entry.equals(variables.get(0))) {
                variables.forEach(variable -> initial.write(variable, this::add));
            }
            String statement = Objects.requireNonNull(written.get(entry));
            if (entry.kind() == Kind.PARAMETER || entry.kind() == Kind.DERIVED) {
                add(parameter(entry, statement), entry.place());
            } else if (entry.kind() == Kind.COMMENT && entry.body().text().isEmpty()) {
                separate();
            } else {
                add(statement, entry.place());
            }
        }
        definitions.draws.forEach((name, place) -> add("random " + name + " ~ normal(0, 1)", place));
        separate();
        add(definitions.options.defaults(), file);
        // A method of higher order holds the noise still over its step, which is not Itô's sense.
        boolean heldNoise = !definitions.options.euler
                && !definitions.options.discrete
                && entries.stream().anyMatch(entry -> entry.kind() == Kind.WIENER);
        String onNoise = file.file() + ": Mora reads noise in Itô's sense, as XPPAUT does only with '@ meth=euler'."
                + " The noise here depends on the state, so XPPAUT's other methods give other results";
        return new Translation(
                Place.startOfTranslation(text.toString(), file, origins),
                Parser.firstComment(file.text()),
                names::respelled,
                definitions.notes.sentences(),
                heldNoise ? List.of(onNoise) : List.of());
    }

    private void findChangedParameters(Entry event) {
        for (int i = 0; i < event.parts().size(); i += 2) {
            Entry target = target(event.parts().get(i));
            if (target.kind() == Kind.PARAMETER) {
                definitions.changedByEvents.add(target);
                definitions.notes.add(
                        event.place(), "an event changes " + names.of(target) + ", so it is a variable here");
            }
        }
    }

    private Entry target(Line name) {
        Entry target = names.find(name.key());
        if (target == null || (target.kind() != Kind.EQUATION && target.kind() != Kind.PARAMETER)) {
            throw name.error("an event can change only variables and parameters, and '" + name.text() + "' is neither");
        }
        return target;
    }

    /** For a parameter, only its formula. */
    private String statement(Entry entry) {
        boolean discrete = definitions.options.discrete;
        String body = entry.body().text();
        return switch (entry.kind()) {
            case COMMENT ->
                body.startsWith("#")
                        ? body
                        : "# " + body.substring(body.startsWith("\"") ? 1 : 0).strip();
            case PARAMETER -> Code.number(body.isEmpty() ? 0 : OdeFile.number(entry.body()));
            case DERIVED -> formula(entry);
            case WIENER -> discrete ? "random " + names.of(entry) + " ~ normal(0, 1)" : "noise " + names.of(entry);
            case EQUATION -> (discrete ? "next " + names.of(entry) : names.of(entry) + "'") + " = " + formula(entry);
            case FIXED -> "let " + names.of(entry) + " = " + formula(entry);
            case FUNCTION -> function(entry);
            case FORMULA_TABLE -> Tables.fromFormula(entry, definitions);
            case FILE_TABLE -> Tables.fromFile(entry, names.of(entry), tables);
            case AUX -> {
                String column = Names.legal(entry.name().text());
                yield "output " + (columns.add(column) ? column : names.fresh(column + "_aux")) + " = "
                        + formula(entry);
            }
            case EVENT -> event(entry);
            case START, PAST, ARRAY_START -> {
                initial.add(entry);
                yield "";
            }
        };
    }

    private String formula(Entry entry) {
        return definitions.written(entry, Map.of());
    }

    private String parameter(Entry entry, String formula) {
        String definition = names.of(entry) + " = " + formula;
        if (definitions.changedByEvents.contains(entry)) {
            return "state " + definition + "\n" + names.of(entry) + "' = 0";
        }
        if (definitions.frozen.contains(entry)) {
            definitions.notes.add(
                    entry.place(), names.of(entry) + " decides a sum or a shift, so --set cannot change it");
            return "let " + definition + "  # written into a sum or a shift";
        }
        return (entry.kind() == Kind.DERIVED && !definitions.changedByEvents.isEmpty() ? "let " : "param ")
                + definition;
    }

    private String function(Entry function) {
        // An argument must not hide the time from a delay, or a name from a shift.
        boolean shifts =
                function.body().key().contains("shift") || function.body().key().contains("del_shft");
        Map<String, Code> formals = new HashMap<>();
        StringJoiner head = new StringJoiner(", ", "let " + names.of(function) + "(", ") = ");
        for (Line formal : function.parts()) {
            String name = formal.text();
            boolean hides = formal.key().equals("t") || (shifts && names.find(formal.key()) != null);
            String spelling =
                    hides || !Names.legal(name).equals(name) || names.isInvented(name) ? names.fresh(name) : name;
            if (formals.put(formal.key(), Code.atom(spelling)) != null) {
                throw formal.error("two arguments are named '" + name + "'. Rename one");
            }
            head.add(spelling);
        }
        return head + definitions.written(function, formals);
    }

    /** XPPAUT changes variables one after another and parameters last, while Mora's changes all read the old state. */
    private String event(Entry event) {
        if (definitions.options.discrete) {
            throw event.name()
                    .error("'global' is not supported in a map, where XPPAUT interpolates between generations");
        }
        FormulaWriter writer = new FormulaWriter(definitions, event, Map.of());
        String condition = condition(event, writer);
        Map<Entry, Code> changes = new LinkedHashMap<>();
        for (int i = 0; i < event.parts().size(); i += 2) {
            Entry target = target(event.parts().get(i));
            Code value = writer.write(definitions.term(event.parts().get(i + 1)));
            changes.put(target, value);
            if (target.kind() == Kind.EQUATION) {
                writer.assigned.put(target, value);
            }
        }
        StringJoiner statement = new StringJoiner(", ", "when " + condition + ": ", "");
        changes.forEach((target, value) -> statement.add(names.of(target) + " = " + value.text()));
        return statement.toString();
    }

    private String condition(Entry event, FormulaWriter writer) {
        Term term = definitions.term(event.body());
        boolean difference = term.operators().equals(List.of("-"));
        String left = writer.write(difference ? term.part(0) : term).within(Code.Binding.SUM);
        String right = difference ? writer.write(term.part(1)).within(Code.Binding.SUM) : "0";
        int sign = Integer.parseInt(event.name().text());
        if (sign == 0) {
            definitions.notes.add(
                    event.place(),
                    "Mora fires 'global 0' once each time its condition passes zero. XPPAUT"
                            + " fires it only when a step lands on zero, and may do so twice");
        }
        return left + (sign == 0 ? " = " : sign > 0 ? " >= " : " <= ") + right;
    }

    private void add(String statement, Place origin) {
        if (!statement.isEmpty()) {
            origins.put(text.length(), origin.offset());
            text.append(statement).append('\n');
        }
    }

    private void separate() {
        if (text.length() > 1 && text.charAt(text.length() - 2) != '\n') {
            text.append('\n');
        }
    }
}
