package org.mora.models.internal.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;

/** Visits formulas without recursion, since they may be thousands of nodes deep. */
public final class Walk {
    private Walk() {}

    /** Each node once, after its arguments. The arguments of a node that is not entered are left out. */
    public static List<Node> upwards(List<Node> roots, Predicate<Node> enter) {
        List<Node> order = new ArrayList<>();
        Map<Node, Boolean> finished = new HashMap<>();
        Deque<Node> pending = new ArrayDeque<>();
        for (Node root : roots) {
            pending.push(root);
            while (!pending.isEmpty()) {
                Node node = pending.peek();
                Boolean done = finished.putIfAbsent(node, false);
                if (done == null && enter.test(node)) {
                    for (int i = node.arity() - 1; i >= 0; i--) {
                        pending.push(node.argument(i));
                    }
                } else {
                    pending.pop();
                    if (done == null || !done) {
                        finished.put(node, true);
                        order.add(node);
                    }
                }
            }
        }
        if (!roots.isEmpty()) {
            roots.get(0).graph.visited(order.size());
        }
        return order;
    }

    /** The nodes that a kernel evaluates. It leaves the fixed ones to its construction and integrals to its caller. */
    public static List<Node> evaluated(List<Node> roots) {
        return upwards(roots, node -> !node.isFixed() && node.op() != Op.INTEGRAL);
    }

    /** What was worked out for a node that an upward walk has passed. */
    public static <T> T known(Map<Node, T> results, Node node) {
        return Objects.requireNonNull(results.get(node));
    }

    static <T> List<T> known(Map<Node, T> results, List<Node> nodes) {
        List<T> found = new ArrayList<>();
        for (Node node : nodes) {
            found.add(known(results, node));
        }
        return found;
    }
}
