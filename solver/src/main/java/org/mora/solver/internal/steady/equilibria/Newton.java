package org.mora.solver.internal.steady.equilibria;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.numerics.Vectors;
import org.mora.solver.internal.steady.linear.SteadySystem;

/**
 * Newton's method for an equilibrium, damped by the natural monotonicity test (Deuflhard 2004). Every tolerance is
 * relative to the variable concerned. Each thread needs its own.
 */
final class Newton {
    private static final int ITERATIONS = 120;
    private static final int DEFLATED_ITERATIONS = 30;
    private static final int CORRECTIONS = 10;
    private static final double SHORTEST_STEP = 1e-4;

    // Residuals, as shares of their rows' terms: one rounding, a long formula's, a stalled iteration's, a near miss.
    private static final double ROUNDING = 1e-15;
    private static final double EXACT = 1e-14;
    private static final double STALLED = 1e-9;
    private static final double CLOSE = 1e-6;

    /** A thousand roundings of a typical size. A variable that has shrunk by this factor is tried at zero. */
    private static final double REAL_SHIFT = 1e-12;

    /** After a full step below this, convergence is quadratic, and the next correction predicts the error. */
    private static final double QUADRATIC = 1e-4;

    /** How to iterate. The per-capita form divides out the factor x of x′ = x·g, and with it the equilibrium x = 0. */
    enum Form {
        PLAIN,
        PER_CAPITA
    }

    final double[] typical;
    private final int n;
    private final boolean[] factored;
    private final NewtonMatrix matrix;
    private final double[] residual;
    private final double[] step;
    private final double[] trial;
    private final double[] trialResidual;
    private final double[] correction;
    private final double[] largest;
    private boolean perCapita;
    private boolean regularised;
    private double curvature;
    private final ConservedTotals totals;
    private LevelSet level = LevelSet.EVERYWHERE;
    private @Nullable SteadySystem levelled;

    /** For this model, and the same equations with other parameters. */
    Newton(SteadySystem system, double[] typical) {
        this(system, typical, ConservedTotals.NONE);
    }

    /** One that finds only the equilibria at which these totals have their starting values. */
    Newton(SteadySystem system, double[] typical, ConservedTotals totals) {
        this.totals = totals;
        this.typical = typical;
        n = typical.length;
        matrix = new NewtonMatrix(n);
        residual = new double[n];
        step = new double[n];
        trial = new double[n];
        trialResidual = new double[n];
        correction = new double[n];
        largest = new double[n];
        factored = new boolean[n];
        for (int i = 0; i < n; i++) {
            double[] x = Scales.irregular(typical);
            x[i] = 0;
            system.residual(x, residual);
            factored[i] = residual[i] == 0 && !totals.replaces(i);
        }
    }

    double @Nullable [] solve(SteadySystem system, double[] start, Form form) {
        return solve(system, start, form, List.of());
    }

    /** Deflation (Farrell, Birkisson and Funke 2015) repels the iteration from the known equilibria. */
    double @Nullable [] solve(SteadySystem system, double[] start, Form form, List<double[]> known) {
        double[] x = iterate(system, start, form, known, known.isEmpty() ? ITERATIONS : DEFLATED_ITERATIONS, true);
        return x == null && regularised && known.isEmpty() ? iterate(system, start, form, known, ITERATIONS, false) : x;
    }

    /** A few undamped steps from a good prediction. */
    double @Nullable [] correct(SteadySystem system, double[] prediction) {
        double[] x = iterate(system, prediction, Form.PER_CAPITA, List.of(), CORRECTIONS, true);
        return x == null ? iterate(system, prediction, Form.PLAIN, List.of(), CORRECTIONS, false) : x;
    }

    /** About one over the distance, in typical sizes, from the last start to where the equations change character. */
    double curvature() {
        return curvature;
    }

    /** The state itself if it is an equilibrium to rounding, with what is left of a zero made zero. */
    double @Nullable [] ifExact(SteadySystem system, double[] x) {
        residual(system, x, residual);
        jacobian(system, x);
        return isSmall(residual, x, EXACT, 0) ? tidy(system, x.clone()) : null;
    }

    /** Whether the state that {@link #ifExact} has just turned down missed by little. */
    boolean isClose(double[] x) {
        return isSmall(residual, x, CLOSE, 0);
    }

