package org.mora.models.internal.graph;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;

/**
 * Bounds a formula by interval arithmetic (Moore 1966), as one variable tends to zero and the others, the past and the
 * time take any values with the given signs. It also finds the power of that variable with which the formula vanishes.
 * The bounds may be wider than the truth, and leave out where the formula is undefined.
 */
public final class IntervalBounds {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    /** A logarithm diverges more slowly than any power, so it counts as one far smaller than a model would hold. */
    private static final double LOGARITHM = -0x1p-40;
    /** Orders that differ by less than this differ only by logarithms. */
    private static final double NEGLIGIBLE = 0x1p-30;

    private final double[] settings;
    private final boolean[] nonNegative;
    private final int vanishing;
    /** The formulas that may vanish faster than their order says: terms cancel in them, or they have branches. */
    private final Set<Node> inexact = new HashSet<>();
    /** The lowest order with which anything has vanished or diverged so far, and so of what is left when constants cancel. */
    private double slowest = 1;

    /**
     * A formula's size is of the order of variable^order; −∞ stands for an unknown order. At that
     * order and at 0, its limit lies between low and high. At any other, they tell only its sign on the way.
     */
    public record Limit(double low, double high, double order) {
        static Limit of(double value) {
            return new Limit(value, value, value == 0 ? INFINITY : 0);
        }

        static Limit any(double order) {
            return new Limit(-INFINITY, INFINITY, order);
        }

        /** Whether it is at most proportional to the variable, but for logarithms. */
        public boolean isProportional() {
            return order > 1 - NEGLIGIBLE;
        }

        /** With bounds on the limit itself, whatever the order. */
        public Limit reached() {
            if (order > 0) {
                return new Limit(0, 0, order);
            }
            boolean diverges = order < 0 && order > -INFINITY;
            return diverges ? new Limit(low < 0 ? -INFINITY : INFINITY, high > 0 ? INFINITY : -INFINITY, order) : this;
        }

        Limit negated() {
            return new Limit(-high, -low, order);
        }
    }

    /** Takes the variable that tends to zero, or −1 for none. */
    public IntervalBounds(double[] settings, boolean[] nonNegative, int vanishing) {
        this.settings = settings;
        this.nonNegative = nonNegative;
        this.vanishing = vanishing;
    }

    public Limit of(Node formula) {
        return of(formula, Limit.any(0));
    }

    private Limit of(Node formula, Limit bound) {
        Map<Node, Limit> limits = new HashMap<>();
        for (Node node : Walk.upwards(List.of(formula), Node::isOperation)) {
            Limit limit = node.isOperation() ? weakened(node, operation(node, limits), limits) : input(node, bound);
            limits.put(node, normalised(limit));
            if (node.isOperation() && isInexact(node, limit, limits)) {
                inexact.add(node);
            }
        }
        return Walk.known(limits, formula);
    }

    /** An order that is only a bound says nothing of a reciprocal or a logarithm, nor of the sign once it is magnified. */
    private Limit weakened(Node node, Limit limit, Map<Node, Limit> limits) {
        Node a = node.argument(0);
        Node b = node.last();
        boolean unknown =
                switch (node.op()) {
                    case DIVIDE -> inexact.contains(b);
                    case POW -> inexact.contains(a) && Walk.known(limits, b).low() < 0;
                    case LOG, LOG2, LOG10 -> inexact.contains(a) && limit.order() < 0;
                    default -> false;
                };
        if (unknown) {
            return Limit.any(-INFINITY);
        }
        for (Node factor : List.of(a, b)) {
            if ((node.op() == Op.MULTIPLY || node.op() == Op.DIVIDE)
                    && inexact.contains(factor)
                    && limit.order() < Walk.known(limits, factor).order()) {
                return Limit.any(limit.order());
            }
        }
        return limit;
    }

    private boolean isInexact(Node node, Limit limit, Map<Node, Limit> limits) {
        if (limit.low() > 0 || limit.high() < 0 || limit.order() == INFINITY) {
            return false;
        }
        int first = node.op() == Op.SELECT ? 1 : 0;
        Node a = node.argument(first);
        Node b = node.argument(Math.min(first + 1, node.arity() - 1));
        double ofA = Walk.known(limits, a).order();
        double ofB = Walk.known(limits, b).order();
        boolean mayCancel = ofA == ofB && ofA != 0 && limit.low() < 0 && limit.high() > 0;
        return limit.low() == limit.high()
                || switch (node.op()) {
                    case ADD, SUBTRACT ->
                        mayCancel || ((ofA > ofB || inexact.contains(a)) && (ofB > ofA || inexact.contains(b)));
                    case MIN, MAX, SELECT -> ofA != ofB || inexact.contains(a) || inexact.contains(b);
                    default -> inexact.contains(a) || inexact.contains(b);
                };
    }

    private Limit normalised(Limit limit) {
        double order = limit.order();
        if (!(limit.low() <= limit.high()) || Double.isNaN(order)) {
            return Limit.any(Double.isNaN(order) ? -INFINITY : order);
        }
        if (limit.low() == 0 && limit.high() == 0) {
            // Above order 0 these bounds are signs, and so say that the formula is zero throughout.
            return order > 0 ? Limit.of(0) : Limit.any(slowest);
        }
        if (order == 0 || Double.isInfinite(order)) {
            return limit;
        }
        slowest = Math.min(slowest, Math.abs(order));
        return new Limit(limit.low() < 0 ? -INFINITY : 0, limit.high() > 0 ? INFINITY : 0, order);
    }

