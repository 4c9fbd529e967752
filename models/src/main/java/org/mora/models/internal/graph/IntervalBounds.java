package org.mora.models.internal.graph;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Bounds a formula by interval arithmetic (Moore 1966), as one variable tends to zero and the others, the past and the
 * time take any values with the given signs. It also finds the power of that variable with which the formula vanishes.
 * The bounds may be wider than the truth, and leave out where the formula is undefined.
 */
public final class IntervalBounds {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final Limit ANY = new Limit(-INFINITY, INFINITY, 0);
    private static final Limit NON_NEGATIVE = new Limit(0, INFINITY, 0);
    private static final Limit UNKNOWN = new Limit(-INFINITY, INFINITY, -INFINITY);

    private final double[] settings;
    private final boolean[] nonNegative;
    private final int vanishing;
    /** The lowest order with which anything has vanished so far, and so of what is left when constants cancel. */
    private double slowest = 1;

    /** The limit lies between low and high, and the size is at most of the order of variable^order, or its logarithm. */
    public record Limit(double low, double high, double order) {
        static Limit of(double value) {
            return new Limit(value, value, value == 0 ? INFINITY : 0);
        }

        Limit negated() {
            return new Limit(-high, -low, order);
        }

        Limit hull(Limit other) {
            return new Limit(Math.min(low, other.low), Math.max(high, other.high), Math.min(order, other.order));
        }
    }

    /** Takes the variable that tends to zero, or −1 for none. */
    public IntervalBounds(double[] settings, boolean[] nonNegative, int vanishing) {
        this.settings = settings;
        this.nonNegative = nonNegative;
        this.vanishing = vanishing;
    }

    public Limit of(Node formula) {
        return of(formula, ANY);
    }

    private Limit of(Node formula, Limit bound) {
        Map<Node, Limit> limits = new HashMap<>();
        for (Node node : Walk.upwards(List.of(formula), IntervalBounds::isOperation)) {
            Limit limit = isOperation(node) ? operation(node, limits) : input(node, bound);
            if (limit.order() > 0 || (limit.low() == 0 && limit.high() == 0)) {
                limit = new Limit(0, 0, limit.order() > 0 ? limit.order() : slowest);
                slowest = Math.min(slowest, limit.order());
            } else if (!(limit.low() <= limit.high())) {
                limit = Double.isNaN(limit.order()) ? UNKNOWN : new Limit(-INFINITY, INFINITY, limit.order());
            }
            limits.put(node, limit);
        }
        return Walk.known(limits, formula);
    }

    private static boolean isOperation(Node node) {
        return node.arity() > 0 && !node.isLookBack() && node.op() != Op.INTEGRAL;
    }

    private Limit input(Node node, Limit bound) {
        return switch (node.op()) {
            case CONSTANT -> Limit.of(node.value());
            case BOUND -> bound;
            case VARIABLE, DELAYED, AT -> {
                if (node.op() == Op.VARIABLE && node.index() == vanishing) {
                    yield new Limit(0, 0, 1);
                }
                yield nonNegative[node.index()] && !node.isRate() ? NON_NEGATIVE : ANY;
            }
            case INTEGRAL -> {
                Limit from = of(node.argument(0));
                Limit to = of(node.argument(1));
                Limit range = from.hull(to);
                yield product(sum(to, from.negated()), of(node.argument(2), new Limit(range.low(), range.high(), 0)));
            }
            default -> ANY;
        };
    }