    /** The sign of the Jacobian's determinant, which differs between the two sheets that meet at a fold. */
    double orientation(SteadySystem system, double[] x) {
        jacobian(system, x);
        return matrix.orientation(x, typical);
    }

    /** The directions in which the residual does not change to first order; none at a regular equilibrium. */
    List<double[]> flatDirections(SteadySystem system, double[] x) {
        jacobian(system, x);
        return matrix.nullVectors(x, typical);
    }

    private double @Nullable [] iterate(
            SteadySystem system, double[] start, Form form, List<double[]> known, int limit, boolean guarded) {
        if (totals.isEmpty()) {
            return converge(system, start, form, known, limit, guarded);
        }

        double[] x = converge(system, start, form, known, limit, guarded);
        return x != null && satisfiesAll(system, x) ? x : null;
    }

    private double @Nullable [] converge(
            SteadySystem system, double[] start, Form form, List<double[]> known, int limit, boolean guarded) {
        double[] x = start.clone();
        perCapita = form == Form.PER_CAPITA;
        regularised = false;
        curvature = 0;
        Arrays.fill(largest, 0);
        residual(system, x, residual);
        for (int iteration = 0; iteration < limit && Numbers.allFinite(residual) && Numbers.allFinite(x); iteration++) {
            jacobian(system, x);
            if (isSmall(residual, x, 0.4 * ROUNDING, 0)) {
                return tidy(system, x);
            }
            boolean regular = findStep(x, guarded);
            double size = relative(step, x);
            if (!(size <= 2)) {
                return null;
            }
            boolean free = !known.isEmpty() && size > 1e-3;
            double share = advance(system, x, free ? deflation(x, known) : 1, free, limit == CORRECTIONS);
            if (share == 0) {
                return isAsSmallAsCanBe(system, x) ? finishStalled(system, x, form, regular) : null;
            }
            if (iteration == 0 && size > STALLED) {
                double length = Scales.distance(step, new double[n], typical);
                curvature = Scales.distance(correction, new double[n], typical) / (length * length);
            }
            double left = relative(correction, x);
            System.arraycopy(trial, 0, x, 0, n);
            System.arraycopy(trialResidual, 0, residual, 0, n);
            if (regular
                    && share == 1
                    && size < QUADRATIC
                    && left * left <= ROUNDING / 100 * size
                    && isSmall(residual, x, 10 * STALLED, 0)) {
                Arrays.setAll(x, i -> x[i] + correction[i]);
                return tidy(system, x);
            }
            dropVanishing(system, x);
        }
        return null;
    }

    /**
     * For an iteration that has stalled. A variable that should be zero leaves a residual as if it were wrong by the
     * rounding of its typical size. That excuse is checked by a real shift, since near zero a root or a logarithm has a
     * Jacobian that would excuse anything.
     */
    private boolean isAsSmallAsCanBe(SteadySystem system, double[] x) {
        if (!isSmall(residual, x, STALLED, ROUNDING)) {
            return false;
        }
        residual(system, Vectors.moved(x, REAL_SHIFT, Scales.irregular(typical)), trialResidual);
        return IntStream.range(0, n)
                .allMatch(row -> Math.abs(residual[row])
                        <= STALLED * matrix.sensitivity(row, x) + Math.abs(trialResidual[row] - residual[row]) / 10);
    }

    /** Where two equilibria meet, the regularised step stalls early, and the true one still converges. */
    private double[] finishStalled(SteadySystem system, double[] x, Form form, boolean regular) {
        double[] closer = regular || isSmall(residual, x, EXACT, 0)
                ? null
                : iterate(system, x, form, List.of(), ITERATIONS, false);
        return closer != null && Scales.difference(closer, x, typical, 1) < CLOSE ? closer : tidy(system, x);
    }

    private boolean findStep(double[] x, boolean guarded) {
        matrix.holdEmpty(x, residual);
        for (int i = 0; i < n; i++) {
            largest[i] = Math.max(largest[i], Math.abs(x[i]));
            if (isDivided(i, x)) {
                matrix.jacobian[i * n + i] -= residual[i] / x[i];
            }
        }
        boolean regular = matrix.factor(x, typical) || !guarded;
        if (!regular) {
            regularised = true;
            matrix.regularise(x, typical);
        }
        matrix.step(residual, step);
        return regular;
    }

