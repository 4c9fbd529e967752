package org.mora.models.internal.graph;

import org.mora.solver.internal.system.Layout;

/** A formula. Its {@link Graph} makes each only once, so equal formulas are the same object. */
public final class Node {
    /** Reads the time itself, other than as "t minus a delay". */
    public static final int CLOCK = 1;

    public static final int STATE = 1 << 1;
    public static final int PAST = 1 << 2;
    public static final int INTEGRAL = 1 << 3;
    public static final int BOUND = 1 << 4;
    public static final int RANDOM = 1 << 5;
    public static final int NOISE = 1 << 6;
    public static final int FORMAL = 1 << 7;
    /** Reads a derivative at the present, which stands for that variable's equation. */
    public static final int PRESENT_RATE = 1 << 8;

    public static final int ANYTHING = -1;

    final Graph graph;
    final Node[] arguments;
    final int hash;
    private final int id;
    private final Op op;
    private final int index;
    private final double value;
    private final int reads;

    Node(Graph graph, int id, int hash, Op op, int index, double value, Node[] arguments) {
        this.graph = graph;
        this.id = id;
        this.hash = hash;
        this.op = op;
        this.index = index;
        this.value = value;
        this.arguments = arguments;
        int inherited = 0;
        for (Node argument : arguments) {
            inherited |= argument.reads;
        }
        reads = switch (op) {
            case TIME -> CLOCK;
            case VARIABLE -> STATE;
            case DELAYED -> inherited | PAST | (arguments[0].is(0) ? PRESENT_RATE : 0);
            case AT -> inherited | PAST | CLOCK;
            case INTEGRAL -> (inherited & ~BOUND) | PAST | INTEGRAL;
            case BOUND -> BOUND;
            case RANDOM -> RANDOM;
            case NOISE -> NOISE;
            case FORMAL -> FORMAL;
            default -> inherited;
        };
    }

    /** Larger than that of every argument. */
    public int id() {
        return id;
    }

    public Op op() {
        return op;
    }

    /** Which variable, setting, noise or formal. */
    public int index() {
        return index;
    }

    /** The shape of the switch that this number decides. */
    public Layout.Shape shape() {
        return Graph.SHAPES.get(index);
    }

    public double value() {
        return value;
    }

    public int arity() {
        return arguments.length;
    }

    public Node argument(int position) {
        return arguments[position];
    }

    /** The last argument, which for a function of one is also the first. */
    Node last() {
        return arguments[arguments.length - 1];
    }

    /** Whether its arguments' values decide it, as those of a look back or an integral do not. */
    boolean isOperation() {
        return arguments.length > 0 && !isLookBack() && op != Op.INTEGRAL;
    }

    public boolean reads(int kinds) {
        return (reads & kinds) != 0;
    }

    /** Whether the parameters alone decide it. */
    public boolean isFixed() {
        return reads == 0;
    }

    public boolean is(double constant) {
        return op == Op.CONSTANT && value == constant;
    }

    /** Whether this node is a variable, or its derivative, at another time. */
    public boolean isLookBack() {
        return op == Op.DELAYED || op == Op.AT;
    }

    /** Whether a look back reads the derivative. */
    public boolean isRate() {
        return isLookBack() && value != 0;
    }
}
