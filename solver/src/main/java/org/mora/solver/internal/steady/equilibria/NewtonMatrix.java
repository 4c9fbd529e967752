package org.mora.solver.internal.steady.equilibria;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;
import org.ejml.dense.row.linsol.lu.LinearSolverLu_DDRM;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.SingularValueDecomposition;
import org.mora.solver.internal.Numbers;

/** The linear system of a Newton step, scaled so that its pivots mean the same in any units. */
final class NewtonMatrix {
    private static final double SINGULAR = 1e-9;

    private final int n;
    final double[] jacobian;
    final double[] sizes;
    private final boolean[] held;
    private final double[] rowScales;
    private final double[] columnScales;
    private final DMatrixRMaj scaled;
    private final DMatrixRMaj right;
    private final DMatrixRMaj solution;
    private final LUDecompositionAlt_DDRM factors = new LUDecompositionAlt_DDRM();
    private final LinearSolverLu_DDRM solver = new LinearSolverLu_DDRM(factors);

    NewtonMatrix(int n) {
        this.n = n;
        jacobian = new double[n * n];
        sizes = new double[n * n];
        held = new boolean[n];
        rowScales = new double[n];
        columnScales = new double[n];
        scaled = new DMatrixRMaj(n, n);
        right = new DMatrixRMaj(n, 1);
        solution = new DMatrixRMaj(n, 1);
    }

    /** How much a row's residual changes if every variable changes by its own size. */
    double sensitivity(int row, double[] x) {
        double sum = 0;
        for (int j = 0; j < n; j++) {
            sum += x[j] == 0 ? 0 : sizes[row * n + j] * Math.abs(x[j]);
        }
        return sum;
    }

    /** Holds at exactly zero the variables that nothing moves away from it, as rounding otherwise would. */
    void holdEmpty(double[] x, double[] residual) {
        boolean changed = false;
        for (int i = 0; i < n; i++) {
            held[i] = x[i] == 0 && residual[i] == 0;
            changed |= held[i];
        }
        while (changed) {
            changed = false;
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n && held[i]; j++) {
                    if (!held[j] && Math.abs(jacobian[i * n + j]) > 0) {
                        held[i] = false;
                        changed = true;
                    }
                }
            }
        }
    }

    /** Returns whether the matrix is far from singular. */
    boolean factor(double[] x, double[] typical) {
        for (int i = 0; i < n; i++) {
            double largest = 0;
            for (int j = 0; j < n; j++) {
                largest = held[j] ? largest : Math.max(largest, size(i, j) * (x[j] == 0 ? typical[j] : Math.abs(x[j])));
            }
            rowScales[i] = held[i] ? 0 : largest == 0 ? 1 : 1 / largest;
        }
        for (int j = 0; j < n; j++) {
            double largest = 0;
            for (int i = 0; i < n; i++) {
                largest = held[i] ? largest : Math.max(largest, size(i, j) * rowScales[i]);
            }
            columnScales[j] = held[j] ? 0 : largest == 0 ? 1 : 1 / largest;
            for (int i = 0; i < n; i++) {
                scaled.data[i * n + j] =
                        held[i] || held[j] ? (i == j ? 1 : 0) : jacobian[i * n + j] * rowScales[i] * columnScales[j];
            }
        }
        solver.setA(scaled);
        for (int i = 0; i < n; i++) {
            if (!(Math.abs(factors.getLU().data[i * n + i]) > SINGULAR)) {
                return false;
            }
        }
        return true;
    }

    /** Turns the step into a long implicit Euler step, which exists at a singular matrix and keeps conserved totals. */
    void regularise(double[] x, double[] typical) {
        double rate = 0;
        for (int i = 0; i < n; i++) {
            rate = held[i] ? rate : Math.max(rate, sizes[i * n + i]);
        }
        for (int i = 0; i < n; i++) {
            jacobian[i * n + i] -= 1e-6 * (rate == 0 ? 1 : rate);
        }
        factor(x, typical);
    }

    /** The sign of the Jacobian's determinant. */
    double orientation(double[] x, double[] typical) {
        Arrays.fill(held, false);
        factor(x, typical);
        return Math.signum(factors.computeDeterminant().real);
    }

    /** A basis of the Jacobian's null space. */
    List<double[]> nullVectors(double[] x, double[] typical) {
        Arrays.fill(held, false);
        List<double[]> vectors = new ArrayList<>();
        if (factor(x, typical) || !Numbers.allFinite(scaled.data)) {
            return vectors;
        }
        SingularValueDecomposition svd =
                new SingularValueDecomposition(MatrixUtils.createRealMatrix(scaled.get2DData()));
        for (int k = 0; k < n; k++) {
            if (svd.getSingularValues()[k] < 10 * SINGULAR) {
                double[] vector = svd.getV().getColumn(k);
                Arrays.setAll(vector, j -> Math.abs(vector[j]) < SINGULAR ? 0 : vector[j] * columnScales[j]);
                vectors.add(vector);
            }
        }
        return vectors;
    }

    /** Writes the step that cancels this residual. */
    void step(double[] residual, double[] out) {
        for (int i = 0; i < n; i++) {
            right.data[i] = held[i] ? 0 : -residual[i] * rowScales[i];
        }
        solver.solve(right, solution);
        for (int i = 0; i < n; i++) {
            out[i] = solution.data[i] * columnScales[i];
        }
    }

    private double size(int i, int j) {
        return Math.max(sizes[i * n + j], Math.abs(jacobian[i * n + j]));
    }
}
