package org.mora.solver.internal.numerics;

import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;

/**
 * Locates a change between two numbers by halving the bracket. It needs no smoothness and allocates nothing. The answer
 * is the upper end of the last bracket, so the change has happened there.
 */
public final class Bisection {
    private Bisection() {}

    /** Where a condition starts to hold, after this many halvings. It is taken to fail at low and to hold at high. */
    public static double firstTrue(DoublePredicate holds, double low, double high, int halvings) {
        return narrow(holds, low, high, halvings, 0);
    }

    /** The same, once the bracket is no wider than this or holds no further number. */
    public static double firstTrueWithin(DoublePredicate holds, double low, double high, double width) {
        return narrow(holds, low, high, Integer.MAX_VALUE, width);
    }

    /** Where a function that is negative at low, and not at high, changes its sign. */
    public static double risingZero(DoubleUnaryOperator function, double low, double high, int halvings) {
        return firstTrue(x -> !(function.applyAsDouble(x) < 0), low, high, halvings);
    }

    private static double narrow(DoublePredicate holds, double from, double to, int halvings, double width) {
        double low = from;
        double high = to;
        for (int done = 0; done < halvings && high - low > width; done++) {
            double middle = 0.5 * (low + high);
            if (!(middle > low && middle < high)) {
                break;
            }
            if (holds.test(middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }
}