    private Limit operation(Node node, Map<Node, Limit> limits) {
        Op op = node.op();
        Limit a = Walk.known(limits, node.argument(0));
        Limit b = Walk.known(limits, node.argument(Math.min(1, node.arity() - 1)));
        Limit c = Walk.known(limits, node.argument(node.arity() - 1));
        if (op == Op.SETTING) {
            return Double.isNaN(settings[node.index()]) ? a : Limit.of(settings[node.index()]);
        }
        if (node.isFixed()) {
            return Limit.of(op.apply(a.low(), b.low(), c.low()));
        }
        double order = Math.min(a.order(), b.order());
        return switch (op) {
            case SIDE, GUARD -> a;
            case ADD -> sum(a, b);
            case SUBTRACT -> sum(a, b.negated());
            case NEGATE -> a.negated();
            case MULTIPLY -> node.argument(0) == node.argument(1) ? power(a, 2) : product(a, b);
            case DIVIDE -> product(a, power(b, -1));
            case SQRT -> power(a, 0.5);
            case CBRT -> new Limit(Math.cbrt(a.low()), Math.cbrt(a.high()), a.order() / 3);
            case POW ->
                node.argument(1).isFixed()
                        ? power(a, b.low())
                        : new Limit(
                                a.low() >= 0 ? 0 : -INFINITY,
                                INFINITY,
                                a.order() == 0 && b.order() >= 0 ? 0 : -INFINITY);
            case ABS -> abs(a);
            case MIN -> new Limit(Math.min(a.low(), b.low()), Math.min(a.high(), b.high()), order);
            case MAX -> new Limit(Math.max(a.low(), b.low()), Math.max(a.high(), b.high()), order);
            case SELECT -> !node.argument(0).isFixed() ? b.hull(c) : a.low() == 0 ? c : b;
            // The value at the limit says nothing of a jump's value beside it.
            case IS_NEGATIVE, IS_ZERO -> new Limit(0, 1, 0);
            case SIGN -> new Limit(-1, 1, 0);
            case FLOOR -> new Limit(a.low() - 1, a.high(), Math.min(0, a.order()));
            case SIN, COS -> a.low() == a.high() ? increasing(op, a, 0) : new Limit(-1, 1, 0);
            case COSH -> increasing(op, abs(a), -INFINITY);
            case EXP, EXPM1, SINH -> increasing(op, a, -INFINITY);
            case LOG, LOG2, LOG10, LOG1P, ASIN, ATAN, TANH, ASINH, ACOSH, ATANH -> increasing(op, a, 0);
            case TAN -> a.low() == a.high() ? increasing(op, a, 0) : ANY;
            default -> ANY;
        };
    }

    /** Takes the order of the function's growth where its argument is unbounded. */
    private static Limit increasing(Op op, Limit a, double growth) {
        double low = op.apply(a.low(), 0, 0);
        double high = op.apply(a.high(), 0, 0);
        return new Limit(low, high, a.order() < 0 ? growth : high == 0 && low == 0 ? a.order() : 0);
    }

    private static Limit sum(Limit a, Limit b) {
        return new Limit(a.low() + b.low(), a.high() + b.high(), Math.min(a.order(), b.order()));
    }

    private static Limit abs(Limit a) {
        return new Limit(Math.max(0, Math.max(a.low(), -a.high())), Math.max(a.high(), -a.low()), a.order());
    }

    private static Limit product(Limit a, Limit b) {
        if (a.order() == INFINITY || b.order() == INFINITY) {
            return Limit.of(0);
        }
        double order = a.order() + b.order();
        if (a.order() > 0 || b.order() > 0) {
            return new Limit(-INFINITY, INFINITY, order);
        }
        double low = INFINITY;
        double high = -INFINITY;
        for (double p : new double[] {a.low(), a.high()}) {
            for (double q : new double[] {b.low(), b.high()}) {
                double corner = p == 0 || q == 0 ? 0 : p * q;
                low = Math.min(low, corner);
                high = Math.max(high, corner);
            }
        }
        return new Limit(low, high, order);
    }

    private static Limit power(Limit base, double exponent) {
        if (exponent == 0 || (exponent < 0 && Double.isInfinite(base.order()))) {
            return exponent == 0 ? Limit.of(1) : UNKNOWN;
        }
        boolean odd = Math.abs(exponent % 2) == 1;
        if (odd && base.low() < 0) {
            return base.high() <= 0
                    ? power(base.negated(), exponent).negated()
                    : new Limit(-INFINITY, INFINITY, base.order() * exponent);
        }
        Limit size = abs(base);
        double near = Math.pow(size.low(), exponent);
        double far = Math.pow(size.high(), exponent);
        // The side from which a base vanishes is not known.
        double low = odd && base.order() > 0 ? -INFINITY : Math.min(near, far);
        return new Limit(low, Math.max(near, far), base.order() * exponent);
    }
}
