package org.mora.models.internal.graph;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.system.Layout;

/** Makes nodes, folding constants and sharing equal ones. Not thread-safe. */
public final class Graph {
    static final List<Layout.Shape> SHAPES = List.of(Layout.Shape.values());
    /** These three bound the memory and the time that a hostile text can ask for. */
    private static final int MOST_NODES = 1_000_000;

    private static final int MOST_REQUESTS = 20 * MOST_NODES;
    private static final int MOST_VISITS = 10 * MOST_NODES;
    private static final int SHORT_CHAIN = 8;
    private static final int LARGEST_MULTIPLIED_POWER = 32;

    private @Nullable Node[] table = new Node[256];
    private int size;
    private int requests;
    private long visits;
    private boolean complete;

    /** Ends the count of visits, which bounds the time that reading a model can take. */
    public void markComplete() {
        complete = true;
    }

    void visited(int nodes) {
        if (!complete) {
            visits += nodes;
            if (visits > MOST_VISITS) {
                throw new InvalidInputException(
                        "the model is too large: counted at every use, its named formulas and functions have more than "
                                + MOST_VISITS + " operations");
            }
        }
    }

    public Node constant(double value) {
        return intern(Op.CONSTANT, 0, value);
    }

    public Node input(Op op, int index) {
        return intern(op, index, 0);
    }

    public Node time() {
        return input(Op.TIME, 0);
    }

    public Node setting(int index, Node otherwise) {
        return intern(Op.SETTING, index, 0, otherwise);
    }

    /** Marks the number that decides a switch. What the parameters decide never flips, and so is no switch. */
    public Node side(Layout.Shape shape, Node number) {
        return number.isFixed() ? number : intern(Op.SIDE, SHAPES.indexOf(shape), 0, number);
    }

    public Node add(Node a, Node b) {
        if (a.is(0) || b.is(0)) {
            return a.is(0) ? b : a;
        }
        if (b.op() == Op.NEGATE) {
            return subtract(a, b.argument(0));
        }
        return a.op() == Op.NEGATE ? subtract(b, a.argument(0)) : commutative(Op.ADD, a, b);
    }

    public Node subtract(Node a, Node b) {
        if (a.is(0) || b.is(0)) {
            return b.is(0) ? a : negate(b);
        }
        return b.op() == Op.NEGATE ? add(a, b.argument(0)) : folded(Op.SUBTRACT, a, b);
    }

    public Node negate(Node a) {
        return a.is(0) ? a : a.op() == Op.NEGATE ? a.argument(0) : folded(Op.NEGATE, a);
    }

    public Node multiply(Node a, Node b) {
        if (a.op() == Op.CONSTANT && b.op() == Op.CONSTANT) {
            return constant(a.value() * b.value());
        }
        if (b.op() == Op.CONSTANT) {
            return multiply(b, a);
        }
        if (a.is(0) || a.is(1)) {
            return a.is(0) ? a : b;
        }
        return a.is(-1) ? negate(b) : commutative(Op.MULTIPLY, a, b);
    }

    public Node divide(Node a, Node b) {
        return b.is(1) || (a.is(0) && b.op() != Op.CONSTANT) ? a : folded(Op.DIVIDE, a, b);
    }

    public Node reciprocal(Node a) {
        return divide(constant(1), a);
    }

    public Node power(Node base, Node exponent) {
        double n = exponent.value();
        if (exponent.is(0.5)) {
            return folded(Op.SQRT, base);
        }
        if (exponent.op() != Op.CONSTANT
                || base.op() == Op.CONSTANT
                || n != Math.rint(n)
                || Math.abs(n) > LARGEST_MULTIPLIED_POWER) {
            return folded(Op.POW, base, exponent);
        }
        Node product = constant(1);
        Node square = base;
        for (int bits = (int) Math.abs(n); bits > 0; bits >>= 1) {
            product = (bits & 1) == 0 ? product : multiply(product, square);
            square = bits == 1 ? square : multiply(square, square);
        }
        return n < 0 ? reciprocal(product) : product;
    }

