package org.mora.models.internal.graph;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.mora.solver.InvalidInputException;

/** Substitutes in formulas, and keeps every look back in the one form in which its delay can be recognised. */
public final class Rewriter {
    private final Graph graph;
    private final Map<Node, Line> lines = new HashMap<>();

    /** A time as slope × t − back. */
    private record Line(double slope, Node back) {}

    /** Gives what replaces a node, whose arguments have been rewritten, or null to keep its operation. */
    @FunctionalInterface
    public interface Rule {
        @Nullable
        Node replace(Node node, Node[] arguments);
    }

    public Rewriter(Graph graph) {
        this.graph = graph;
    }

    /** A variable, or its derivative, at a time. */
    public Node lookBack(int variable, boolean rate, Node time) {
        Line line = line(time);
        if (line.slope() != 1) {
            return graph.intern(Op.AT, variable, rate ? 1 : 0, time);
        }
        return line.back().is(0) && !rate
                ? graph.input(Op.VARIABLE, variable)
                : graph.intern(Op.DELAYED, variable, rate ? 1 : 0, line.back());
    }

    /** The time that a look back reads. */
    public Node timeOf(Node lookBack) {
        return lookBack.op() == Op.AT ? lookBack.argument(0) : graph.subtract(graph.time(), lookBack.argument(0));
    }

    /** The value that a formula has at another time. */
    public Node shifted(Node formula, Node time) {
        Line line = line(time);
        if (line.slope() == 1 && line.back().is(0)) {
            return formula;
        }
        if (formula.reads(Node.NOISE | Node.RANDOM)) {
            throw new InvalidInputException("noise and random variables have no past. Keep the value in a variable");
        }
        return rewrite(formula, Node.CLOCK | Node.STATE | Node.PAST, (node, arguments) -> switch (node.op()) {
            case TIME -> time;
            case VARIABLE -> lookBack(node.index(), false, time);
            case DELAYED -> lookBack(node.index(), node.isRate(), graph.subtract(time, arguments[0]));
            default -> null;
        });
    }

    /** An integral whose limits both move with the time is counted from the present, which shows if it is autonomous. */
    public Node integral(Node from, Node to, Node integrand) {
        if (from.reads(Node.INTEGRAL) || to.reads(Node.INTEGRAL) || integrand.reads(Node.INTEGRAL)) {
            throw new InvalidInputException("an integral cannot hold another. Make the inner one a variable");
        }
        Line lower = line(from);
        Line upper = line(to);
        if (lower.slope() != 1 || upper.slope() != 1) {
            return graph.intern(Op.INTEGRAL, 0, 0, from, to, integrand);
        }
        Node moved = rewrite(integrand, Node.BOUND, (node, arguments) -> {
            if (node.op() == Op.BOUND) {
                return graph.add(graph.time(), node);
            }
            Node rebuilt = rebuild(node, arguments);
            boolean sum = rebuilt.op() == Op.ADD || rebuilt.op() == Op.SUBTRACT;
            return sum && line(rebuilt).slope() == 0
                    ? graph.negate(line(rebuilt).back())
                    : rebuilt;
        });
        return graph.intern(Op.INTEGRAL, 0, 0, graph.negate(lower.back()), graph.negate(upper.back()), moved);
    }

    /** Puts formulas in the place of one kind of input. */
    public Node substitute(Node formula, Op input, int kind, IntFunction<Node> values) {
        return rewrite(formula, kind, (node, arguments) -> node.op() == input ? values.apply(node.index()) : null);
    }

    /** Applies a rule, from the leaves up, to the nodes that read one of these kinds. */
    public Node rewrite(Node formula, int kinds, Rule rule) {
        return rewrite(List.of(formula), kinds, rule).get(0);
    }

    public List<Node> rewrite(List<Node> formulas, int kinds, Rule rule) {
        Map<Node, Node> results = new HashMap<>();
        for (Node node : Walk.upwards(formulas, node -> node.reads(kinds))) {
            Node result = node;
            if (node.reads(kinds)) {
                Node[] arguments = new Node[node.arity()];
                for (int i = 0; i < arguments.length; i++) {
                    arguments[i] = Walk.known(results, node.argument(i));
                }
                Node replaced = rule.replace(node, arguments);
                result = replaced == null ? rebuild(node, arguments) : replaced;
            }
            results.put(node, result);
        }
        return Walk.known(results, formulas);
    }

    private Node rebuild(Node node, Node[] arguments) {
        if (Arrays.equals(node.arguments, arguments)) {
            return node;
        }
        return switch (node.op()) {
            case SETTING -> graph.setting(node.index(), arguments[0]);
            case SIDE -> graph.side(node.shape(), arguments[0]);
            case DELAYED -> lookBack(node.index(), node.isRate(), graph.subtract(graph.time(), arguments[0]));
            case AT -> lookBack(node.index(), node.isRate(), arguments[0]);
            case INTEGRAL -> integral(arguments[0], arguments[1], arguments[2]);
            default -> graph.apply(node.op(), arguments);
        };
    }

    private Line line(Node time) {
        for (Node node : Walk.upwards(List.of(time), node -> !lines.containsKey(node) && isLinear(node))) {
            if (!lines.containsKey(node)) {
                lines.put(node, combine(node));
            }
        }
        return Walk.known(lines, time);
    }

    private static boolean isLinear(Node node) {
        return node.reads(Node.CLOCK)
                && switch (node.op()) {
                    case ADD, SUBTRACT, NEGATE -> true;
                    case MULTIPLY ->
                        node.argument(0).op() == Op.CONSTANT || node.argument(1).op() == Op.CONSTANT;
                    case DIVIDE -> node.argument(1).op() == Op.CONSTANT;
                    default -> false;
                };
    }

    private Line combine(Node node) {
        if (!isLinear(node)) {
            return node.op() == Op.TIME ? new Line(1, graph.constant(0)) : new Line(0, graph.negate(node));
        }
        Node first = node.argument(0);
        Node last = node.last();
        Line a = Walk.known(lines, first);
        Line b = Walk.known(lines, last);
        return switch (node.op()) {
            case ADD -> new Line(a.slope() + b.slope(), graph.add(a.back(), b.back()));
            case SUBTRACT -> new Line(a.slope() - b.slope(), graph.subtract(a.back(), b.back()));
            case NEGATE -> new Line(-a.slope(), graph.negate(a.back()));
            case DIVIDE -> new Line(a.slope() / last.value(), graph.divide(a.back(), last));
            default ->
                first.op() == Op.CONSTANT
                        ? new Line(first.value() * b.slope(), graph.multiply(first, b.back()))
                        : new Line(last.value() * a.slope(), graph.multiply(last, a.back()));
        };
    }
}
