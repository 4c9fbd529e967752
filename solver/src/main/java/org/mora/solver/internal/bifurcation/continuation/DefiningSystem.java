package org.mora.solver.internal.bifurcation.continuation;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.numerics.RealLu;
import org.mora.solver.internal.numerics.Vectors;
import org.mora.solver.internal.numerics.path.ArrayProblem;
import org.mora.solver.internal.numerics.path.NewtonCorrector;
import org.mora.solver.internal.numerics.path.PathPoint;

/**
 * The equations of a curve: an equilibrium, and a condition. They are never evaluated outside the box, and populations
 * that are positive where the curve starts must stay so. Each thread needs its own.
 */
public final class DefiningSystem implements ArrayProblem {
    /** A relative change of the state counts this many times less than the same share of the box. */
    private static final double STATE_WEIGHT = 4;

    /** The step of one-sided differences. It is above the square root of rounding, since conditions amplify that. */
    private static final double DIFFERENCE = 5e-7;

    /** A population's difference step shrinks with it down to this share of its unit, below which rounding wins. */
    private static final double SMALLEST_OWN_SCALE = 1e-4;

    /** Conditions with differences inside have about nine digits, and the others twelve. */
    private static final NewtonCorrector NEWTON = new NewtonCorrector(1e-12, 2e-9, 0.01);

    /** A population below this share of its typical size is within Newton's error of zero. */
    private static final double ABSENT = 1e-11;

    private final EquilibriumFamily family;
    private final Frame frame;
    private final Condition condition;
    private final double margin;
    private final int size;
    private final boolean[] positive;
    private final double[] rowScale;
    private final RealLu matrix;

    /** The margin is a strip inside the box's edge that is left out. */
    public DefiningSystem(EquilibriumFamily family, Condition condition, double[] start, double margin) {
        this.family = family;
        this.condition = condition;
        this.margin = margin;
        frame = family.frame();
        size = frame.extra() + (condition.hasExtra() ? 1 : 0);
        positive = new boolean[size];
        for (int i = frame.free(); i < frame.extra(); i++) {
            positive[i] = frame.isPopulation(i) && start[i] > ABSENT * frame.typical(i);
        }
        rowScale = new double[size];
        matrix = new RealLu(size);
    }

    public Frame frame() {
        return frame;
    }

    boolean isPositive(int entry) {
        return positive[entry];
    }

    @Override
    public int parameters() {
        return frame.free();
    }

    @Override
    public int boundedUnknowns() {
        return size;
    }

