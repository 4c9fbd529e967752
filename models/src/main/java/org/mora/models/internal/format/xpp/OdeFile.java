package org.mora.models.internal.format.xpp;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mora.models.internal.format.Place;
import org.mora.models.internal.format.xpp.Entry.Kind;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Spelling;

/** The statements of an .ode file, told apart but with their formulas still unread. */
final class OdeFile {
    static final String WORD = "[\\p{L}\\p{Mn}0-9₀-₉_.]++";
    static final String UNSIGNED = "(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?";
    static final Pattern NUMBER = Pattern.compile("[-+]?" + UNSIGNED);

    private static final Pattern DERIVATIVE = pattern("(?:d *+(NAME) *+/ *+d *+t|(NAME) *+') *+=");
    private static final Pattern BRACKETED = pattern("(NAME) *+\\(([^()]*+)\\) *+=");
    private static final Pattern PLAIN = pattern("(!?) *+(NAME) *+=");
    private static final Pattern COMMAND = pattern("([a-z]++)(?: ++|$)");
    private static final Pattern ITEM = pattern("[ ,]*+(NAME)(?: *+= *+([^ ,]*+))?(?=[ ,]|$)[ ,]*+");
    private static final Pattern DECIMAL_COMMA = pattern("(?<=\\d),\\d++(?:e[-+]?\\d++)?(?=[ ,]|$)");
    private static final Pattern TABLE = pattern("(NAME) ++(?:% *+(\\S++) ++(\\S++) ++(\\S++) ++(.++)|([^%@].*+))");
    private static final Pattern GLOBAL =
            pattern("([-+]?[01]) *+(?<=[ ]|(?=\\{))(?:\\{([^{}]*+)}|([^{}]++)) *+\\{([^{}]*+)}");
    private static final Pattern INTEGRAL = pattern("(?<![\\p{L}0-9_])int *+[\\[{]");
    private static final Map<String, String> UNSUPPORTED = Map.of(
            "ma", "Markov chains",
            "v", "Volterra equations",
            "so", "algebraic equations",
            "sp", "special functions of arrays",
            "ex", "calls to compiled code",
            "b", "boundary conditions",
            "op", "files of options",
            "gr", "groups");

    final List<Entry> entries = new ArrayList<>();
    final Options options;
    private final Notes notes;

    OdeFile(Place file, Notes notes) {
        this.notes = notes;
        options = new Options(notes);
        Lines lines = new Lines(file, notes);
        Line line = lines.next();
        while (line != null && read(line, lines.ranged())) {
            line = lines.next();
        }
    }

    private static Pattern pattern(String form) {
        return Pattern.compile(form.replace("NAME", WORD), Pattern.CASE_INSENSITIVE);
    }

    static InvalidInputException unsupported(Place place, String what) {
        return place.error("XPPAUT's " + what + " are not supported. Remove or rewrite this line");
    }

    static double number(Line text) {
        if (!NUMBER.matcher(text.text()).matches() || Double.isInfinite(Double.parseDouble(text.text()))) {
            throw text.error("expected a plain number, such as 0.5 or 1e-3. XPPAUT reads no formula here");
        }
        return Double.parseDouble(text.text());
    }

    /** Says whether the file goes on. */
    private boolean read(Line line, boolean ranged) {
        String text = line.text();
        if (text.startsWith("#include ")) {
            throw line.error("#include is not supported. Paste that file's lines here");
        }
        if (text.isEmpty() || text.startsWith("#") || text.startsWith("\"")) {
            entries.add(new Entry(Kind.COMMENT, line, line));
        } else if (text.startsWith("@")) {
            items(line.after(1), options::set);
        } else if (INTEGRAL.matcher(text).find()) {
            throw line.error("XPPAUT's Volterra integrals are not supported. A .mora file has integral(...) for them");
        } else if (!definition(line, ranged)) {
            Matcher command = COMMAND.matcher(text);
            if (!command.lookingAt()) {
                throw line.error("this is not an XPPAUT statement. Expected one such as x'=..., f(x)=... or par a=1");
            }
            Line word = line.group(command, 1);
            if ("done".startsWith(word.key()) && !text.contains("=")) {
                return false;
            }
            command(word, line.after(command.end()), line);
        }
        return true;
    }

    private boolean definition(Line line, boolean ranged) {
        Matcher match = DERIVATIVE.matcher(line.text());
        if (match.lookingAt()) {
            entries.add(
                    new Entry(Kind.EQUATION, line.group(match, match.start(1) < 0 ? 2 : 1), line.after(match.end())));
        } else if (match.usePattern(BRACKETED).lookingAt()) {
            Line name = line.group(match, 1);
            Line inside = line.group(match, 2);
            Line body = line.after(match.end());
            switch (inside.key().replace(" ", "")) {
                case "0" -> entries.add(new Entry(ranged ? Kind.ARRAY_START : Kind.PAST, name, body));
                case "t+1" -> {
                    options.discrete = true;
                    entries.add(new Entry(Kind.EQUATION, name, body));
                }
                default -> entries.add(new Entry(Kind.FUNCTION, name, body, names(inside)));
            }
        } else if (match.usePattern(PLAIN).lookingAt()) {
            if (match.group(2).equals("0")) {
                throw unsupported(line.place(0), "algebraic equations");
            }
            Kind kind = match.group(1).isEmpty() ? Kind.FIXED : Kind.DERIVED;
            entries.add(new Entry(kind, line.group(match, 2), line.after(match.end())));
        } else {
            return false;
        }
        return true;
    }

