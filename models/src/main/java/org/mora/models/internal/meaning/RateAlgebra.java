package org.mora.models.internal.meaning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.mora.models.internal.graph.Graph;
import org.mora.models.internal.graph.Node;
import org.mora.models.internal.graph.Op;
import org.mora.models.internal.graph.Rewriter;
import org.mora.models.internal.graph.Walk;
import org.mora.solver.internal.system.Algebra;

/** The arithmetic that turns reactions into equations, on nodes. */
final class RateAlgebra implements Algebra<Node> {
    private static final Set<Op> REFUSING_NEGATIVES = EnumSet.of(Op.SQRT, Op.POW, Op.LOG, Op.LOG10, Op.LOG2, Op.LOG1P);

    private final Graph graph;
    private final Rewriter rewriter;
    private final Wiring wiring;
    private final boolean[] populations;
    private final Map<Node, Node> guarded = new HashMap<>();

    RateAlgebra(Scope scope, Wiring wiring, boolean[] populations) {
        this.graph = scope.graph;
        this.rewriter = scope.rewriter;
        this.wiring = wiring;
        this.populations = populations;
    }

    @Override
    public Node constant(double value) {
        return graph.constant(value);
    }

    @Override
    public Node sum(List<Node> terms) {
        return graph.sum(terms);
    }

    @Override
    public Node product(Node a, Node b) {
        return graph.multiply(a, b);
    }

    @Override
    public Node squareRoot(Node a) {
        return graph.apply(Op.SQRT, a);
    }

    @Override
    public Node delayed(Node a, int lag) {
        return rewriter.shifted(a, graph.subtract(graph.time(), wiring.lags.get(lag)));
    }

    /** Each term of a sum is guarded alone, so that one that is 0/0 does not wipe out the others. */
    @Override
    public Node zeroWhenEmpty(Node rate) {
        for (Node node : Walk.upwards(List.of(rate), node -> !guarded.containsKey(node) && isLinear(node))) {
            if (guarded.containsKey(node)) {
                continue;
            }
            if (isLinear(node)) {
                Node[] terms = new Node[node.arity()];
                Arrays.setAll(terms, i -> Walk.known(guarded, node.argument(i)));
                guarded.put(node, graph.apply(node.op(), terms));
            } else {
                guarded.put(node, guard(node));
            }
        }
        return Walk.known(guarded, rate);
    }

    private static boolean isLinear(Node node) {
        return !node.isFixed()
                && switch (node.op()) {
                    case ADD, SUBTRACT, NEGATE -> true;
                    case MULTIPLY ->
                        node.argument(0).isFixed() || node.argument(1).isFixed();
                    case DIVIDE -> node.argument(1).isFixed();
                    default -> false;
                };
    }

    private Node guard(Node term) {
        List<Node> read = new ArrayList<>();
        List<Node> partial = new ArrayList<>();
        boolean singular = false;
        for (Node node : Walk.evaluated(List.of(term))) {
            if (node.op() == Op.INTEGRAL
                    || ((node.op() == Op.VARIABLE || node.isLookBack())
                            && !node.isRate()
                            && populations[node.index()])) {
                read.add(node);
            } else if (!node.isFixed() && REFUSING_NEGATIVES.contains(node.op())) {
                partial.add(node);
                singular |= node.op() != Op.SQRT;
            } else {
                singular |= node.op() == Op.DIVIDE && !node.argument(1).isFixed();
            }
        }
        if (!singular || read.isEmpty()) {
            return term;
        }
        Node occupied = graph.chain(Op.OCCUPIED, read);
        for (Node function : partial) {
            occupied = graph.apply(Op.FAULT, occupied, function.argument(0), function);
        }
        return graph.apply(Op.GUARD, term, occupied);
    }
}
