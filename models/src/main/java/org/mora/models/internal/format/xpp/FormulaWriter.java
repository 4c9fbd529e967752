package org.mora.models.internal.format.xpp;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.mora.models.internal.format.Characters;
import org.mora.models.internal.format.Place;
import org.mora.models.internal.format.mora.Vocabulary;
import org.mora.models.internal.format.xpp.Code.Binding;

/** Writes the formulas of one statement in the model language. */
final class FormulaWriter {
    private static final Set<String> SAME = Set.of(
            "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh", "abs", "exp", "ln", "log", "log10",
            "sqrt", "sign", "atan2", "min", "max", "mod");
    private static final Map<String, String> RENAMED = Map.of("heav", "heaviside", "flr", "floor");
    private static final Set<String> BINARY = Set.of("atan2", "min", "max", "mod", "delay", "shift", "normal");
    private static final Set<String> UNSUPPORTED = Set.of(
            "ran", "poisson", "erf", "erfc", "lgamma", "besselj", "bessely", "besseli", "ishift", "set", "hom_bcs");

    /** The variables that an event has changed so far, with their new values. */
    final Map<Entry, Code> assigned = new LinkedHashMap<>();

    private final Definitions file;
    private final Entry statement;
    private Map<String, Code> formals;
    private double index = Double.NaN;
    private int depth;

    FormulaWriter(Definitions file, Entry statement, Map<String, Code> formals) {
        this.file = file;
        this.statement = statement;
        this.formals = formals;
    }

    Code write(Term term) {
        if (++depth > 4 * TermParser.DEEPEST) {
            throw TermParser.tooDeep(term.place());
        }
        Code code =
                switch (term.kind()) {
                    case NUMBER -> Code.atom(term.text().startsWith(".") ? "0" + term.text() : term.text());
                    case NAME -> name(term);
                    case CALL -> call(term);
                    case CHAIN -> chain(term);
                };
        // Text that is only copied costs little, but must not pile up without bound.
        file.spend(1 + code.text().length() / 64, term.place());
        if (code.text().length() > Lines.MOST_CHARACTERS) {
            throw Definitions.tooLarge(term.place());
        }
        depth--;
        return code;
    }

    private Code name(Term name) {
        String key = name.text();
        Code formal = formals.get(key);
        if (formal != null) {
            return formal;
        }
        if (key.equals(Term.INDEX) && !Double.isNaN(index)) {
            return Code.of(index);
        }
        if (key.equals("t") || (key.equals("pi") && file.names.find(key) == null)) {
            return Code.atom(key);
        }
        return value(declared(name), name.place());
    }

    private Code value(Entry entry, Place place) {
        if (isFunction(entry)) {
            throw place.error("'" + entry.name().text() + "' is a function, and needs its arguments in brackets");
        }
        if (file.names.isLater(entry, statement)) {
            file.notes.add(
                    place,
                    "a quantity is used above its definition. Mora takes its present value, where XPPAUT"
                            + " takes the one from the evaluation before");
        }
        return assigned.getOrDefault(entry, Code.atom(file.names.of(entry)));
    }

    private static boolean isFunction(Entry entry) {
        return entry.kind() == Entry.Kind.FUNCTION
                || entry.kind() == Entry.Kind.FORMULA_TABLE
                || entry.kind() == Entry.Kind.FILE_TABLE;
    }

    private Entry declared(Term name) {
        String key = name.text();
        Entry entry = file.names.find(key);
        if (entry != null) {
            return entry;
        }
        if (key.equals(Term.INDEX)) {
            throw name.place().error("i' has a meaning only inside sum(...)of(...)");
        }
        throw name.place()
                .error("unknown name '" + key + "'. "
                        + (Characters.isDigit(key.charAt(0)) ? "To multiply, write '*'" : file.names.hint(key)));
    }

