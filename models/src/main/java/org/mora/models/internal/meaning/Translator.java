package org.mora.models.internal.meaning;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mora.models.internal.format.mora.Expression;
import org.mora.models.internal.format.mora.Expression.Kind;
import org.mora.models.internal.format.mora.Vocabulary;
import org.mora.models.internal.graph.Graph;
import org.mora.models.internal.graph.Node;
import org.mora.models.internal.graph.Op;
import org.mora.models.internal.graph.Rewriter;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Spelling;

/** Turns written formulas into nodes, given what the names in them mean. */
final class Translator {
    private static final Pattern NOISE_NAME = Pattern.compile("(d?W|dB|xi)_?\\d*");

    private static final int SHORT_PRODUCT = 16;

    private final Graph graph;
    private final Rewriter rewriter;
    private final Builtins builtins;
    private final Set<String> declared;
    private final Map<String, Meaning> meanings = new HashMap<>();
    private final Map<String, Node> locals = new HashMap<>();

    /** A name's formula, and how many arguments it takes if it is a function. */
    private record Meaning(Node formula, int formals) {}

    Translator(Graph graph, Rewriter rewriter, Set<String> declared) {
        this.graph = graph;
        this.rewriter = rewriter;
        this.builtins = new Builtins(graph);
        this.declared = declared;
    }

    void define(String name, Node formula, int formals) {
        meanings.put(name, new Meaning(formula, formals));
    }

    Node meaning(String name) {
        return Objects.requireNonNull(meanings.get(name)).formula();
    }

    /** Translates a formula in which some names have a meaning of their own. */
    Node translate(Expression expression, Map<String, Node> own) {
        return with(own, () -> translate(expression));
    }

    /** Does some translating while these names have a meaning of their own. */
    <T> T with(Map<String, Node> own, Supplier<T> translating) {
        Map<String, @Nullable Node> hidden = new HashMap<>();
        own.forEach((name, meaning) -> hidden.put(name, locals.put(name, meaning)));
        try {
            return translating.get();
        } finally {
            hidden.forEach((name, outer) -> locals.compute(name, (key, inner) -> outer));
        }
    }

    Node translate(Expression expression) {
        if (expression.kind() == Kind.CALL || expression.kind() == Kind.RATE) {
            return call(expression);
        }
        List<Node> parts = translateAll(expression.parts());
        return switch (expression.kind()) {
            case NUMBER -> number(expression);
            case SUM -> graph.sum(parts);
            case NEGATIVE -> graph.negate(parts.get(0));
            case PRODUCT -> product(expression.parts(), parts);
            case RECIPROCAL -> parts.get(0);
            case POWER -> graph.power(parts.get(0), parts.get(1));
            case COMPARISON -> builtins.compare(expression.text(), parts.get(0), parts.get(1));
            case AND -> parts.stream().reduce(builtins::and).orElseThrow();
            case OR -> parts.stream().reduce(builtins::or).orElseThrow();
            case NOT -> builtins.not(parts.get(0));
            default -> name(expression);
        };
    }

    /** A number that is positive exactly where a condition holds (or fails), and as continuous as may be. */
    Node margin(Expression condition, boolean holds) {
        Kind kind = condition.kind();
        if (kind == Kind.NOT) {
            return margin(condition.part(0), !holds);
        }
        if (kind == Kind.AND || kind == Kind.OR) {
            List<Node> margins =
                    condition.parts().stream().map(part -> margin(part, holds)).toList();
            return graph.chain((kind == Kind.AND) == holds ? Op.MIN : Op.MAX, margins);
        }
        String symbol = holds ? condition.text() : Builtins.opposite(condition.text());
        if (kind == Kind.COMPARISON && (symbol.startsWith("<") || symbol.startsWith(">"))) {
            Node excess = graph.subtract(translate(condition.part(0)), translate(condition.part(1)));
            Node margin = symbol.startsWith(">") ? excess : graph.negate(excess);
            return symbol.endsWith("=") ? graph.add(margin, graph.constant(Double.MIN_NORMAL)) : margin;
        }
        Node step = graph.subtract(builtins.truth(translate(condition)), graph.constant(0.5));
        return holds ? step : graph.negate(step);
    }

    private List<Node> translateAll(List<Expression> expressions) {
        List<Node> formulas = new ArrayList<>(expressions.size());
        for (Expression expression : expressions) {
            formulas.add(translate(expression));
        }
        return formulas;
    }

    private Node number(Expression number) {
        double value = Double.parseDouble(number.text());
        if (Double.isInfinite(value)) {
            throw number.error("this number is too large: the largest is about 1.8e308");
        }
        return graph.constant(value);
    }

    private Node product(List<Expression> written, List<Node> factors) {
        if (factors.size() > SHORT_PRODUCT) {
            for (int i = 0; i < factors.size(); i++) {
                factors.set(
                        i,
                        written.get(i).kind() == Kind.RECIPROCAL ? graph.reciprocal(factors.get(i)) : factors.get(i));
            }
            return graph.chain(Op.MULTIPLY, factors);
        }
        Node product = factors.get(0);
        for (int i = 1; i < factors.size(); i++) {
            product = graph.apply(
                    written.get(i).kind() == Kind.RECIPROCAL ? Op.DIVIDE : Op.MULTIPLY, product, factors.get(i));
        }
        return product;
    }

