package org.mora.solver.internal.integrate.dde.stepper;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.mora.solver.internal.integrate.dde.past.DelayedSystem;
import org.mora.solver.internal.numerics.PowerIteration;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Quantity;

/**
 * The linear algebra of a Radau step. Newton's matrix includes how each stage's delayed values depend on the step's
 * own polynomial, so it stays right however the delays compare with the step (Guglielmi and Hairer, Computing 67, 2001).
 */
final class RadauMatrices {
    /** The share of the step over which the defect builds up its error. */
    static final double DEFECT_WEIGHT = 0.25;

    private static final int STAGES = RadauBasis.STAGES;
    private static final int POWER_ITERATIONS = 16;

    private final int n;
    private final List<Layout.Tap> taps;
    private final DelayedSystem system;
    private final Kernel jacobian;
    private final double[] partials;
    private final DMatrixRMaj newton;
    private final DMatrixRMaj filter;
    private final DMatrixRMaj fast;
    private final LinearSolverDense<DMatrixRMaj> newtonSolver;
    private final LinearSolverDense<DMatrixRMaj> filterSolver;
    private final PowerIteration powerIteration;
    private double fastestRate;

    RadauMatrices(BoundModel model, DelayedSystem system) {
        n = model.dimension();
        taps = model.layout().taps();
        this.system = system;
        jacobian = model.kernel(Quantity.JACOBIAN);
        partials = new double[n * (n + taps.size())];
        newton = new DMatrixRMaj(STAGES * n, STAGES * n);
        filter = new DMatrixRMaj(n, n);
        fast = new DMatrixRMaj(n, n);
        newtonSolver = LinearSolverFactory_DDRM.lu(STAGES * n);
        filterSolver = LinearSolverFactory_DDRM.lu(n);
        powerIteration = new PowerIteration(
                IntStream.range(0, n)
                        .mapToDouble(i -> 1 + 0.5 * Math.sin(i * i + 1.0))
                        .toArray(),
                POWER_ITERATIONS);
    }

    void factor(double t, double h, double[] x) {
        system.evaluate(jacobian, t, x, partials);
        newton.zero();
        fast.zero();
        int columns = n + taps.size();
        for (int column = 0; column < columns; column++) {
            double delay = column < n ? 0 : system.delay(column - n) / h;
            if (delay < 1 && (column < n || !taps.get(column - n).derivative())) {
                addColumn(column, column < n ? column : taps.get(column - n).variable(), delay);
            }
        }
        for (int k = 0; k < STAGES * STAGES; k++) {
            for (int i = 0; i < n; i++) {
                newton.add(k / STAGES * n + i, k % STAGES * n + i, RadauBasis.slope(k % STAGES, k / STAGES) / h);
            }
        }
        CommonOps_DDRM.scale(-DEFECT_WEIGHT * h, fast, filter);
        for (int i = 0; i < n; i++) {
            filter.add(i, i, 1);
        }
        newtonSolver.setA(newton);
        filterSolver.setA(filter);
        fastestRate = powerIteration.spectralRadius(fast.data);
    }

    private void addColumn(int column, int variable, double delay) {
        for (int row = 0; row < n; row++) {
            double partial = partials[row * (n + taps.size()) + column];
            // Where there is no derivative, the iteration may still converge without it.
            if (partial == 0 || !Double.isFinite(partial)) {
                continue;
            }
            fast.add(row, variable, delay < DEFECT_WEIGHT ? partial : 0);
            for (int stage = 0; stage < STAGES; stage++) {
                double theta = RadauBasis.node(stage) - delay;
                for (int basis = 0; theta > 0 && basis < STAGES; basis++) {
                    newton.add(stage * n + row, basis * n + variable, -partial * RadauBasis.value(basis, theta));
                }
            }
        }
    }

    double fastestRate() {
        return fastestRate;
    }

    void solveNewton(DMatrixRMaj residual, DMatrixRMaj correction) {
        newtonSolver.solve(residual, correction);
    }

    /** Damps a defect as the stiff components would damp it. */
    void filter(DMatrixRMaj defect, DMatrixRMaj error) {
        filterSolver.solve(defect, error);
    }
}
