package org.mora.solver.internal.steady.equilibria;

import java.util.Arrays;
import org.mora.solver.internal.system.BoundModel;

/** Sizes and distances of states that do not depend on the variables' units. */
public final class Scales {
    /** A value below this share of its variable's size is compared as if it were that large, so that zeros can match. */
    static final double FLOOR = 1e-6;

    /** Two solves for a multiple equilibrium can differ by this much, since each has only a third of the digits. */
    private static final double SAME = 1e-5;

    /** Two solves for a simple or double equilibrium differ by less than this. */
    private static final double EQUAL = 1e-7;

    private Scales() {}

    /** Whether two results of Newton's method may be one equilibrium. */
    public static boolean areSame(double[] a, double[] b, double[] scales) {
        return difference(a, b, scales, FLOOR) < SAME;
    }

    /** Whether they surely are. */
    static boolean areEqual(double[] a, double[] b, double[] scales) {
        return difference(a, b, scales, FLOOR) < EQUAL;
    }

    /** The size of each variable's start, or 1 where that says nothing. */
    public static double[] typical(BoundModel model) {
        double[] ones = new double[model.dimension()];
        Arrays.fill(ones, 1);
        return of(model.start(0), ones);
    }

    /** The size of each value, or the fallback where that says nothing. */
    static double[] of(double[] x, double[] fallback) {
        double[] sizes = new double[x.length];
        Arrays.setAll(sizes, i -> x[i] != 0 && Double.isFinite(x[i]) ? Math.abs(x[i]) : fallback[i]);
        return sizes;
    }

    /** A state of these sizes at which nothing cancels by chance. */
    static double[] irregular(double[] sizes) {
        double[] x = new double[sizes.length];
        Arrays.setAll(x, i -> sizes[i] * (0.7 + 0.6 * ((i + 1) * 0.6180339887 % 1)));
        return x;
    }

    /** The largest difference, relative to the larger value plus a share of the variable's scale. */
    static double difference(double[] a, double[] b, double[] scales, double share) {
        double largest = 0;
        for (int i = 0; i < a.length; i++) {
            if (a[i] != b[i]) {
                largest = Math.max(
                        largest,
                        Math.abs(a[i] - b[i]) / (Math.max(Math.abs(a[i]), Math.abs(b[i])) + share * scales[i]));
            }
        }
        return largest;
    }

    /** The Euclidean distance in units of the scales, over the variables for which the target is a number. */
    static double distance(double[] x, double[] target, double[] scales) {
        double squares = 0;
        for (int i = 0; i < x.length; i++) {
            double part = Double.isNaN(target[i]) ? 0 : (x[i] - target[i]) / scales[i];
            squares += part * part;
        }
        return Math.sqrt(squares);
    }

    /** Whether a variable has become exactly zero, as it does on falling to a boundary equilibrium. */
    static boolean collapses(double[] from, double[] to) {
        for (int i = 0; i < from.length; i++) {
            if (from[i] != 0 && to[i] == 0) {
                return true;
            }
        }
        return false;
    }
}