    private Code chain(Term chain) {
        Code first = write(chain.part(0));
        StringBuilder text = new StringBuilder(first.text());
        Binding binding = first.binding();
        for (int i = 1; i < chain.parts().size(); i++) {
            String operator = chain.operators().get(i - 1);
            Binding own = binding(operator);
            Binding tighter =
                    switch (own) {
                        case OR -> Binding.AND;
                        case AND -> Binding.NOT;
                        case COMPARISON -> Binding.SUM;
                        case SUM -> Binding.PRODUCT;
                        case PRODUCT -> Binding.SIGN;
                        default -> Binding.ATOM;
                    };
            if (binding.compareTo(own == Binding.POWER || own == Binding.COMPARISON ? tighter : own) < 0) {
                text.insert(0, '(').append(')');
            }
            noteLooseComparison(chain, i, own);
            Code right = write(chain.part(i));
            text.append(
                    switch (own) {
                        case OR -> " or ";
                        case AND -> " and ";
                        case SUM, COMPARISON -> " " + operator + " ";
                        default -> operator;
                    });
            text.append(right.within(tighter));
            binding = own;
        }
        return new Code(text.toString(), binding);
    }

    private static Binding binding(String operator) {
        return switch (operator) {
            case "|" -> Binding.OR;
            case "&" -> Binding.AND;
            case "+", "-" -> Binding.SUM;
            case "*", "/" -> Binding.PRODUCT;
            case "^" -> Binding.POWER;
            default -> Binding.COMPARISON;
        };
    }

    private void noteLooseComparison(Term chain, int link, Binding own) {
        if (own == Binding.SUM || own == Binding.PRODUCT) {
            for (Term side : List.of(chain.part(link - 1), chain.part(link))) {
                if (side.kind() == Term.Kind.CHAIN
                        && side.text().isEmpty()
                        && binding(side.operators().get(0)) == Binding.COMPARISON) {
                    file.notes.add(
                            side.place(),
                            "XPPAUT compares before it adds or multiplies, so x>a+b is (x>a)+b."
                                    + " Mora reads this file in the same way");
                }
            }
        }
    }

    private Code call(Term call) {
        String key = call.text();
        Entry own = file.names.find(key);
        if (formals.containsKey(key) || key.equals("t") || (own != null && !isFunction(own))) {
            throw call.place()
                    .error("'" + key + "' is not a function. To multiply, write '*'"
                            + (own != null && own.kind() == Entry.Kind.EQUATION
                                    ? "; for its past, delay(" + key + ",tau)"
                                    : ""));
        }
        if (own != null) {
            return userFunction(call, own);
        }
        return switch (key) {
            case "-" -> new Code("-" + write(call.part(0)).within(Binding.POWER), Binding.SIGN);
            case "not" -> new Code("not " + write(call.part(0)).within(Binding.ATOM), Binding.NOT);
            case "if" -> choice(call);
            case "sum" -> sum(call);
            default -> builtin(call);
        };
    }

    private Code builtin(Term call) {
        String key = call.text();
        if (UNSUPPORTED.contains(key)) {
            throw call.place()
                    .error("XPPAUT's function '" + key + "' is not supported"
                            + (key.equals("ran")
                                    ? ". Write a number for a random start, and use 'wiener' for noise"
                                    : ""));
        }
        if (!SAME.contains(key) && !RENAMED.containsKey(key) && !BINARY.contains(key) && !key.equals("del_shft")) {
            declared(call);
        }
        requireArguments(call, key.equals("del_shft") ? 3 : BINARY.contains(key) ? 2 : 1);
        if (key.equals("mod") && new Constants(file, locals()).of(call.part(1)) < 0) {
            throw call.place().error("XPPAUT's mod by a negative number is not supported. Use a positive one");
        }
        return switch (key) {
            case "shift" -> value(shifted(call), call.place());
            case "del_shft" -> delayed(shifted(call), call.part(2), call.place());
            case "delay" -> delayed(subject(call), call.part(1), call.place());
            case "normal" -> normal(call);
            default -> applied(RENAMED.getOrDefault(key, key), call);
        };
    }

    private Code applied(String function, Term call) {
        StringJoiner text = new StringJoiner(", ", function + "(", ")");
        call.parts().forEach(part -> text.add(write(part).text()));
        return Code.atom(text.toString());
    }