    /** Finds a trial point that is closer to an equilibrium, and returns the share of the step that it took, or 0. */
    private double advance(SteadySystem system, double[] x, double first, boolean free, boolean undamped) {
        double size = relative(step, x);
        for (double share = first; Math.abs(share) > SHORTEST_STEP; share *= undamped ? 0 : 0.4) {
            for (int i = 0; i < n; i++) {
                trial[i] = x[i] + share * step[i];
            }
            residual(system, trial, trialResidual);
            for (int i = 0; i < n; i++) {
                correction[i] = trialResidual[i] * (isDivided(i, x) && trial[i] != 0 ? x[i] / trial[i] : 1);
            }
            matrix.step(correction, correction);
            double left = relative(correction, x);
            if (free ? Double.isFinite(left) : left < (1 - 0.25 * share) * size) {
                return share;
            }
        }
        return 0;
    }

    /** The factor by which deflation changes the step. */
    private double deflation(double[] x, List<double[]> known) {
        double slope = 0;
        for (double[] other : known) {
            double squares = 0;
            double along = 0;
            for (int i = 0; i < n; i++) {
                double scale = other[i] == 0 ? typical[i] : Math.abs(other[i]);
                squares += Math.pow((x[i] - other[i]) / scale, 2);
                along += (x[i] - other[i]) * step[i] / (scale * scale);
            }
            slope -= 2 * along / (squares * (1 + squares));
        }
        return Math.max(-20, Math.min(20, 1 / (1 - slope)));
    }

    /** No relative tolerance is ever met on the way to zero, so a variable that has shrunk enough is tried there. */
    private void dropVanishing(SteadySystem system, double[] x) {
        boolean dropped = false;
        for (int i = 0; i < n; i++) {
            if (x[i] != 0 && Math.abs(x[i]) <= REAL_SHIFT * largest[i] && Math.abs(x[i]) < 100 * Math.abs(step[i])) {
                x[i] = 0;
                largest[i] = 0;
                dropped = true;
            }
        }
        if (dropped) {
            residual(system, x, residual);
        }
    }

    private double[] tidy(SteadySystem system, double[] x) {
        return RoundingCleanup.zeroed(system, x, typical, matrix);
    }

    private void residual(SteadySystem system, double[] x, double[] out) {
        system.residual(x, out);
        level(system).amendResidual(x, out, true, 1);
    }

    private void jacobian(SteadySystem system, double[] x) {
        system.jacobian(x, matrix.jacobian, matrix.sizes);
        level(system).amendJacobian(x, matrix.jacobian, matrix.sizes, true, 1);
    }

    /** Where the totals have their starting values. */
    LevelSet level(SteadySystem system) {
        if (!system.equals(levelled)) {
            level = totals.at(system);
            levelled = system;
        }
        return level;
    }

    /** Whether the equations that the totals replaced hold too, as they may not at other parameters. */
    private boolean satisfiesAll(SteadySystem system, double[] x) {
        system.residual(x, residual);
        system.jacobian(x, matrix.jacobian, matrix.sizes);
        return isSmall(residual, x, STALLED, 0);
    }

    private boolean isSmall(double[] values, double[] x, double ofOwnSize, double ofTypicalSize) {
        for (int row = 0; row < n; row++) {
            double allowed = ofOwnSize * matrix.sensitivity(row, x);
            allowed += ofTypicalSize == 0 ? 0 : ofTypicalSize * matrix.sensitivity(row, typical);
            if (values[row] != 0 && !(Math.abs(values[row]) <= allowed && Double.isFinite(allowed))) {
                return false;
            }
        }
        return true;
    }

    private boolean isDivided(int variable, double[] x) {
        return perCapita && factored[variable] && x[variable] != 0;
    }

    /** The largest change, relative to the variable's size before or after the present step. */
    private double relative(double[] change, double[] x) {
        double size = 0;
        for (int i = 0; i < n; i++) {
            double scale = Math.max(Math.abs(x[i]), Math.abs(x[i] + step[i]));
            size = change[i] == 0
                    ? size
                    : Math.max(
                            size, Math.abs(change[i]) / (scale == 0 ? typical[i] : Math.max(scale, 1e-3 * largest[i])));
        }
        return size;
    }
}
