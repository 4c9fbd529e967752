package org.mora.models.internal.meaning;

import java.util.List;
import java.util.Locale;
import org.mora.models.internal.graph.Graph;
import org.mora.models.internal.graph.Node;
import org.mora.models.internal.graph.Op;
import org.mora.solver.internal.system.Layout;

/** The formulas of the language's functions and comparisons. */
record Builtins(Graph graph) {
    Node call(String name, List<Node> arguments) {
        Node a = arguments.get(0);
        Node b = arguments.get(Math.min(1, arguments.size() - 1));
        return switch (name) {
            case "abs" -> graph.abs(a);
            case "sign" -> graph.apply(Op.SIGN, graph.side(Layout.Shape.JUMP, a));
            case "floor" -> floor(a);
            case "ceil" -> graph.subtract(graph.constant(0), floor(graph.negate(a)));
            case "round" -> floor(graph.add(a, graph.constant(0.5)));
            case "heaviside" -> compare(">=", a, graph.constant(0));
            case "min" -> graph.chain(Op.MIN, arguments);
            case "max" -> graph.chain(Op.MAX, arguments);
            case "pow" -> graph.power(a, b);
            case "mod" -> graph.subtract(a, graph.multiply(b, floor(graph.divide(a, b))));
            case "atan2" -> graph.apply(Op.ATAN2, a, b);
            case "hypot" -> graph.apply(Op.SQRT, graph.add(graph.multiply(a, a), graph.multiply(b, b)));
            case "if" -> graph.select(truth(a), b, arguments.get(2));
            case "interpolate" -> interpolate(a, b, arguments.get(2), arguments.subList(3, arguments.size()));
            case "ln" -> graph.apply(Op.LOG, a);
            case "arcsin" -> graph.apply(Op.ASIN, a);
            case "arccos" -> graph.apply(Op.ACOS, a);
            case "arctan" -> graph.apply(Op.ATAN, a);
            default -> graph.apply(Op.valueOf(name.toUpperCase(Locale.ROOT)), a);
        };
    }

    Node compare(String symbol, Node a, Node b) {
        Node side = graph.side(Layout.Shape.JUMP, graph.subtract(a, b));
        return switch (symbol) {
            case "<" -> graph.apply(Op.IS_NEGATIVE, side);
            case ">" -> graph.apply(Op.IS_NEGATIVE, graph.negate(side));
            case "==" -> graph.apply(Op.IS_ZERO, side);
            default -> not(compare(opposite(symbol), a, b));
        };
    }

    static String opposite(String comparison) {
        return switch (comparison) {
            case "<" -> ">=";
            case ">" -> "<=";
            case "<=" -> ">";
            case ">=" -> "<";
            case "==" -> "!=";
            default -> "==";
        };
    }

    /** The second condition counts only where the first holds, so it may be undefined elsewhere. */
    Node and(Node a, Node b) {
        return graph.select(truth(a), truth(b), graph.constant(0));
    }

    Node or(Node a, Node b) {
        return graph.select(truth(a), graph.constant(1), truth(b));
    }

    Node not(Node a) {
        return graph.apply(Op.IS_ZERO, truth(a));
    }

    /** One where the number is not zero. */
    Node truth(Node a) {
        return isCondition(a) ? a : compare("!=", a, graph.constant(0));
    }

    private static boolean isCondition(Node a) {
        Node rest = a;
        while (rest.op() == Op.SELECT
                && (rest.argument(1).is(1) || rest.argument(2).is(0))) {
            rest = rest.argument(rest.argument(1).is(1) ? 2 : 1);
        }
        return rest.op() == Op.IS_NEGATIVE || rest.op() == Op.IS_ZERO || rest.is(0) || rest.is(1);
    }

    /** One switch finds the segment, so that an integrator sees each corner once. */
    private Node interpolate(Node x, Node low, Node high, List<Node> values) {
        int segments = values.size() - 1;
        Node position = graph.divide(
                graph.multiply(graph.subtract(x, low), graph.constant(segments)), graph.subtract(high, low));
        Node inside = graph.extreme(
                Op.MIN, graph.extreme(Op.MAX, position, graph.constant(0.5)), graph.constant(segments - 0.5));
        Node segment = floor(inside);
        Node left = pick(segment, values, 0, segments);
        Node right = pick(segment, values.subList(1, values.size()), 0, segments);
        return graph.add(left, graph.multiply(graph.subtract(right, left), graph.subtract(position, segment)));
    }

    private Node pick(Node index, List<Node> values, int from, int to) {
        if (to - from == 1) {
            return values.get(from);
        }
        int middle = (from + to) / 2;
        Node below = graph.apply(Op.IS_NEGATIVE, graph.subtract(index, graph.constant(middle)));
        return graph.select(below, pick(index, values, from, middle), pick(index, values, middle, to));
    }

    private Node floor(Node a) {
        return graph.apply(Op.FLOOR, graph.side(Layout.Shape.STAIRS, a));
    }
}
