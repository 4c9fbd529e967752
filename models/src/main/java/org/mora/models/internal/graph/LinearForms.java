package org.mora.models.internal.graph;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Expands formulas into sums of terms, each with a coefficient that the parameters decide. Such factors are taken out of
 * products, so b·S·I and S·(c·I) share a term. Products of sums are left as they are, which keeps the size linear.
 */
public final class LinearForms {
    private final Graph graph;
    private final Node one;
    private final Map<Node, Map<Node, Node>> forms = new HashMap<>();

    private LinearForms(Graph graph) {
        this.graph = graph;
        one = graph.constant(1);
    }

    /** For each formula, the coefficient of each of its terms. What the parameters alone decide has the term 1. */
    public static List<Map<Node, Node>> of(Graph graph, List<Node> formulas) {
        LinearForms expansion = new LinearForms(graph);
        for (Node node : Walk.upwards(formulas, LinearForms::isArithmetic)) {
            expansion.forms.put(node, expansion.expand(node));
        }
        return Walk.known(expansion.forms, formulas);
    }

    private static boolean isArithmetic(Node node) {
        return !node.isFixed()
                && switch (node.op()) {
                    case ADD, SUBTRACT, NEGATE, MULTIPLY, DIVIDE -> true;
                    default -> false;
                };
    }

    private Map<Node, Node> expand(Node node) {
        if (!isArithmetic(node)) {
            return node.isFixed() ? Map.of(one, node) : Map.of(node, one);
        }
        Op op = node.op();
        Node a = node.argument(0);
        Node b = node.last();
        Map<Node, Node> form = new LinkedHashMap<>();
        if (op == Op.ADD || op == Op.SUBTRACT || op == Op.NEGATE) {
            if (op != Op.NEGATE) {
                form.putAll(Walk.known(forms, a));
            }
            for (Map.Entry<Node, Node> term : Walk.known(forms, b).entrySet()) {
                Node earlier = form.getOrDefault(term.getKey(), graph.constant(0));
                form.put(term.getKey(), graph.apply(op == Op.ADD ? op : Op.SUBTRACT, earlier, term.getValue()));
            }
        } else if (b.isFixed() || (a.isFixed() && op == Op.MULTIPLY)) {
            for (Map.Entry<Node, Node> term :
                    Walk.known(forms, b.isFixed() ? a : b).entrySet()) {
                form.put(term.getKey(), graph.apply(op, term.getValue(), b.isFixed() ? b : a));
            }
        } else {
            Map.Entry<Node, Node> left = asOneTerm(a);
            Map.Entry<Node, Node> right = asOneTerm(b);
            form.put(
                    graph.apply(op, left.getKey(), right.getKey()), graph.apply(op, left.getValue(), right.getValue()));
        }
        return form;
    }

    private Map.Entry<Node, Node> asOneTerm(Node factor) {
        Map<Node, Node> form = Walk.known(forms, factor);
        return form.size() == 1 ? form.entrySet().iterator().next() : Map.entry(factor, one);
    }
}
