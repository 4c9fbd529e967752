package org.mora.solver.internal.bifurcation.orbits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Methods that need only products with a matrix. A delay equation forgets most of its past, so few products suffice. */
final class Krylov {
    private static final int MOST_PRODUCTS = 400;

    private Krylov() {}

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }

    static void add(double[] target, double factor, double[] vector) {
        for (int k = 0; k < target.length; k++) {
            target[k] += factor * vector[k];
        }
    }

    /** Turns a vector into the next of an orthonormal basis, and returns its coefficients in the longer basis. */
    static double[] orthonormalise(double[] vector, List<double[]> basis) {
        double[] parts = new double[basis.size() + 1];
        for (int pass = 0; pass < 2; pass++) {
            for (int j = 0; j < basis.size(); j++) {
                double part = dot(vector, basis.get(j));
                parts[j] += part;
                add(vector, -part, basis.get(j));
            }
        }
        double length = Math.sqrt(dot(vector, vector));
        parts[basis.size()] = length;
        Arrays.setAll(vector, k -> length == 0 ? 0 : vector[k] / length);
        return parts;
    }

    /** GMRES (Saad and Schultz 1986), until the residual is a share of the right-hand side or is below a floor. */
    static double @Nullable [] solve(UnaryOperator<double[]> matrix, double[] right, double share, double floor) {
        List<double[]> basis = new ArrayList<>();
        List<double[]> triangle = new ArrayList<>();
        double[] next = right.clone();
        double[] target = Arrays.copyOf(orthonormalise(next, basis), MOST_PRODUCTS + 1);
        double[] cosines = new double[MOST_PRODUCTS];
        double[] sines = new double[MOST_PRODUCTS];
        double enough = Math.max(share * target[0], floor);
        int count = 0;
        for (; !(Math.abs(target[count]) <= enough); count++) {
            if (count == MOST_PRODUCTS || !Double.isFinite(target[count])) {
                return null;
            }
            basis.add(next);
            next = matrix.apply(next);
            double[] column = orthonormalise(next, basis);
            for (int j = 0; j < count; j++) {
                double upper = cosines[j] * column[j] + sines[j] * column[j + 1];
                column[j + 1] = cosines[j] * column[j + 1] - sines[j] * column[j];
                column[j] = upper;
            }
            double length = Math.hypot(column[count], column[count + 1]);
            cosines[count] = column[count] / length;
            sines[count] = column[count + 1] / length;
            column[count] = length;
            target[count + 1] = -sines[count] * target[count];
            target[count] *= cosines[count];
            triangle.add(column);
        }
        double[] solution = new double[right.length];
        for (int j = count - 1; j >= 0; j--) {
            double[] column = triangle.get(j);
            double part = target[j] / column[j];
            for (int i = 0; i < j; i++) {
                target[i] -= part * column[i];
            }
            add(solution, part, basis.get(j));
        }
        return solution;
    }
}
