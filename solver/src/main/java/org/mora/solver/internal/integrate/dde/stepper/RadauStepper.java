package org.mora.solver.internal.integrate.dde.stepper;

import org.ejml.data.DMatrixRMaj;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.integrate.dde.past.DelayedSystem;
import org.mora.solver.internal.integrate.dde.past.StepStore;
import org.mora.solver.internal.system.BoundModel;

/**
 * Five-stage Radau IIA collocation, for stiff equations. Its order is 9 at the ends of steps but 6 between them, where
 * delays read it, so that is the error it controls: the filtered defect of the polynomial inside the step.
 */
final class RadauStepper implements Stepper {
    private static final int ORDER = 6;

    private static final int STAGES = RadauBasis.STAGES;
    private static final int MOST_ITERATIONS = 10;
    private static final int MOST_FIXED_ITERATIONS = 100;

    /** Midway between the second node and the third, since the defect vanishes at the nodes. */
    private static final double PROBE = 0.43;

    /** Below this product of step and fastest rate, the explicit methods are stable. */
    private static final double EXPLICITLY_STABLE = 2;

    /** Newton's matrix is kept while the step changes by less than this share. */
    private static final double SAME_LENGTH = 0.1;

    private final DelayedSystem system;
    private final StepStore store;
    private final Tolerance tolerance;

    private final RadauMatrices matrices;
    private final int n;
    private final double[] increments;
    private final double[] stage;
    private final double[] stageRate;
    private final double[] polynomials;
    private final DMatrixRMaj residual;
    private final DMatrixRMaj correction;
    private final DMatrixRMaj defect;
    private final DMatrixRMaj error;
    private double factoredLength = Double.NaN;
    private double lastLength;

    RadauStepper(BoundModel model, DelayedSystem system, StepStore store, Tolerance tolerance) {
        this.system = system;
        this.store = store;
        this.tolerance = tolerance;

        matrices = new RadauMatrices(model, system);
        n = model.dimension();
        increments = new double[STAGES * n];
        stage = new double[n];
        stageRate = new double[n];
        polynomials = new double[n * store.width()];
        residual = new DMatrixRMaj(STAGES * n, 1);
        correction = new DMatrixRMaj(STAGES * n, 1);
        defect = new DMatrixRMaj(n, 1);
        error = new DMatrixRMaj(n, 1);
    }

    @Override
    public String name() {
        return "Radau IIA (5 stages)";
    }

    @Override
    public int errorOrder() {
        return ORDER;
    }

    @Override
    public boolean suitsOtherKind() {
        return lastLength * matrices.fastestRate() < EXPLICITLY_STABLE;
    }

    @Override
    public double attempt(
            double t, double end, double[] x, double[] rate, boolean smooth, double[] newX, double[] newRate) {
        double h = end - t;
        lastLength = h;
        if (!(smooth && store.guessOnward(t, h))) {
            store.guessLine(t, h, x, rate, 0);
        }
        for (int k = 0; k < increments.length; k++) {
            increments[k] = store.value(store.open(), k % n, t + RadauBasis.node(k / n) * h) - x[k % n];
        }
        if (!smooth || !(Math.abs(h / factoredLength - 1) < SAME_LENGTH)) {
            matrices.factor(t, h, x);
            factoredLength = h;
        }
        double outcome = solve(t, end, x);
        if (outcome != 0) {
            factoredLength = Double.NaN;
            return outcome;
        }
        for (int i = 0; i < n; i++) {
            newX[i] = x[i] + increments[(STAGES - 1) * n + i];
        }
        system.derivative(end, newX, newRate);
        if (!Numbers.allFinite(newRate)) {
            return Double.NaN;
        }
        return tolerance.adaptive() ? estimateError(t, h, x, newX) : 0;
    }

    /** Returns 0 once Newton's iteration has converged, and otherwise what the attempt should return. */
    private double solve(double t, double end, double[] x) {
        double h = end - t;
        double lastSize = Double.POSITIVE_INFINITY;
        propose(t, h, x);
        for (int iteration = 0;
                iteration < (tolerance.adaptive() ? MOST_ITERATIONS : MOST_FIXED_ITERATIONS);
                iteration++) {
            for (int s = 0; s < STAGES; s++) {
                collocate(s, s == STAGES - 1 ? end : t + RadauBasis.node(s) * h, h, x);
            }
            if (!Numbers.allFinite(residual.data)) {
                return Double.NaN;
            }
            matrices.solveNewton(residual, correction);
            double size = 0;
            for (int k = 0; k < increments.length; k++) {
                increments[k] += correction.get(k);
            }
            for (int k = 0; k < increments.length; k++) {
                int i = k % n;
                size = Math.max(
                        size,
                        Math.abs(correction.get(k))
                                / tolerance.scale(i, x[i], x[i] + increments[(STAGES - 1) * n + i]));
            }
            propose(t, h, x);
            boolean stalled = !(size < lastSize);
            if (tolerance.hasSettled(size, lastSize)) {
                factoredLength = iteration > 2 ? Double.NaN : factoredLength;
                return 0;
            }
            if (stalled && (iteration > 1 || Double.isNaN(size))) {
                break;
            }
            lastSize = size;
        }
        return DIVERGED;
    }

    private void collocate(int s, double time, double h, double[] x) {
        for (int i = 0; i < n; i++) {
            stage[i] = x[i] + increments[s * n + i];
        }
        system.derivative(time, stage, stageRate);
        for (int i = 0; i < n; i++) {
            double slope = 0;
            for (int basis = 0; basis < STAGES; basis++) {
                slope += RadauBasis.slope(basis, s) * increments[basis * n + i];
            }
            residual.set(s * n + i, stageRate[i] - slope / h);
        }
    }

    private void propose(double t, double h, double[] x) {
        for (int i = 0; i < n; i++) {
            // The straight line through the step's ends is kept apart, which spares rounding.
            double whole = increments[(STAGES - 1) * n + i];
            polynomials[i * store.width()] = x[i];
            for (int power = 1; power <= STAGES; power++) {
                double sum = power == 1 ? whole : 0;
                for (int basis = 0; basis < STAGES - 1; basis++) {
                    sum += RadauBasis.coefficient(basis, power)
                            * (increments[basis * n + i] - RadauBasis.node(basis) * whole);
                }
                polynomials[i * store.width() + power] = sum;
            }
        }
        store.propose(t, h, polynomials);
    }

    private double estimateError(double t, double h, double[] x, double[] newX) {
        double time = t + PROBE * h;
        store.values(store.open(), time, stage);
        system.derivative(time, stage, stageRate);
        for (int i = 0; i < n; i++) {
            defect.set(i, RadauMatrices.DEFECT_WEIGHT * h * (stageRate[i] - store.rate(store.open(), i, time)));
        }
        matrices.filter(defect, error);
        double largest = 0;
        for (int i = 0; i < n; i++) {
            largest = Math.max(largest, Math.abs(error.get(i)) / tolerance.scale(i, x[i], newX[i]));
        }
        return largest;
    }
}
