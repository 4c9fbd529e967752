package org.mora.models.internal.graph;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.ToIntFunction;

/** Exact, sparse derivatives by forward-mode differentiation, in which a branch that is not taken cannot spoil them. */
public record Derivatives(Graph graph) {
    private static final Gradient NONE = new Gradient(new int[0], new Node[0]);

    /** The derivatives that are not always zero, by ascending column. */
    public record Gradient(int[] columns, Node[] slopes) {
        boolean isZero() {
            return columns.length == 0;
        }
    }

    /**
     * Look backs and integrals count as independent inputs.
     *
     * @param kinds what the inputs that have a column read
     * @param column an input's column, or -1 to hold it constant
     */
    public List<Gradient> of(List<Node> formulas, int kinds, ToIntFunction<Node> column) {
        List<Node> order = Walk.upwards(formulas, node -> node.reads(kinds) && node.isOperation());
        Map<Node, Node> lastUser = new HashMap<>();
        for (Node node : order) {
            for (Node argument : node.arguments) {
                lastUser.put(argument, node);
            }
        }
        formulas.forEach(lastUser::remove);
        Map<Node, Gradient> gradients = new HashMap<>();
        for (Node node : order) {
            Gradient gradient = NONE;
            if (node.reads(kinds) && node.isOperation()) {
                gradient = chain(node, gradients);
            } else if (node.reads(kinds) && column.applyAsInt(node) >= 0) {
                gradient = new Gradient(new int[] {column.applyAsInt(node)}, new Node[] {graph.constant(1)});
            }
            gradients.put(node, gradient);
            for (Node argument : node.arguments) {
                if (lastUser.get(argument) == node) {
                    gradients.remove(argument);
                }
            }
        }
        return Walk.known(gradients, formulas);
    }

    /** The derivatives by the time of formulas that read no past. Variables are held. */
    public List<Node> byTime(List<Node> formulas) {
        return slopes(of(formulas, Node.CLOCK, time -> 0));
    }

    /** The derivatives by one setting. Variables, look backs and integrals are held. */
    public List<Node> bySetting(List<Node> formulas, int setting) {
        Map<Node, Gradient> gradients = new HashMap<>();
        for (Node node : Walk.upwards(formulas, Node::isOperation)) {
            gradients.put(node, node.isOperation() ? chainBySetting(node, setting, gradients) : NONE);
        }
        return slopes(Walk.known(gradients, formulas));
    }

    private List<Node> slopes(List<Gradient> gradients) {
        return gradients.stream()
                .map(gradient -> gradient.isZero() ? graph.constant(0) : gradient.slopes()[0])
                .toList();
    }

    private Gradient chainBySetting(Node node, int setting, Map<Node, Gradient> gradients) {
        Node zero = graph.constant(0);
        Node one = graph.constant(1);
        Gradient first = gradients.getOrDefault(node.argument(0), NONE);
        return switch (node.op()) {
            case SETTING -> {
                if (node.index() == setting) {
                    yield new Gradient(new int[1], new Node[] {one});
                }
                // This is 1 where the parameter follows its formula, and 0 where it has been set.
                yield choose(
                        graph.subtract(graph.setting(node.index(), one), graph.setting(node.index(), zero)),
                        first,
                        NONE);
            }
            case GUARD -> merge(first, NONE, (slope, none) -> graph.apply(Op.GUARD, slope, node.argument(1)));
            // The root of k·x is infinitely steep where x is zero, but k does not move it there.
            case SQRT, CBRT, POW ->
                first.isZero()
                                || (node.op() == Op.POW
                                        && !Walk.known(gradients, node.argument(1))
                                                .isZero())
                        ? chain(node, gradients)
                        : choose(first.slopes()[0], chain(node, gradients), NONE);
            default -> chain(node, gradients);
        };
    }

    private Gradient chain(Node node, Map<Node, Gradient> gradients) {
        Gradient a = gradients.getOrDefault(node.argument(0), NONE);
        Gradient b = node.arity() > 1 ? gradients.getOrDefault(node.argument(1), NONE) : NONE;
        return switch (node.op()) {
            case SIDE, SIGN, FLOOR, IS_NEGATIVE, IS_ZERO, OCCUPIED, FAULT -> NONE;
            case GUARD -> a;
            case ADD -> merge(a, b, graph::add);
            case SUBTRACT -> merge(a, b, graph::subtract);
            case NEGATE -> merge(NONE, a, graph::subtract);
            case SELECT -> choose(node.argument(0), b, gradients.getOrDefault(node.argument(2), NONE));
            case ABS -> choose(graph.apply(Op.IS_NEGATIVE, node.argument(1)), merge(NONE, a, graph::subtract), a);
            case MIN -> choose(graph.apply(Op.IS_NEGATIVE, node.argument(2)), a, b);
            case MAX -> choose(graph.apply(Op.IS_NEGATIVE, node.argument(2)), b, a);
            default -> {
                Node first = a.isZero() ? node : byFirst(node);
                Node second = b.isZero() ? node : bySecond(node);
                yield merge(a, b, (p, q) -> graph.add(scaled(first, p), scaled(second, q)));
            }
        };
    }