    private Limit input(Node node, Limit bound) {
        return switch (node.op()) {
            case CONSTANT -> Limit.of(node.value());
            case BOUND -> bound;
            case VARIABLE, DELAYED, AT -> {
                boolean signed = nonNegative[node.index()] && !node.isRate();
                boolean vanishes = node.op() == Op.VARIABLE && node.index() == vanishing;
                yield new Limit(signed ? 0 : -INFINITY, INFINITY, vanishes ? 1 : 0);
            }
            case INTEGRAL -> {
                Limit from = of(node.argument(0));
                Limit to = of(node.argument(1));
                Limit range = either(from, to, Math::min, Math::max);
                yield product(sum(to, from.negated()), of(node.argument(2), new Limit(range.low(), range.high(), 0)));
            }
            default -> Limit.any(0);
        };
    }

    private Limit operation(Node node, Map<Node, Limit> limits) {
        Op op = node.op();
        Limit a = Walk.known(limits, node.argument(0));
        Limit b = Walk.known(limits, node.argument(Math.min(1, node.arity() - 1)));
        Limit c = Walk.known(limits, node.last());
        if (op == Op.SETTING) {
            return Double.isNaN(settings[node.index()]) ? a : Limit.of(settings[node.index()]);
        }
        if (node.isFixed()) {
            return Limit.of(op.apply(a.low(), b.low(), c.low()));
        }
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
            case MIN -> either(a, b, Math::min, Math::min);
            case MAX -> either(a, b, Math::max, Math::max);
            case SELECT -> !node.argument(0).isFixed() ? either(b, c, Math::min, Math::max) : a.low() == 0 ? c : b;
            // The value at the limit says nothing of a jump's value beside it.
            case IS_NEGATIVE, IS_ZERO -> new Limit(0, 1, 0);
            case SIGN -> new Limit(-1, 1, 0);
            case FLOOR -> sum(a, new Limit(-1, 0, 0));
            case SIN, COS -> a.order() > 0 ? increasing(op, a, 0) : new Limit(-1, 1, 0);
            case COSH -> increasing(op, abs(a), -INFINITY);
            case EXP, EXPM1, SINH -> increasing(op, a, -INFINITY);
            case LOG, LOG2, LOG10, LOG1P, ASIN, ATAN, TANH, ASINH, ACOSH, ATANH ->
                increasing(op, a, a.order() > -INFINITY ? LOGARITHM : -INFINITY);
            case TAN -> a.order() > 0 ? increasing(op, a, 0) : Limit.any(0);
            default -> Limit.any(0);
        };
    }

    /** Takes the order of the function's growth where an argument that vanishes or diverges makes it unbounded. */
    private static Limit increasing(Op op, Limit a, double growth) {
        double low = op.apply(a.reached().low(), 0, 0);
        double high = op.apply(a.reached().high(), 0, 0);
        if (a.order() > 0 && high == 0) {
            return a;
        }
        return new Limit(low, high, a.order() != 0 && !Double.isFinite(high - low) ? growth : 0);
    }

    /** Of two known orders, the lower decides. */
    private static Limit sum(Limit a, Limit b) {
        double order = Math.min(a.order(), b.order());
        if (a.order() != b.order() && order > -INFINITY) {
            return a.order() < b.order() ? a : b;
        }
        Limit p = order > -INFINITY ? a : a.reached();
        Limit q = order > -INFINITY ? b : b.reached();
        return new Limit(p.low() + q.low(), p.high() + q.high(), order);
    }

    /** A formula that equals one of two, given how their lower and their upper bounds combine. */
    private static Limit either(Limit a, Limit b, DoubleBinaryOperator lower, DoubleBinaryOperator upper) {
        double order = Math.min(a.order(), b.order());
        Limit p = order > 0 ? a : a.reached();
        Limit q = order > 0 ? b : b.reached();
        double low = lower.applyAsDouble(p.low(), q.low());
        double high = upper.applyAsDouble(p.high(), q.high());
        if (order >= 0 || Double.isFinite(high - low)) {
            return new Limit(low, high, Math.max(order, 0));
        }
        // One branch may diverge and the other not, so either the order or the bounds must go.
        return order > -NEGLIGIBLE ? Limit.any(order) : new Limit(low, high, -INFINITY);
    }

    private static Limit abs(Limit a) {
        return new Limit(Math.max(0, Math.max(a.low(), -a.high())), Math.max(a.high(), -a.low()), a.order());
    }

    private static Limit product(Limit a, Limit b) {
        if (a.order() == INFINITY || b.order() == INFINITY) {
            return Limit.of(0);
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
        return new Limit(low, high, a.order() + b.order());
    }

    private static Limit power(Limit base, double exponent) {
        if (exponent == 0 || (exponent < 0 && Double.isInfinite(base.order()))) {
            return exponent == 0 ? Limit.of(1) : Limit.any(-INFINITY);
        }
        boolean odd = Math.abs(exponent % 2) == 1;
        if (odd && base.low() < 0) {
            return base.high() <= 0 ? power(base.negated(), exponent).negated() : Limit.any(base.order() * exponent);
        }
        Limit size = abs(base);
        double near = Math.pow(size.low(), exponent);
        double far = Math.pow(size.high(), exponent);
        return new Limit(Math.min(near, far), Math.max(near, far), base.order() * exponent);
    }
}