    /** A function may read a variable that an event has just changed, so there it is written out. */
    private Code userFunction(Term call, Entry function) {
        requireArguments(
                call, function.kind() == Entry.Kind.FUNCTION ? function.parts().size() : 1);
        if (assigned.isEmpty() || function.kind() != Entry.Kind.FUNCTION) {
            return applied(file.names.of(function), call);
        }
        Map<String, Code> arguments = new HashMap<>();
        for (int i = 0; i < call.parts().size(); i++) {
            arguments.put(function.parts().get(i).key(), write(call.part(i)));
        }
        Map<String, Code> outer = formals;
        formals = arguments;
        Code body = write(file.term(function.body()));
        formals = outer;
        return body;
    }

    /** In a sum, the branch that is not taken may shift beyond its array. */
    private Code choice(Term call) {
        Constants constants = new Constants(file, locals());
        double condition = Double.isNaN(index) ? Double.NaN : constants.of(call.part(0));
        return Double.isNaN(condition) || !file.frozen.containsAll(constants.read)
                ? applied("if", call)
                : write(call.part(condition == 0 ? 2 : 1));
    }

    private Code sum(Term sum) {
        long first = whole(sum.part(0), "the limits of a sum");
        long last = whole(sum.part(1), "the limits of a sum");
        file.spend(Math.max(0, last - first), sum.place());
        double outer = index;
        StringJoiner terms = new StringJoiner(" + ").setEmptyValue("0");
        for (long i = first; i <= last; i++) {
            index = (double) i;
            terms.add(write(sum.part(2)).within(Binding.PRODUCT));
        }
        index = outer;
        return new Code(terms.toString(), Binding.SUM);
    }

    private Entry shifted(Term call) {
        return file.names.shifted(subject(call), whole(call.part(1), "a shift"), call.place());
    }

    private Entry subject(Term call) {
        Term name = call.part(0);
        if (name.kind() != Term.Kind.NAME || formals.containsKey(name.text())) {
            throw name.place().error("the first argument of '" + call.text() + "' must be the name of a variable");
        }
        return declared(name);
    }

    private Code delayed(Entry variable, Term delay, Place place) {
        if (variable.kind() != Entry.Kind.EQUATION) {
            throw place.error("XPPAUT keeps the past only of variables that have an equation, and '"
                    + variable.name().text() + "' has none. Delay the variables that it is made of");
        }
        if (!file.options.keepsPast) {
            file.notes.add(
                    place, "without '@ delay=...' XPPAUT takes every delay as zero. Mora uses the delays as written");
        }
        file.delayed.add(variable);
        return Code.atom(file.names.of(variable) + "(t - " + write(delay).within(Binding.PRODUCT) + ")");
    }

    private Code normal(Term call) {
        if (!file.options.discrete
                || (statement.kind() != Entry.Kind.EQUATION && statement.kind() != Entry.Kind.FIXED)) {
            throw call.place()
                    .error("'normal' is supported only in the equations and fixed quantities of a map."
                            + " For noise elsewhere, declare it with 'wiener'");
        }
        String draw = file.names.fresh("draw" + (file.draws.size() + 1));
        file.draws.put(draw, call.place());
        return new Code(
                write(call.part(0)).within(Binding.SUM) + " + "
                        + write(call.part(1)).within(Binding.PRODUCT) + "*" + draw,
                Binding.SUM);
    }

    private long whole(Term term, String what) {
        Constants constants = new Constants(file, locals());
        double value = constants.of(term);
        if (!(Math.abs(value) < 1e15)) {
            throw term.place().error(what + " can use only numbers, parameters and i'");
        }
        file.frozen.addAll(constants.read);
        return (long) value;
    }

    private Map<String, Double> locals() {
        Map<String, Double> locals = new HashMap<>(Map.of(Term.INDEX, index));
        file.spend(formals.size(), statement.place());
        formals.keySet().forEach(formal -> locals.put(formal, Double.NaN));
        return locals;
    }

    private static void requireArguments(Term call, int count) {
        Vocabulary.requireArguments(call.place(), call.text(), call.parts().size(), count);
    }
}