    public Node select(Node condition, Node yes, Node no) {
        if (condition.op() == Op.CONSTANT && !Double.isNaN(condition.value())) {
            return condition.is(0) ? no : yes;
        }
        return folded(Op.SELECT, condition, yes, no);
    }

    public Node abs(Node a) {
        return folded(Op.ABS, a, side(Layout.Shape.CORNER, a));
    }

    /** The minimum or the maximum. */
    public Node extreme(Op op, Node a, Node b) {
        return folded(op, a, b, side(Layout.Shape.CORNER, subtract(a, b)));
    }

    public Node sum(List<Node> terms) {
        return terms.isEmpty() ? constant(0) : chain(Op.ADD, terms);
    }

    /** Joins short lists from left to right, and long ones by halves, which is more accurate and keeps them shallow. */
    public Node chain(Op op, List<Node> parts) {
        int count = parts.size();
        if (count > SHORT_CHAIN) {
            return join(op, chain(op, parts.subList(0, count / 2)), chain(op, parts.subList(count / 2, count)));
        }
        Node result = parts.get(0);
        for (int i = 1; i < count; i++) {
            result = join(op, result, parts.get(i));
        }
        return result;
    }

    private Node join(Op op, Node a, Node b) {
        return op == Op.MIN || op == Op.MAX ? extreme(op, a, b) : apply(op, a, b);
    }

    /** Any operation that depends on nothing but its arguments. */
    public Node apply(Op op, Node... arguments) {
        Node a = arguments[0];
        return switch (op) {
            case ADD -> add(a, arguments[1]);
            case SUBTRACT -> subtract(a, arguments[1]);
            case MULTIPLY -> multiply(a, arguments[1]);
            case DIVIDE -> divide(a, arguments[1]);
            case NEGATE -> negate(a);
            case POW -> power(a, arguments[1]);
            case SELECT -> select(a, arguments[1], arguments[2]);
            default -> folded(op, arguments);
        };
    }

    private Node commutative(Op op, Node a, Node b) {
        return a.id() <= b.id() ? folded(op, a, b) : folded(op, b, a);
    }

    private Node folded(Op op, Node... arguments) {
        for (Node argument : arguments) {
            if (argument.op() != Op.CONSTANT) {
                return intern(op, 0, 0, arguments);
            }
        }
        int last = arguments.length - 1;
        return constant(op.apply(arguments[0].value(), arguments[Math.min(1, last)].value(), arguments[last].value()));
    }

    Node intern(Op op, int index, double value, Node... arguments) {
        if (size >= MOST_NODES || ++requests > MOST_REQUESTS) {
            throw new InvalidInputException("the model is too large: written out, its formulas and their derivatives"
                    + " have more than " + MOST_NODES + " operations");
        }
        long bits = Double.doubleToLongBits(value);
        long mixed = (bits ^ (bits >>> 29)) + 64L * index;
        for (Node argument : arguments) {
            mixed = mixed * 0x9e3779b97f4a7c15L + argument.id();
        }
        int hash = (int) (((mixed + op.name().hashCode()) * 0x9e3779b97f4a7c15L) >>> 32);
        int slot = hash & (table.length - 1);
        for (Node known = table[slot]; known != null; known = table[slot]) {
            if (known.op() == op
                    && known.index() == index
                    && Double.doubleToLongBits(known.value()) == bits
                    && Arrays.equals(known.arguments, arguments)) {
                return known;
            }
            slot = (slot + 1) & (table.length - 1);
        }
        Node node = new Node(this, size++, hash, op, index, value, arguments);
        table[slot] = node;
        if (2 * size > table.length) {
            grow();
        }
        return node;
    }

    private void grow() {
        @Nullable Node[] larger = new Node[2 * table.length];
        for (Node node : table) {
            if (node != null) {
                int slot = node.hash & (larger.length - 1);
                while (larger[slot] != null) {
                    slot = (slot + 1) & (larger.length - 1);
                }
                larger[slot] = node;
            }
        }
        table = larger;
    }
}
