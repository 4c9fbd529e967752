package org.mora.solver.internal.numerics;

import java.util.stream.IntStream;

/** Algebra on real vectors. Sums run from the first entry to the last, so their digits are reproducible. */
public final class Vectors {
    private Vectors() {}

    /** A fixed vector that no model's symmetry makes special. */
    public static double[] generic(int size, int variant) {
        return IntStream.range(0, size)
                .mapToDouble(i -> 0.3 + (Math.sqrt(1.1 + variant) * (i + 1) * (i + 2.7)) % 1)
                .toArray();
    }

    public static double[] axis(int size, int entry) {
        double[] axis = new double[size];
        axis[entry] = 1;
        return axis;
    }

    public static double[] moved(double[] point, double distance, double[] direction) {
        double[] moved = point.clone();
        addMultiple(moved, distance, direction);
        return moved;
    }

    public static double[] chord(double[] from, double[] to) {
        return moved(to, -1, from);
    }

    public static double[] between(double[] from, double[] to, double share) {
        return moved(from, share, chord(from, to));
    }

    public static double dot(double[] a, double[] b, double[] scale) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += (a[i] / scale[i]) * (b[i] / scale[i]);
        }
        return sum;
    }

    public static double length(double[] direction, double[] scale) {
        return Math.sqrt(dot(direction, direction, scale));
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    public static double length(double[] a) {
        return Math.sqrt(dot(a, a));
    }

    /** Divides a vector by a number, in place. */
    public static void divide(double[] vector, double divisor) {
        for (int i = 0; i < vector.length; i++) {
            vector[i] /= divisor;
        }
    }

    /** The largest size of an entry; NaN if any entry is. */
    public static double largest(double[] vector) {
        double largest = 0;
        for (double value : vector) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }

    /** Adds a multiple of a direction to a vector, in place. */
    public static void addMultiple(double[] vector, double factor, double[] direction) {
        for (int i = 0; i < vector.length; i++) {
            vector[i] += factor * direction[i];
        }
    }
}
