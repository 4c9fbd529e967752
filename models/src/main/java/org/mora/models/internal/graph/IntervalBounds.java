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
    private static final Limit ANY = new Limit(-INFINITY, INFINITY, 0);

    private static final Limit UNKNOWN = new Limit(-INFINITY, INFINITY, -INFINITY);

    private final double[] settings;
    private final boolean[] nonNegative;
    private final int vanishing;
    /** The formulas that vanish faster than their order says on one branch of a min, a max or an if. */
    private final Set<Node> branching = new HashSet<>();
    /** The lowest order with which anything has vanished so far, and so of what is left when constants cancel. */
    private double slowest = 1;

    /**
     * A formula's size is of the order of variable^order, but for a logarithm; −∞ stands for an unknown order. At that
     * order and at 0, its limit lies between low and high. At any other, they tell only its sign on the way.
     */
    public record Limit(double low, double high, double order) {
        static Limit of(double value) {
            return new Limit(value, value, value == 0 ? INFINITY : 0);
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
        return of(formula, ANY);
    }

    private Limit of(Node formula, Limit bound) {
        Map<Node, Limit> limits = new HashMap<>();
        for (Node node : Walk.upwards(List.of(formula), IntervalBounds::isOperation)) {
            Limit limit = isOperation(node) ? operation(node, limits) : input(node, bound);
            // An order that is only a bound, or a sign that goes with it, says nothing once it is magnified.
            limit = isOperation(node) && magnifiesBranching(node, limit, limits) ? UNKNOWN : limit;
            limits.put(node, normalised(limit));
            if (isOperation(node) && isBranching(node, limit, limits)) {
                branching.add(node);
            }
        }
        return Walk.known(limits, formula);
    }

    private boolean magnifiesBranching(Node node, Limit limit, Map<Node, Limit> limits) {
        Node a = node.argument(0);
        Node b = node.argument(node.arity() - 1);
        boolean first =
                branching.contains(a) && limit.order() < Walk.known(limits, a).order();
        boolean second = branching.contains(b);
        return switch (node.op()) {
            case MULTIPLY ->
                first || (second && limit.order() < Walk.known(limits, b).order());
            case DIVIDE -> first || second;
            case POW -> branching.contains(a) && Walk.known(limits, b).low() < 0;
            default -> false;
        };
    }

    private boolean isBranching(Node node, Limit limit, Map<Node, Limit> limits) {
        int first = node.op() == Op.SELECT ? 1 : 0;
        Node a = node.argument(first);
        Node b = node.argument(Math.min(first + 1, node.arity() - 1));
        double ofA = Walk.known(limits, a).order();
        double ofB = Walk.known(limits, b).order();
        boolean mayVanish = limit.low() <= 0 && limit.high() >= 0;
        return mayVanish
                && switch (node.op()) {
                    case ADD, SUBTRACT -> (ofA > ofB || branching.contains(a)) && (ofB > ofA || branching.contains(b));
                    case MIN, MAX, SELECT -> ofA != ofB || branching.contains(a) || branching.contains(b);
                    default -> branching.contains(a) || branching.contains(b);
                };
    }

    private Limit normalised(Limit limit) {
        double order = limit.order();
        if (!(limit.low() <= limit.high()) || Double.isNaN(order)) {
            return new Limit(-INFINITY, INFINITY, Double.isNaN(order) ? -INFINITY : order);
        }
        if (limit.low() == 0 && limit.high() == 0) {
            // Above order 0 these bounds are signs, and so say that the formula is zero throughout.
            return order > 0 ? Limit.of(0) : new Limit(-INFINITY, INFINITY, slowest);
        }
        if (order == 0 || Double.isInfinite(order)) {
            return limit;
        }
        slowest = order > 0 ? Math.min(slowest, order) : slowest;
        return new Limit(limit.low() < 0 ? -INFINITY : 0, limit.high() > 0 ? INFINITY : 0, order);
    }

    private static boolean isOperation(Node node) {
        return node.arity() > 0 && !node.isLookBack() && node.op() != Op.INTEGRAL;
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
            case LOG, LOG2, LOG10, LOG1P, ASIN, ATAN, TANH, ASINH, ACOSH, ATANH -> increasing(op, a, 0);
            case TAN -> a.order() > 0 ? increasing(op, a, 0) : ANY;
            default -> ANY;
        };
    }

    /** Takes the order of the function's growth where its argument is unbounded. */
    private static Limit increasing(Op op, Limit a, double growth) {
        double low = op.apply(a.reached().low(), 0, 0);
        double high = op.apply(a.reached().high(), 0, 0);
        if (a.order() > 0 && high == 0) {
            return a;
        }
        return new Limit(low, high, a.order() < 0 && !Double.isFinite(high - low) ? growth : 0);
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
        return new Limit(low, high, order >= 0 ? order : Double.isFinite(high - low) ? 0 : -INFINITY);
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
        return new Limit(Math.min(near, far), Math.max(near, far), base.order() * exponent);
    }
}
