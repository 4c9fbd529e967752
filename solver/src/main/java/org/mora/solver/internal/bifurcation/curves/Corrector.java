package org.mora.solver.internal.bifurcation.curves;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.numerics.Vectors;

/**
 * Newton's method for an equilibrium, a condition and one linear constraint. It never evaluates the model outside the
 * box, and populations that are positive where it starts must stay so.
 */
final class Corrector {
    /** A relative change of the state counts this many times less than the same share of the box. */
    private static final double STATE_WEIGHT = 4;

    private static final double DIFFERENCE = 5e-7;
    private static final double TOLERANCE = 1e-12;
    private static final double NOISE = 2e-9;
    private static final double ABSENT = 1e-11;
    private static final int ITERATIONS = 14;

    private final Family family;
    private final Frame frame;
    private final Condition condition;
    private final double margin;
    private final int size;
    private final boolean[] positive;
    private final double[] rowScale;
    private final LinearSolverDense<DMatrixRMaj> solver;

    /** The margin is a strip inside the box's edge that is left out. */
    Corrector(Family family, Condition condition, double[] start, double margin) {
        this.family = family;
        this.condition = condition;
        this.margin = margin;
        frame = family.frame();
        size = frame.extra() + (condition.hasExtra() ? 1 : 0);
        positive = new boolean[size];
        for (int i = Frame.STATE; i < frame.extra(); i++) {
            positive[i] = frame.isPopulation(i) && start[i] > ABSENT * frame.typical(i);
        }
        rowScale = new double[size];
        solver = LinearSolverFactory_DDRM.lu(size);
    }

    Frame frame() {
        return frame;
    }

    Condition condition() {
        return condition;
    }

    boolean isPositive(int entry) {
        return positive[entry];
    }

    double lowest(int entry) {
        if (entry < Frame.STATE) {
            return margin;
        }
        return entry == frame.extra() ? condition.lowestExtra() : Double.NEGATIVE_INFINITY;
    }

    double highest(int entry) {
        if (entry < Frame.STATE) {
            return 1 - margin;
        }
        return entry == frame.extra() ? condition.highestExtra() : Double.POSITIVE_INFINITY;
    }

    /** The unit of arclength for each entry, near a point. */
    double[] scale(double[] point) {
        double[] scale = new double[size];
        scale[0] = 1;
        scale[1] = 1;
        for (int i = Frame.STATE; i < size; i++) {
            scale[i] = STATE_WEIGHT
                    * (i == frame.extra()
                            ? condition.extraScale(point[i])
                            : Math.max(Math.abs(point[i]), frame.typical(i)));
        }
        return scale;
    }

    /** The solution that shares one entry with the guess. */
    double @Nullable [] solveHolding(double[] guess, int entry) {
        double[] solution = solve(guess, Vectors.axis(size, entry));
        if (solution != null) {
            solution[entry] = guess[entry];
        }
        return solution;
    }

    /** The point of the curve beside a chord of it. */
    double @Nullable [] between(double[] from, double[] to, double share) {
        double[] guess = Vectors.between(from, to, share);
        condition.heading(Vectors.chord(from, to));
        condition.adapt(guess);
        return solve(guess, Vectors.chord(from, to));
    }

    /** Whether the curve passes through a point between two neighbouring points of it. */
    boolean passes(double[] from, double[] to, double[] point) {
        if (PlaneGeometry.planarDistance(from, point) > 1.2 * PlaneGeometry.planarDistance(from, to) + 2e-3) {
            return false;
        }
        double[] scale = scale(Vectors.between(from, to, 0.5));
        double[] chord = Vectors.chord(from, to);
        double length = Vectors.length(chord, scale);
        double share = Vectors.dot(Vectors.chord(from, point), chord, scale) / (length * length);
        double[] guess = Vectors.between(from, to, share);
        double gap = Vectors.length(Vectors.chord(guess, point), scale);
        if (!(share > -1e-3 && share < 1 + 1e-3 && gap < 0.2 * length + 1e-6)) {
            return false;
        }
        if (gap < 1e-7) {
            return true;
        }
        // Another curve may be closer than the chord is, so solve for this one's point.
        int fastest = 0;
        for (int i = 1; i < size; i++) {
            fastest = Math.abs(chord[i]) / scale[i] > Math.abs(chord[fastest]) / scale[fastest] ? i : fastest;
        }
        guess = Vectors.between(from, to, (point[fastest] - from[fastest]) / chord[fastest]);
        guess[fastest] = point[fastest];
        condition.heading(chord);
        condition.adapt(guess);
        double[] foot = solveHolding(guess, fastest);
        return foot != null && Vectors.length(Vectors.chord(foot, point), scale) < 1e-6;
    }