    /** XPPAUT goes by a command's first letter or two. */
    private void command(Line word, Line rest, Line line) {
        String key = word.key();
        UNSUPPORTED.forEach((start, what) -> {
            if (key.startsWith(start)) {
                throw unsupported(word.place(0), what);
            }
        });
        if (key.startsWith("se") || key.startsWith("on")) {
            notes.add(
                    word.place(0),
                    key.startsWith("se")
                            ? "named sets are choices in XPPAUT's menu and are not applied. Give their values with --set"
                            : "'only' is not applied: every column is written");
            entries.add(new Entry(Kind.COMMENT, line, line));
            return;
        }
        switch (key.charAt(0)) {
            case 'p', 'n' -> values(Kind.PARAMETER, rest);
            case 'i' -> values(Kind.START, rest);
            case 'w' -> values(Kind.WIENER, rest);
            case 'a' -> {
                int equals = rest.text().indexOf('=');
                if (equals < 1) {
                    throw rest.error("expected a name and a formula, as in: aux total=x+y");
                }
                entries.add(new Entry(Kind.AUX, rest.part(0, equals), rest.after(equals + 1)));
            }
            case 't' -> table(rest);
            case 'g' -> global(rest);
            default ->
                throw word.error("XPPAUT has no statement '" + word.text() + "'. "
                        + Spelling.hint(
                                key, List.of("par", "number", "init", "aux", "wiener", "table", "global", "done")));
        }
    }

    private void values(Kind kind, Line list) {
        items(list, (name, value) -> {
            if (!value.text().isEmpty()) {
                number(value);
            }
            entries.add(new Entry(kind, name, value));
        });
    }

    private static List<Line> names(Line list) {
        List<Line> names = new ArrayList<>();
        items(list, (name, value) -> {
            if (!value.text().isEmpty()) {
                throw value.error("a function's arguments are names, as in f(x,y)=...");
            }
            names.add(name);
        });
        if (names.isEmpty()) {
            throw list.error("a function needs an argument. Without one, leave the brackets out");
        }
        return names;
    }

    /** Reads "a=1, b=2 c", where a name alone has an empty value. */
    private static void items(Line list, BiConsumer<Line, Line> action) {
        Matcher item = ITEM.matcher(list.text());
        Matcher comma = DECIMAL_COMMA.matcher(list.text());
        if (comma.find()) {
            throw list.place(comma.start())
                    .error("a comma cannot be part of a number. Write decimals with a point, as in 0.5");
        }
        for (int at = 0; at < list.text().length(); at = item.end()) {
            if (!item.region(at, list.text().length()).lookingAt()) {
                throw list.place(at).error("expected a list such as a=1, b=2. XPPAUT reads no formula here");
            }
            if (NUMBER.matcher(item.group(1)).matches()) {
                throw list.place(item.start(1))
                        .error("expected a name, but found a number. Write decimals with a point, as in 0.5");
            }
            if (item.start(2) >= 0 && item.start(2) == item.end(2)) {
                throw list.place(item.start(2)).error("a value is missing after '='");
            }
            action.accept(list.group(item, 1), item.start(2) < 0 ? list.part(at, at) : list.group(item, 2));
        }
    }

    private void table(Line rest) {
        Matcher match = TABLE.matcher(rest.text());
        if (!match.matches()) {
            throw rest.error("expected 'table NAME FILE' or 'table NAME % POINTS LOW HIGH FORMULA'");
        }
        Line name = rest.group(match, 1);
        entries.add(
                match.start(6) >= 0
                        ? new Entry(Kind.FILE_TABLE, name, rest.group(match, 6))
                        : new Entry(
                                Kind.FORMULA_TABLE,
                                name,
                                rest.group(match, 5),
                                List.of(rest.group(match, 2), rest.group(match, 3), rest.group(match, 4))));
    }

    private void global(Line rest) {
        Matcher match = GLOBAL.matcher(rest.text());
        if (!match.matches()) {
            throw rest.error(
                    "expected a sign (1, -1 or 0), a condition and changes, as in: global 1 {x-1} {x=0;y=y+1}");
        }
        Line changes = rest.group(match, 4);
        List<Line> parts = new ArrayList<>();
        int at = 0;
        for (String change : changes.text().split(";", -1)) {
            int equals = change.indexOf('=');
            if (equals > 0) {
                parts.add(changes.part(at, at + equals));
                parts.add(changes.part(at + equals + 1, at + change.length()));
            } else if (!change.isBlank() || parts.isEmpty()) {
                throw changes.place(at).error("expected a change, such as x=0");
            }
            at += change.length() + 1;
        }
        entries.add(new Entry(Kind.EVENT, rest.group(match, 1), rest.group(match, match.start(2) < 0 ? 3 : 2), parts));
    }
}
