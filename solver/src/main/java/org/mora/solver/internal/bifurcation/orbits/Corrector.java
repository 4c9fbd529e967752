package org.mora.solver.internal.bifurcation.orbits;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.Numbers;

/**
 * Newton's method for the collocation equations, closed by a phase condition and one linear condition that picks a
 * point of the branch. Its linear systems are solved by GMRES, with a march through one period as the preconditioner.
 */
final class Corrector {
    private static final int MOST_ITERATIONS = 14;
    private static final double SETTLED = 1e-10;

    private final Setting setting;
    private final Loop reference;
    private final double[] scales;
    private final int panels;
    private final int size;
    private final boolean moving;
    private final double[] units;
    private final double[] phase;
    private final double[] normal;
    private double[] byPeriod = new double[0];
    private double[] byParameter = new double[0];
    private @Nullable Variation variation;

    /**
     * @param reference the first guess, which also fixes the phase
     * @param plane the changes from it must have no dot product with this; null holds the parameter fixed
     */
    Corrector(Setting setting, Loop reference, double @Nullable [] plane) {
        this.setting = setting;
        this.reference = reference;
        scales = setting.scales(reference);
        panels = Field.panels(setting, reference);
        size = reference.size();
        moving = plane != null;
        int n = reference.n();
        Partition mesh = reference.mesh();
        int degree = mesh.basis().degree;
        units = new double[size + 2];
        Arrays.setAll(units, k -> k < size ? scales[k % n] : k == size ? 1 : setting.width());
        phase = new double[size + 2];
        for (int k = 0; k < size; k++) {
            int node = k / n;
            phase[k] = mesh.weight(node) * reference.slope(node / degree, node % degree + 1, k % n) / scales[k % n];
        }
        normal = new double[size + 2];
        Arrays.setAll(normal, k -> plane != null ? plane[k] * units[k] : k == size + 1 ? 1 : 0);
        Krylov.orthonormalise(phase, List.of());
        Krylov.orthonormalise(normal, List.of());
    }

    /** The equations' residuals at the nodes, each as the change it would make over its interval. */
    private double[] residual(Loop loop) {
        Field field = new Field(setting, loop, panels);
        Partition mesh = loop.mesh();
        int n = loop.n();
        int degree = mesh.basis().degree;
        double period = loop.period();
        double[] residual = new double[size];
        double[] rates = new double[n];
        for (int node = 0; node < mesh.nodes(); node++) {
            field.rates(mesh.position(node), Arrays.copyOfRange(loop.values(), node * n, (node + 1) * n), rates);
            for (int i = 0; i < n; i++) {
                double slope = loop.slope(node / degree, node % degree + 1, i);
                residual[node * n + i] = mesh.length(node / degree) * (slope - period * rates[i]) / scales[i];
            }
        }
        return residual;
    }

    /** Null if the iteration does not converge. */
    @Nullable
    Loop solve() {
        Loop loop = reference;
        double previous = Double.POSITIVE_INFINITY;
        boolean stale = true;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            double[] residual = residual(loop);
            if (!Numbers.allFinite(residual)) {
                return null;
            }
            if (stale) {
                linearise(loop, residual);
            }
            double[] marched = Objects.requireNonNull(variation).after(new double[size], residual);
            double[] step = solveBordered(Arrays.copyOf(marched, size + 2), 1e-7, 1e-13 * Math.sqrt(size));
            double length = step == null ? Double.NaN : largest(step);
            if (step == null || !(length < 30) || Math.abs(step[size]) > 0.5 || Math.abs(step[size + 1]) > 0.5) {
                return null;
            }
            loop = loop.plus(-1, unscaled(step));
            // Steps that are small and no longer shrink are rounding error, amplified near a bifurcation.
            boolean stalled = length > 0.5 * previous;
            if (length < SETTLED || (stalled && stale && length < 1e3 * SETTLED)) {
                return largest(residual(loop)) < 1e3 * SETTLED ? loop : null;
            }
            if (stale && iteration > 1 && length > 2 * previous) {
                return null;
            }
            stale = length > 1e-4 || length > 0.05 * previous;
            previous = length;
        }
        return null;
    }

    /** The direction of the branch through a solution, on the side to which the plane's vector points. */
    @Nullable
    Loop tangent(Loop solution) {
        linearise(solution, residual(solution));
        double[] right = new double[size + 2];
        right[size + 1] = 1;
        double[] direction = solveBordered(right, 1e-9, 0);
        return direction == null ? null : unscaled(direction);
    }

    private Loop unscaled(double[] change) {
        double[] values = new double[size + 2];
        Arrays.setAll(values, k -> k == size + 1 && !moving ? 0 : change[k] * units[k]);
        return new Loop(reference.mesh(), reference.n(), values);
    }

    private void linearise(Loop loop, double[] residual) {
        variation = new Variation(setting, loop, scales, panels);
        byPeriod = difference(loop, residual, size, 3e-8);
        byParameter = moving ? difference(loop, residual, size + 1, setting.nudge(loop.parameter())) : new double[size];
    }

    private double[] difference(Loop loop, double[] residual, int index, double nudge) {
        double[] values = loop.values().clone();
        values[index] += nudge;
        double[] moved = residual(new Loop(loop.mesh(), loop.n(), values));
        double factor = units[index] / (values[index] - loop.values()[index]);
        Arrays.setAll(moved, k -> factor * (moved[k] - residual[k]));
        return moved;
    }

    private double @Nullable [] solveBordered(double[] right, double share, double floor) {
        Variation linear = Objects.requireNonNull(variation);
        UnaryOperator<double[]> matrix = change -> {
            double[] forcing = new double[size];
            Krylov.add(forcing, -change[size], byPeriod);
            Krylov.add(forcing, -change[size + 1], byParameter);
            double[] product = change.clone();
            double[] marched = linear.after(change, forcing);
            for (int k = 0; k < size; k++) {
                product[k] -= marched[k];
            }
            product[size] = Krylov.dot(phase, change);
            product[size + 1] = Krylov.dot(normal, change);
            return product;
        };
        return Krylov.solve(matrix, right, share, floor);
    }

    static double largest(double[] vector) {
        double largest = 0;
        for (double value : vector) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }
}