    @Override
    public double lowest(int entry) {
        if (entry < frame.free()) {
            return margin;
        }
        return entry == frame.extra() ? condition.lowestExtra() : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double highest(int entry) {
        if (entry < frame.free()) {
            return 1 - margin;
        }
        return entry == frame.extra() ? condition.highestExtra() : Double.POSITIVE_INFINITY;
    }

    /** Ranges often end where a parameter is zero, and the model degenerate. */
    @Override
    public boolean isRegularOnBounds() {
        return false;
    }

    @Override
    public double[] scale(double[] near) {
        double[] scale = new double[size];
        Arrays.fill(scale, 0, frame.free(), 1);
        for (int i = frame.free(); i < size; i++) {
            scale[i] = STATE_WEIGHT
                    * (i == frame.extra()
                            ? condition.extraScale(near[i])
                            : Math.max(Math.abs(near[i]), frame.typical(i)));
        }
        return scale;
    }

    /** Suits the condition to the points near one. */
    public DefiningSystem prepare(double[] near) {
        condition.adapt(near);
        return this;
    }

    /** The same where the curve's direction is known. */
    public DefiningSystem prepare(double[] near, double[] direction) {
        condition.heading(direction);
        return prepare(near);
    }

    @Override
    public PathPoint<double[]> adapt(PathPoint<double[]> accepted) {
        prepare(accepted.point(), accepted.tangent());
        return accepted;
    }

    /** The point of the curve beside a chord of it. */
    public double @Nullable [] between(double[] from, double[] to, double share) {
        double[] guess = Vectors.between(from, to, share);
        double[] chord = Vectors.chord(from, to);
        return prepare(guess, chord).correct(guess, chord);
    }

    @Override
    public double @Nullable [] correctHolding(double[] guess, int entry) {
        double[] solution = correct(guess, Vectors.axis(size, entry));
        if (solution != null) {
            solution[entry] = guess[entry];
        }
        return solution;
    }

    @Override
    public double @Nullable [] correct(double[] guess, double[] direction) {
        double[] scale = scale(guess);
        double[] residual = new double[size];
        double[] solution = NEWTON.solve(
                (point, fresh) -> {
                    if (!evaluate(point, residual) || (fresh && !factor(point, residual, direction, scale))) {
                        return null;
                    }
                    residual[size - 1] = Vectors.dot(Vectors.chord(guess, point), direction, scale);
                    return update(point, backSubstitute(residual, scale), scale);
                },
                confined(guess));
        return solution != null && isFeasible(solution) && condition.holds(solution) ? solution : null;
    }

    private NewtonCorrector.@Nullable Update<double[]> update(double[] point, double[] step, double[] scale) {
        double[] next = confined(Vectors.moved(point, -1, step));
        double length = Vectors.length(step, scale);
        double relative = length;
        for (int i = frame.free(); i < size; i++) {
            relative = positive[i] ? Math.max(relative, Math.abs(step[i] / next[i]) / STATE_WEIGHT) : relative;
        }
        return length < 1 ? new NewtonCorrector.Update<>(next, length, relative) : null;
    }

    /** The tangent has unit length. */
    @Override
    public @Nullable PathPoint<double[]> tangent(double[] point, double[] side) {
        double[] scale = scale(point);
        double[] residual = new double[size];
        if (!evaluate(point, residual) || !factor(point, residual, side, scale)) {
            return null;
        }
        double[] tangent = backSubstitute(Vectors.axis(size, size - 1), scale);
        Vectors.divide(tangent, Vectors.length(tangent, scale));
        return Numbers.allFinite(tangent)
                ? new PathPoint<>(point, tangent, condition.isFixed() ? matrix.determinantSign() : 0)
                : null;
    }

    /**
     * A Hopf curve's end at ω = 0 is singular if the double root there is degenerate, as on a line of equilibria. It is
     * then the limit as ω² is halved. An end at which a population vanishes too is left to that population's limit.
     */
    @Override
    public double @Nullable [] limit(PathPoint<double[]> from, int entry, double bound) {
        Limit limit = entry == frame.extra() ? new PowerLaw(entry, bound).limit(this, from, PowerLaw.REACH) : null;
        return limit != null && isFeasible(limit.point()) ? limit.point() : null;
    }

    boolean isDefinedAt(double[] point) {
        return evaluate(confined(point), new double[size]);
    }

    boolean isRoughAt(double[] point) {
        return family.isRough(confined(point));
    }

    private double[] confined(double[] point) {
        double[] inside = new double[size];
        for (int i = 0; i < size; i++) {
            boolean absent = frame.isPopulation(i) && !positive[i] && Math.abs(point[i]) < ABSENT * frame.typical(i);
            inside[i] = absent ? 0 : Math.min(highest(i), Math.max(lowest(i), point[i]));
        }
        return inside;
    }

    private boolean isFeasible(double[] point) {
        for (int i = frame.free(); i < frame.extra(); i++) {
            if (frame.isPopulation(i) && (point[i] < 0 || (positive[i] && point[i] == 0))) {
                return false;
            }
        }
        return true;
    }

    private boolean evaluate(double[] point, double[] residual) {
        Arrays.fill(residual, 0);
        family.residual(point, residual);
        if (Numbers.allFinite(residual)) {
            condition.evaluate(point, residual);
        }
        return Numbers.allFinite(residual);
    }

    /**
     * Factors the Jacobian at the point last evaluated, with columns in units of arclength and rows equilibrated.
     * Returns false if it is singular.
     */
    private boolean factor(double[] point, double[] residual, double[] direction, double[] scale) {
        int n = frame.dimension();
        double[] exact = family.jacobian(point);
        double[] beside = new double[size];
        // The parameters come last, so that the model is set up once for all the other columns.
        for (int column = size - 1; column >= 0; column--) {
            boolean state = column >= frame.free() && column < frame.extra();
            double[] shifted = point.clone();
            shifted[column] += differenceStep(point, column, scale) / (state ? 1 : condition.fineness(point));
            family.residual(shifted, beside);
            condition.evaluateBeside(shifted, column, beside);
            for (int row = 0; row < size - 1; row++) {
                double slope = state && row < n
                        ? exact[row * n + column - frame.free()]
                        : (beside[row] - residual[row]) / (shifted[column] - point[column]);
                matrix.row(row)[column] = slope * scale[column];
            }
            matrix.row(size - 1)[column] = direction[column] / scale[column];
        }
        for (int row = 0; row < size; row++) {
            rowScale[row] = Math.max(Double.MIN_NORMAL, Vectors.largest(matrix.row(row)));
            Vectors.divide(matrix.row(row), rowScale[row]);
        }
        matrix.factor();
        return !matrix.isSingular();
    }

    /** Inwards, near a bound. */
    private double differenceStep(double[] point, int entry, double[] scale) {
        if (entry < frame.free()) {
            return frame.differenceStep(entry, DIFFERENCE) * (point[entry] > 0.5 ? -1 : 1);
        }
        if (point[entry] > highest(entry) / 2) {
            return -DIFFERENCE * scale[entry];
        }
        // Ratios of populations are common, so a small population sets its own scale.
        return DIFFERENCE
                * (positive[entry]
                        ? Math.max(Math.abs(point[entry]), SMALLEST_OWN_SCALE * scale[entry])
                        : scale[entry]);
    }

    private double[] backSubstitute(double[] right, double[] scale) {
        double[] solution = new double[size];
        Arrays.setAll(solution, i -> right[i] / rowScale[i]);
        matrix.solve(solution, 0);
        Arrays.setAll(solution, i -> solution[i] * scale[i]);
        return solution;
    }
}
