package org.mora.solver.internal.bifurcation.orbits;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.numerics.GramSchmidt;
import org.mora.solver.internal.numerics.Vectors;
import org.mora.solver.internal.numerics.path.NewtonCorrector;

/**
 * The collocation equations, closed by a phase condition and one linear condition that picks a
 * point of the branch. Newton's linear systems are solved by GMRES, with a march through one period as the preconditioner.
 */
final class CollocationSystem {
    /** Two digits below the mesh's error. Unstable orbits amplify rounding, and the error of an old Jacobian, by 1000. */
    private static final NewtonCorrector NEWTON = new NewtonCorrector(1e-10, 1e-7, 1e-4);

    /** GMRES reduces the residual of a Newton step by this, or to rounding in each equation. */
    private static final double STEP_ACCURACY = 1e-7;

    private static final double ROUNDING = 1e-13;

    /** Folds are zeros of a tangent's part, so that needs more. */
    private static final double TANGENT_ACCURACY = 1e-9;

    /** The largest updates that are trusted: of a coordinate in its scale, and of the period and the parameter. */
    private static final double LARGEST_UPDATE = 30;

    private static final double LARGEST_SHIFT = 0.5;

    /** The step in the period's logarithm for a one-sided difference: about the square root of rounding. */
    private static final double PERIOD_DIFFERENCE = 3e-8;

    private final OrbitCoordinates coordinates;
    private final Profile reference;
    private final double[] scales;
    private final int panels;
    private final int size;
    private final boolean moving;
    private final double[] units;
    private final double[] phase;
    private final double[] normal;
    private double[] byPeriod = new double[0];
    private double[] byParameter = new double[0];
    private @Nullable VariationalEquations variation;

    /**
     * @param reference the first guess, which also fixes the phase
     * @param plane the changes from it must have no dot product with this; null holds the parameter fixed
     */
    CollocationSystem(OrbitCoordinates coordinates, Profile reference, double @Nullable [] plane) {
        this.coordinates = coordinates;
        this.reference = reference;
        scales = coordinates.scales(reference);
        panels = VectorField.panels(coordinates, reference);
        size = reference.size();
        moving = plane != null;
        int n = reference.n();
        CollocationMesh mesh = reference.mesh();
        int degree = mesh.basis().degree;
        units = new double[size + 2];
        Arrays.setAll(units, k -> k < size ? scales[k % n] : k == size ? 1 : coordinates.width());
        phase = new double[size + 2];
        for (int k = 0; k < size; k++) {
            int node = k / n;
            phase[k] = mesh.weight(node) * reference.slope(node / degree, node % degree + 1, k % n) / scales[k % n];
        }
        normal = new double[size + 2];
        Arrays.setAll(normal, k -> plane != null ? plane[k] * units[k] : k == size + 1 ? 1 : 0);
        GramSchmidt.TWICE.orthonormalise(phase, List.of());
        GramSchmidt.TWICE.orthonormalise(normal, List.of());
    }

    /** The equations' residuals at the nodes, each as the change it would make over its interval. */
    private double[] residual(Profile profile) {
        VectorField field = new VectorField(coordinates, profile, panels);
        CollocationMesh mesh = profile.mesh();
        int n = profile.n();
        int degree = mesh.basis().degree;
        double period = profile.period();
        double[] residual = new double[size];
        double[] rates = new double[n];
        for (int node = 0; node < mesh.nodes(); node++) {
            field.rates(mesh.position(node), profile.atNode(node), rates);
            for (int i = 0; i < n; i++) {
                double slope = profile.slope(node / degree, node % degree + 1, i);
                residual[node * n + i] = mesh.length(node / degree) * (slope - period * rates[i]) / scales[i];
            }
        }
        return residual;
    }

    /** Null if the iteration does not converge. */
    @Nullable
    Profile solve() {
        Profile solution = NEWTON.solve(this::update, reference);
        return solution != null && Vectors.largest(residual(solution)) < NEWTON.noise() ? solution : null;
    }

    private NewtonCorrector.@Nullable Update<Profile> update(Profile profile, boolean fresh) {
        double[] residual = residual(profile);
        if (!Numbers.allFinite(residual)) {
            return null;
        }
        if (fresh) {
            linearise(profile, residual);
        }
        double[] marched = Objects.requireNonNull(variation).after(new double[size], residual);
        double[] step = solveBordered(Arrays.copyOf(marched, size + 2), STEP_ACCURACY, ROUNDING * Math.sqrt(size));
        if (step == null || Math.max(Math.abs(step[size]), Math.abs(step[size + 1])) > LARGEST_SHIFT) {
            return null;
        }
        double length = Vectors.largest(step);
        return length < LARGEST_UPDATE
                ? new NewtonCorrector.Update<>(profile.plus(-1, unscaled(step)), length, length)
                : null;
    }

    /** The direction of the branch through a solution, on the side to which the plane's vector points. */
    @Nullable
    Profile tangent(Profile solution) {
        linearise(solution, residual(solution));
        double[] right = new double[size + 2];
        right[size + 1] = 1;
        double[] direction = solveBordered(right, TANGENT_ACCURACY, 0);
        return direction == null ? null : unscaled(direction);
    }

    private Profile unscaled(double[] change) {
        double[] values = new double[size + 2];
        Arrays.setAll(values, k -> k == size + 1 && !moving ? 0 : change[k] * units[k]);
        return new Profile(reference.mesh(), reference.n(), values);
    }

    private void linearise(Profile profile, double[] residual) {
        variation = new VariationalEquations(coordinates, profile, scales, panels);
        byPeriod = difference(profile, residual, size, PERIOD_DIFFERENCE);
        byParameter = moving
                ? difference(profile, residual, size + 1, coordinates.nudge(profile.parameter()))
                : new double[size];
    }

    private double[] difference(Profile profile, double[] residual, int index, double nudge) {
        double[] values = profile.values().clone();
        values[index] += nudge;
        double[] moved = residual(new Profile(profile.mesh(), profile.n(), values));
        double factor = units[index] / (values[index] - profile.values()[index]);
        Arrays.setAll(moved, k -> factor * (moved[k] - residual[k]));
        return moved;
    }

    private double @Nullable [] solveBordered(double[] right, double share, double floor) {
        VariationalEquations linear = Objects.requireNonNull(variation);
        UnaryOperator<double[]> matrix = change -> {
            double[] forcing = new double[size];
            Vectors.addMultiple(forcing, -change[size], byPeriod);
            Vectors.addMultiple(forcing, -change[size + 1], byParameter);
            double[] product = change.clone();
            double[] marched = linear.after(change, forcing);
            for (int k = 0; k < size; k++) {
                product[k] -= marched[k];
            }
            product[size] = Vectors.dot(phase, change);
            product[size + 1] = Vectors.dot(normal, change);
            return product;
        };
        return Gmres.solve(matrix, right, share, floor);
    }
}