    /** The solution in the hyperplane through the guess that is perpendicular to a direction, or null. */
    double @Nullable [] solve(double[] guess, double[] direction) {
        double[] scale = scale(guess);
        double[] point = guess.clone();
        double[] residual = new double[size];
        confine(point);
        double previous = Double.POSITIVE_INFINITY;
        boolean stale = true;
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            if (!evaluate(point, residual) || (stale && !factor(point, residual, direction, scale))) {
                return null;
            }
            residual[size - 1] = Vectors.dot(Vectors.chord(guess, point), direction, scale);
            double[] step = backSubstitute(residual, scale);
            point = Vectors.moved(point, -1, step);
            confine(point);
            double length = Vectors.length(step, scale);
            double relative = Math.max(length, relativeToPopulations(step, point));
            if (!(length < 1)) {
                return null;
            }
            double contraction = relative / previous;
            boolean settled = relative * (iteration == 0 ? 1 : Math.min(1, 100 * contraction)) < TOLERANCE;
            // Differenced Jacobians put noise into the equations themselves, and Newton's steps stall at its level.
            if (settled || (contraction > 0.3 && length < NOISE && relative < 1e-4)) {
                return isFeasible(point) && condition.holds(point) ? point : null;
            }
            if (iteration > 3 && contraction > 1 && length > 100 * NOISE) {
                return null;
            }
            stale = contraction > 0.03 || length > 0.01;
            previous = relative;
        }
        return null;
    }

    /** The curve's direction at one of its points, of unit length and on the side of another direction. */
    double @Nullable [] tangent(double[] point, double[] side) {
        double[] scale = scale(point);
        double[] residual = new double[size];
        if (!evaluate(point, residual) || !factor(point, residual, side, scale)) {
            return null;
        }
        double[] tangent = backSubstitute(Vectors.axis(size, size - 1), scale);
        tangent = Vectors.moved(new double[size], 1 / Vectors.length(tangent, scale), tangent);
        return Numbers.allFinite(tangent) ? tangent : null;
    }

    boolean isDefinedAt(double[] point) {
        double[] inside = point.clone();
        confine(inside);
        return evaluate(inside, new double[size]);
    }

    boolean isRoughAt(double[] point) {
        double[] inside = point.clone();
        confine(inside);
        return family.isRough(inside);
    }

    private double relativeToPopulations(double[] step, double[] point) {
        double largest = 0;
        for (int i = Frame.STATE; i < size; i++) {
            largest = positive[i] ? Math.max(largest, Math.abs(step[i] / point[i]) / STATE_WEIGHT) : largest;
        }
        return largest;
    }

    private void confine(double[] point) {
        for (int i = 0; i < size; i++) {
            point[i] = Math.min(highest(i), Math.max(lowest(i), point[i]));
            if (frame.isPopulation(i) && !positive[i] && Math.abs(point[i]) < ABSENT * frame.typical(i)) {
                point[i] = 0;
            }
        }
    }

    private boolean isFeasible(double[] point) {
        for (int i = Frame.STATE; i < frame.extra(); i++) {
            if (frame.isPopulation(i) && (point[i] < 0 || (positive[i] && point[i] == 0))) {
                return false;
            }
        }
        return true;
    }

    private boolean evaluate(double[] point, double[] residual) {
        family.residual(point, residual);
        residual[size - 1] = 0;
        if (Numbers.allFinite(Arrays.copyOf(residual, frame.dimension()))) {
            condition.evaluate(point, residual);
        }
        return Numbers.allFinite(residual);
    }

    /** Factors the Jacobian at the point last evaluated, with columns in units of arclength and rows equilibrated. */
    private boolean factor(double[] point, double[] residual, double[] direction, double[] scale) {
        int n = frame.dimension();
        double[] exact = family.jacobian(point);
        double[] matrix = new double[size * size];
        double[] beside = new double[size];
        for (int column = size - 1; column >= 0; column--) {
            boolean state = column >= Frame.STATE && column < frame.extra();
            double[] shifted = point.clone();
            shifted[column] += differenceStep(point, column, scale) / (state ? 1 : condition.fineness(point));
            family.residual(shifted, beside);
            condition.evaluateBeside(shifted, column, beside);
            for (int row = 0; row < size - 1; row++) {
                double slope = state && row < n
                        ? exact[row * n + column - Frame.STATE]
                        : (beside[row] - residual[row]) / (shifted[column] - point[column]);
                matrix[row * size + column] = slope * scale[column];
            }
            matrix[(size - 1) * size + column] = direction[column] / scale[column];
        }
        for (int row = 0; row < size; row++) {
            double largest = Double.MIN_NORMAL;
            for (int column = 0; column < size; column++) {
                largest = Math.max(largest, Math.abs(matrix[row * size + column]));
            }
            rowScale[row] = largest;
            for (int column = 0; column < size; column++) {
                matrix[row * size + column] /= largest;
            }
        }
        return Numbers.allFinite(matrix) && solver.setA(DMatrixRMaj.wrap(size, size, matrix));
    }

    private double differenceStep(double[] point, int entry, double[] scale) {
        if (entry < Frame.STATE) {
            return frame.differenceStep(entry, DIFFERENCE) * (point[entry] > 0.5 ? -1 : 1);
        }
        if (point[entry] > highest(entry) / 2) {
            return -DIFFERENCE * scale[entry];
        }
        // Ratios of populations are common, so a small population sets its own scale.
        return DIFFERENCE * (positive[entry] ? Math.max(Math.abs(point[entry]), 1e-4 * scale[entry]) : scale[entry]);
    }

    private double[] backSubstitute(double[] right, double[] scale) {
        DMatrixRMaj scaled = new DMatrixRMaj(size, 1);
        DMatrixRMaj solution = new DMatrixRMaj(size, 1);
        for (int i = 0; i < size; i++) {
            scaled.data[i] = right[i] / rowScale[i];
        }
        solver.solve(scaled, solution);
        for (int i = 0; i < size; i++) {
            solution.data[i] *= scale[i];
        }
        return solution.data;
    }
}