    private Gradient choose(Node condition, Gradient yes, Gradient no) {
        return merge(yes, no, (p, q) -> graph.select(condition, p, q));
    }

    /** Keeps a flat branch flat even if the factor is infinite there, as in sqrt(max(x, 0)). */
    private Node scaled(Node factor, Node slope) {
        if (slope.is(0)) {
            return slope;
        }
        if (slope.op() == Op.SELECT && slope.argument(1).is(0)) {
            return graph.select(slope.argument(0), slope.argument(1), graph.multiply(factor, slope.argument(2)));
        }
        if (slope.op() == Op.SELECT && slope.argument(2).is(0)) {
            return graph.select(slope.argument(0), graph.multiply(factor, slope.argument(1)), slope.argument(2));
        }
        return graph.multiply(factor, slope);
    }

    private Node byFirst(Node node) {
        Node x = node.argument(0);
        Node y = node.last();
        Node one = graph.constant(1);
        return switch (node.op()) {
            case MULTIPLY -> y;
            case DIVIDE -> graph.reciprocal(y);
            // x^0 is flat even where 1/x overflows. Elsewhere the formula stays, since its derivative by y is not zero.
            case POW ->
                graph.select(
                        graph.select(y, one, square(x)),
                        graph.multiply(y, graph.power(x, graph.subtract(y, one))),
                        graph.constant(0));
            case EXP -> node;
            case EXPM1 -> graph.apply(Op.EXP, x);
            case LOG -> graph.reciprocal(x);
            case LOG10 -> graph.divide(graph.constant(1 / Math.log(10)), x);
            case LOG2 -> graph.divide(graph.constant(1 / Math.log(2)), x);
            case LOG1P -> graph.reciprocal(graph.add(one, x));
            case SQRT -> graph.divide(graph.constant(0.5), node);
            case CBRT -> graph.divide(graph.constant(1.0 / 3), square(node));
            case SIN -> graph.apply(Op.COS, x);
            case COS -> graph.negate(graph.apply(Op.SIN, x));
            case TAN -> graph.add(one, square(node));
            case ASIN -> inverseRoot(graph.subtract(one, square(x)));
            case ACOS -> graph.negate(inverseRoot(graph.subtract(one, square(x))));
            case ATAN -> graph.reciprocal(graph.add(one, square(x)));
            case ATAN2 -> graph.divide(y, graph.add(square(x), square(y)));
            case SINH -> graph.apply(Op.COSH, x);
            case COSH -> graph.apply(Op.SINH, x);
            case TANH -> graph.subtract(one, square(node));
            case ASINH -> inverseRoot(graph.add(square(x), one));
            case ACOSH -> inverseRoot(graph.subtract(square(x), one));
            case ATANH -> graph.reciprocal(graph.subtract(one, square(x)));
            default -> throw new IllegalStateException("no derivative of " + node.op());
        };
    }

    private Node bySecond(Node node) {
        Node x = node.argument(0);
        Node y = node.argument(1);
        return switch (node.op()) {
            case MULTIPLY -> x;
            case DIVIDE -> graph.negate(graph.multiply(node, graph.reciprocal(y)));
            case POW -> graph.select(node, graph.multiply(node, graph.apply(Op.LOG, x)), graph.constant(0));
            case ATAN2 -> graph.negate(graph.divide(x, graph.add(square(x), square(y))));
            default -> throw new IllegalStateException("no derivative of " + node.op());
        };
    }

    private Node square(Node x) {
        return graph.multiply(x, x);
    }

    private Node inverseRoot(Node x) {
        return graph.reciprocal(graph.apply(Op.SQRT, x));
    }

    private Gradient merge(Gradient a, Gradient b, BinaryOperator<Node> join) {
        int[] columns = new int[a.columns().length + b.columns().length];
        Node[] slopes = new Node[columns.length];
        Node zero = graph.constant(0);
        int count = 0;
        int i = 0;
        int j = 0;
        while (i + j < columns.length) {
            int left = i < a.columns().length ? a.columns()[i] : Integer.MAX_VALUE;
            int right = j < b.columns().length ? b.columns()[j] : Integer.MAX_VALUE;
            columns[count] = Math.min(left, right);
            slopes[count++] =
                    join.apply(left <= right ? a.slopes()[i++] : zero, right <= left ? b.slopes()[j++] : zero);
        }
        return new Gradient(Arrays.copyOf(columns, count), Arrays.copyOf(slopes, count));
    }
}
