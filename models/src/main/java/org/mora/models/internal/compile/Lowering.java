package org.mora.models.internal.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mora.models.internal.compile.Value.Kind;
import org.mora.models.internal.graph.Graph;
import org.mora.models.internal.graph.Node;
import org.mora.models.internal.graph.Op;
import org.mora.models.internal.graph.Walk;

/** Turns formulas into instructions for a block, setting apart what is the same for all its paths. */
final class Lowering {
    /** The formulas of the scalars. They read at most the time. */
    final List<Node> scalars = new ArrayList<>();

    private final Graph graph;
    private final Map<Node, Value> values = new HashMap<>();
    private final Elementary elementary;

    Lowering(Graph graph) {
        this.graph = graph;
        elementary = new Elementary(number -> value(graph.constant(number)));
    }

    /** Says that the caller puts this formula's values in a register. */
    void supply(Node formula, int register) {
        values.put(formula, Value.given(Kind.INPUT, register));
    }

    List<Value> lower(List<Node> formulas) {
        for (Node node : Walk.upwards(formulas, node -> !isUniform(node) && !values.containsKey(node))) {
            if (!isUniform(node) && !values.containsKey(node) && !isGuardCondition(node)) {
                values.put(node, instruction(node));
            }
        }
        return formulas.stream().map(this::value).toList();
    }

    private static boolean isUniform(Node node) {
        return !node.reads(Node.STATE | Node.PAST);
    }

    private Value value(Node node) {
        if (!values.containsKey(node)) {
            values.put(node, Value.given(Kind.SCALAR, scalars.size()));
            scalars.add(node);
        }
        return Walk.known(values, node);
    }

    private Value instruction(Node node) {
        Op op = node.op();
        Node first = node.argument(0);
        Value a = value(first);
        return switch (op) {
            case SIDE -> a;
            case ADD, SUBTRACT, MULTIPLY, DIVIDE, NEGATE -> Value.of(op, arguments(node));
            case SQRT, FLOOR, ABS -> Value.call(Kind.VECTOR, Math.class, op.method(), a);
            case MIN, MAX -> Value.call(Kind.VECTOR, Math.class, op.method(), a, value(node.argument(1)));
            case EXP -> elementary.exp(a);
            case LOG -> elementary.log(a);
            case SIN -> elementary.sin(a);
            case COS -> elementary.cos(a);
            case TANH -> elementary.tanh(a);
            case LOG10 -> elementary.log(a).times(value(graph.constant(1 / Math.log(10))));
            case POW ->
                elementary.pow(
                        a,
                        value(node.argument(1)),
                        isUniform(first) ? value(graph.apply(Op.LOG, first)) : elementary.log(a));
            case GUARD -> guard(a, node.argument(1));
            default -> Value.call(Kind.SERIAL, op.owner(), op.method(), arguments(node));
        };
    }

    /** What a guard looks at only once it has found NaN. */
    private static boolean isGuardCondition(Node node) {
        return node.op() == Op.OCCUPIED || node.op() == Op.FAULT;
    }

    private Value guard(Value rate, Node condition) {
        List<Value> arguments = new ArrayList<>(List.of(rate));
        Node rest = condition;
        for (; rest.op() == Op.FAULT; rest = rest.argument(0)) {
            arguments.add(value(rest.argument(1)));
            arguments.add(value(rest.argument(2)));
        }
        int firstPopulation = arguments.size();
        for (Node node : Walk.upwards(List.of(rest), Lowering::isGuardCondition)) {
            if (!isGuardCondition(node)) {
                arguments.add(value(node));
            }
        }
        return Value.repaired(new NanFallback.EmptyRate(firstPopulation), arguments.toArray(new Value[0]));
    }

    private Value[] arguments(Node node) {
        Value[] arguments = new Value[node.arity()];
        Arrays.setAll(arguments, i -> value(node.argument(i)));
        return arguments;
    }
}