    private @Nullable Meaning lookUp(String name) {
        Node local = locals.get(name);
        Meaning meaning = local == null ? meanings.get(name) : new Meaning(local, 0);
        if (meaning == null && name.equals("t")) {
            return new Meaning(graph.time(), 0);
        }
        return meaning == null && (name.equals("pi") || name.equals("π"))
                ? new Meaning(graph.constant(Math.PI), 0)
                : meaning;
    }

    private Node name(Expression name) {
        Meaning meaning = lookUp(name.text());
        if (meaning == null ? Vocabulary.functions().contains(name.text()) : meaning.formals() > 0) {
            throw name.error("'" + name.text() + "' is a function, and needs its arguments in brackets");
        }
        if (meaning == null) {
            throw unknown(name);
        }
        return meaning.formula();
    }

    private InvalidInputException unknown(Expression use) {
        String name = use.text();
        Set<String> known =
                new LinkedHashSet<>(use.kind() == Kind.CALL ? Vocabulary.functions() : new TreeSet<>(locals.keySet()));
        known.addAll(declared);
        String hint = name.equals("e") ? "For a power of Euler's number, write exp(...)" : Spelling.hint(name, known);
        if (use.kind() != Kind.CALL
                && !name.equals("e")
                && Spelling.nearest(name, known).isEmpty()) {
            hint += NOISE_NAME.matcher(name).matches()
                    ? " If it is a white noise, add the line: noise " + name
                    : " If it is a parameter, add the line: param " + name + " = VALUE";
        }
        for (int cut = 1; cut < name.length(); cut++) {
            if (declared.contains(name.substring(0, cut)) && declared.contains(name.substring(cut))) {
                hint = "To multiply, write " + name.substring(0, cut) + "*" + name.substring(cut);
            }
        }
        return use.error("unknown name '" + name + "'. " + hint);
    }

    private Node call(Expression call) {
        String name = call.text();
        Meaning meaning = lookUp(name);
        boolean builtin = call.kind() == Kind.CALL
                && Vocabulary.functions().contains(name)
                && (meaning == null || (meaning.formals() == 0 && !canLookBack(meaning.formula())));
        if (builtin) {
            requireArguments(call, Vocabulary.arity(name, call.parts().size()));
            return name.equals("integral") ? integral(call) : builtins.call(name, translateAll(call.parts()));
        }
        if (meaning == null) {
            throw unknown(call);
        }
        if (meaning.formals() == 0 || call.kind() == Kind.RATE) {
            return atAnotherTime(call, meaning.formula());
        }
        requireArguments(call, meaning.formals());
        List<Node> arguments = translateAll(call.parts());
        return placed(call, () -> rewriter.substitute(meaning.formula(), Op.FORMAL, Node.FORMAL, arguments::get));
    }

    private static boolean canLookBack(Node formula) {
        return formula.op() != Op.TIME && formula.reads(Node.CLOCK | Node.STATE | Node.PAST);
    }

    private Node atAnotherTime(Expression call, Node formula) {
        String name = call.text();
        boolean rate = call.kind() == Kind.RATE;
        if (rate && formula.op() != Op.VARIABLE) {
            throw call.error("only a variable has a derivative, and '" + name + "' is not one");
        }
        if (!canLookBack(formula)) {
            throw call.error("'" + name + "' is not a function and has no past. To multiply, write " + name + "*(...)");
        }
        if (call.parts().isEmpty()) {
            return rewriter.lookBack(formula.index(), true, graph.time());
        }
        requireArguments(call, 1);
        Node time = translate(call.part(0));
        if (call.part(0).kind() == Kind.SUM && !time.reads(Node.CLOCK | Node.BOUND | Node.FORMAL)) {
            throw call.error("this reads '" + name + "' at a time that does not mention t. To multiply, write " + name
                    + "*(...). If you mean that time, name it with 'let'");
        }
        if (time.reads(Node.NOISE | Node.RANDOM)) {
            throw call.part(0).error("a delay cannot hold noise or a random variable");
        }
        return placed(
                call, () -> rate ? rewriter.lookBack(formula.index(), true, time) : rewriter.shifted(formula, time));
    }

    private Node integral(Expression call) {
        Expression variable = call.part(0);
        if (variable.kind() != Kind.NAME || variable.text().equals("t")) {
            throw variable.error("an integral starts with a name for its variable, as in integral(s, 0, 1, x(t - s))");
        }
        Node from = translate(call.part(1));
        Node to = translate(call.part(2));
        Node integrand = translate(call.part(3), Map.of(variable.text(), graph.input(Op.BOUND, 0)));
        return placed(call, () -> rewriter.integral(from, to, integrand));
    }

    private static void requireArguments(Expression call, int count) {
        Vocabulary.requireArguments(call.place(), call.text(), call.parts().size(), count);
    }

    /** The graph's refusals know no place in the text. */
    private static Node placed(Expression cause, Supplier<Node> making) {
        try {
            return making.get();
        } catch (InvalidInputException refusal) {
            throw cause.error(String.valueOf(refusal.getMessage()));
        }
    }
}
