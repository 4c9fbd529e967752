package org.mora.solver.internal.bifurcation.orbits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.numerics.GramSchmidt;
import org.mora.solver.internal.numerics.Vectors;

/** GMRES (Saad and Schultz 1986). A delay equation forgets most of its past, so few products with its matrix suffice. */
final class Gmres {
    private static final int MOST_PRODUCTS = 400;

    private Gmres() {}

    /** Iterates until the residual is a share of the right-hand side or is below a floor. */
    static double @Nullable [] solve(UnaryOperator<double[]> matrix, double[] right, double share, double floor) {
        List<double[]> basis = new ArrayList<>();
        List<double[]> triangle = new ArrayList<>();
        double[] next = right.clone();
        double[] target = Arrays.copyOf(GramSchmidt.TWICE.orthonormalise(next, basis), MOST_PRODUCTS + 1);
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
            double[] column = GramSchmidt.TWICE.orthonormalise(next, basis);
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
            Vectors.addMultiple(solution, part, basis.get(j));
        }
        return solution;
    }
}
