package org.mora.models.internal.format.xpp;

import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;

/** Works out the formulas that a translation needs as numbers, such as the limits of a sum. */
final class Constants {
    private static final Map<String, DoubleUnaryOperator> UNARY = Map.of(
            "-", a -> -a,
            "not", a -> a == 0 ? 1 : 0,
            "heav", a -> a < 0 ? 0 : 1,
            "flr", Math::floor,
            "abs", Math::abs,
            "sign", Math::signum,
            "sqrt", Math::sqrt,
            "exp", Math::exp,
            "sin", Math::sin,
            "cos", Math::cos);

    /** The parameters that have been read. */
    final Set<Entry> read = new LinkedHashSet<>();

    private final Definitions definitions;
    private final Map<String, Double> given;
    private int depth;

    /** A name that is given as NaN hides a declared one. */
    Constants(Definitions definitions, Map<String, Double> given) {
        this.definitions = definitions;
        this.given = given;
    }

    /** NaN if it is not constant. */
    double of(Term term) {
        return value(term, given);
    }

    private double value(Term term, Map<String, Double> locals) {
        definitions.spend(1, term.place());
        if (depth > 4 * TermParser.DEEPEST) {
            return Double.NaN;
        }
        depth++;
        double value =
                switch (term.kind()) {
                    case NUMBER -> Double.parseDouble(term.text());
                    case NAME -> locals.containsKey(term.text()) ? locals.get(term.text()) : named(term.text());
                    case CALL -> call(term, locals);
                    case CHAIN -> {
                        double left = value(term.part(0), locals);
                        for (int i = 1; i < term.parts().size() && !Double.isNaN(left); i++) {
                            left = apply(term.operators().get(i - 1), left, value(term.part(i), locals));
                        }
                        yield left;
                    }
                };
        depth--;
        return value;
    }

    private double named(String key) {
        Entry entry = definitions.names.find(key);
        if (entry == null) {
            return key.equals("pi") ? Math.PI : Double.NaN;
        }
        if (entry.kind() == Entry.Kind.PARAMETER && !definitions.changedByEvents.contains(entry)) {
            read.add(entry);
            return entry.body().text().isEmpty() ? 0 : OdeFile.number(entry.body());
        }
        if (entry.kind() == Entry.Kind.DERIVED || entry.kind() == Entry.Kind.FIXED) {
            read.add(entry);
            return value(definitions.term(entry.body()), Map.of());
        }
        return Double.NaN;
    }

    private double call(Term call, Map<String, Double> locals) {
        double a = value(call.part(0), locals);
        int count = call.parts().size();
        if (Double.isNaN(a) || definitions.names.find(call.text()) != null) {
            return Double.NaN;
        }
        if (call.text().equals("if")) {
            return value(call.part(a == 0 ? 2 : 1), locals);
        }
        DoubleUnaryOperator function = UNARY.get(call.text());
        if (count == 1 && function != null) {
            return function.applyAsDouble(a);
        }
        return count == 2 ? apply(call.text(), a, value(call.part(1), locals)) : Double.NaN;
    }

    private static double apply(String operator, double a, double b) {
        if (Double.isNaN(b)) {
            return b;
        }
        return switch (operator) {
            case "+" -> a + b;
            case "-" -> a - b;
            case "*" -> a * b;
            case "/" -> a / b;
            case "^" -> Math.pow(a, b);
            case "min" -> Math.min(a, b);
            case "max" -> Math.max(a, b);
            case "mod" -> a % b < 0 ? a % b + b : a % b;
            case "&" -> a != 0 && b != 0 ? 1 : 0;
            case "|" -> a != 0 || b != 0 ? 1 : 0;
            case "<" -> a < b ? 1 : 0;
            case ">" -> a > b ? 1 : 0;
            case "<=" -> a <= b ? 1 : 0;
            case ">=" -> a >= b ? 1 : 0;
            case "==" -> a == b ? 1 : 0;
            case "!=" -> a != b ? 1 : 0;
            default -> Double.NaN;
        };
    }
}
