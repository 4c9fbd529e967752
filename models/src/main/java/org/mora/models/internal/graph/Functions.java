package org.mora.models.internal.graph;

import org.hipparchus.util.FastMath;

/** The operations that Math lacks. A condition that is NaN stays NaN, so that it cannot pass for false. */
public final class Functions {
    private static final double LN_2 = 0.6931471805599453;
    /** Beyond this, x² + 1 is x². */
    private static final double HUGE = 1e9;

    private Functions() {}

    public static double asinh(double x) {
        return Math.abs(x) > HUGE ? Math.copySign(Math.log(Math.abs(x)) + LN_2, x) : FastMath.asinh(x);
    }

    public static double acosh(double x) {
        return x > HUGE ? Math.log(x) + LN_2 : x < 1 ? Double.NaN : FastMath.acosh(x);
    }

    public static double atanh(double x) {
        return FastMath.atanh(x);
    }

    /** Exact at the powers of two. */
    public static double log2(double x) {
        double estimate = Math.log(x) / LN_2;
        double whole = Math.rint(estimate);
        return Math.scalb(1.0, (int) whole) == x ? whole : estimate;
    }

    public static double abs(double x, double side) {
        return side < 0 ? -x : x + 0.0;
    }

    public static double min(double a, double b, double side) {
        return side < 0 ? a : side >= 0 ? b : Math.min(a, b);
    }

    public static double max(double a, double b, double side) {
        return side < 0 ? b : side >= 0 ? a : Math.max(a, b);
    }

    public static double isNegative(double x) {
        return x < 0 ? 1 : x >= 0 ? 0 : x;
    }

    public static double isZero(double x) {
        return x == 0 ? 1 : Double.isNaN(x) ? x : 0;
    }

    public static double select(double condition, double yes, double no) {
        return condition == 0 ? no : Double.isNaN(condition) ? condition : yes;
    }

    /** Zero if either population is. */
    public static double occupied(double a, double b) {
        return a == 0 ? 0 : b;
    }

    /** Counts the populations as present if a function failed on a negative argument, so that such a NaN is kept. */
    public static double fault(double occupied, double argument, double result) {
        return argument < 0 && Double.isNaN(result) ? 1 : occupied;
    }

    /** A rate, or zero where it is undefined because a population is empty. */
    public static double guard(double rate, double occupied) {
        return Double.isNaN(rate) && occupied == 0 ? 0 : rate;
    }
}
