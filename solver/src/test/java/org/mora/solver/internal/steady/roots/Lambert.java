package org.mora.solver.internal.steady.roots;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.complex.Complex;

/** The roots of λ = a + b·exp(−λτ), from the branches of Lambert's W. */
final class Lambert {
    private Lambert() {}

    /** Those on the branches from −last to last, rightmost first and the upper of a pair first. */
    static List<Complex> roots(double a, double b, double tau, int last) {
        double logSize = Math.log(Math.abs(b) * tau) - a * tau;
        List<Complex> branches = new ArrayList<>();
        if (b > 0) {
            branches.add(real(t -> Math.exp(t) + t - logSize, Math.min(logSize, 0) - 2, 20, 1));
        } else if (logSize < -1) {
            branches.add(real(t -> t - Math.exp(t) - logSize, logSize - 1, 0, -1));
            branches.add(real(t -> logSize - t + Math.exp(t), 0, 20, -1));
        }
        for (int k = b < 0 && logSize >= -1 ? 0 : 1; k <= last; k++) {
            // With W = x + iy, the argument of W·exp(W) gives x = −y·cot y, and its modulus leaves one equation in y.
            double from = (b > 0 ? 2 * k - 1 : 2 * k) * Math.PI;
            double offset =
                    bisect(d -> Math.log((from + d) / Math.sin(d)) - (from + d) / Math.tan(d) - logSize, 0, Math.PI);
            Complex w = new Complex(-(from + offset) / Math.tan(offset), from + offset);
            Complex logarithm = new Complex(logSize, from + Math.PI);
            w = w.subtract(
                    w.add(w.log()).subtract(logarithm).divide(w.reciprocal().add(1)));
            branches.add(w);
            branches.add(w.conjugate());
        }
        return branches.stream()
                .map(w -> w.divide(tau).add(a))
                .sorted(Comparator.comparingDouble(root -> -root.getReal()))
                .toList();
    }

    /** A real W, as its sign times exp(t). */
    private static Complex real(DoubleUnaryOperator rising, double low, double high, int sign) {
        return new Complex(sign * Math.exp(bisect(rising, low, high)));
    }

    private static double bisect(DoubleUnaryOperator rising, double from, double to) {
        double low = from;
        double high = to;
        for (int i = 0; i < 80; i++) {
            double middle = 0.5 * (low + high);
            if (rising.applyAsDouble(middle) > 0) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return 0.5 * (low + high);
    }
}
