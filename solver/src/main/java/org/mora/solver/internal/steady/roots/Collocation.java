package org.mora.solver.internal.steady.roots;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.eig.WatchedDoubleStepQRDecomposition_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.mora.solver.internal.Numbers;

/**
 * Approximate roots: the eigenvalues of the equation's generator, collocated at Chebyshev points (Breda, Maset and
 * Vermiglio 2005). Each variable has a history only as long as it is read.
 */
final class Collocation {
    /** The cost of the QR algorithm grows as the cube of this. */
    private static final int LARGEST_MATRIX = 300;

    private static final int FEWEST_NODES = 4;
    private static final int MOST_NODES = 100;

    /** A polynomial needs half a node for each radian of exp(iωθ) over its span, and some to spare. */
    private static final double NODES_PER_RADIAN = 0.7;

    private static final int SPARE_NODES = 7;

    private Collocation() {}

    /**
     * The eigenvalues on and above the real axis, rightmost first. Some are spurious.
     *
     * @param shift the real part around which they are most accurate
     * @param height how far from the real axis they should be accurate, as far as the matrix's size allows
     */
    static List<Complex_F64> eigenvalues(IrreducibleBlock block, double shift, double height) {
        int n = block.n;
        block.balance(shift);
        double[] spans = new double[n];
        for (int k = 1; k < block.delays.length; k++) {
            for (int e = block.first[k]; e < block.first[k + 1]; e++) {
                spans[block.column[e]] = block.delays[k];
            }
        }
        double delayed = (double) Arrays.stream(spans).filter(span -> span > 0).count();
        double most = Math.max(FEWEST_NODES, Math.min(MOST_NODES, LARGEST_MATRIX / Math.max(1.0, delayed)));
        int[] offsets = new int[n + 1];
        offsets[0] = n;
        for (int j = 0; j < n; j++) {
            offsets[j + 1] = offsets[j]
                    + (spans[j] == 0 ? 0 : (int) Math.min(most, SPARE_NODES + NODES_PER_RADIAN * height * spans[j]));
        }
        DMatrixRMaj generator = new DMatrixRMaj(offsets[n], offsets[n]);
        History[] histories = new History[n];
        for (int j = 0; j < n; j++) {
            histories[j] = new History(j, offsets[j], points(offsets[j + 1] - offsets[j], spans[j]));
            histories[j].differentiate(generator);
            generator.add(j, j, -shift);
        }
        for (int k = 0; k < block.delays.length; k++) {
            double weight = Math.exp(-shift * block.delays[k]);
            for (int e = block.first[k]; e < block.first[k + 1]; e++) {
                History history = histories[block.column[e]];
                double[] reading = block.derivative[k]
                        ? history.slopeAt(-block.delays[k], shift)
                        : history.valueAt(-block.delays[k]);
                history.add(generator, block.row[e], reading, weight * block.value[e]);
            }
        }
        return solve(generator, shift);
    }

    static List<Complex_F64> solve(DMatrixRMaj generator, double shift) {
        List<Complex_F64> values = new ArrayList<>();
        double unit = CommonOps_DDRM.elementMaxAbs(generator);
        if (!Numbers.allFinite(generator.data) || unit == 0) {
            return values;
        }
        CommonOps_DDRM.divide(generator, unit);
        EigenDecomposition_F64<DMatrixRMaj> solver = new WatchedDoubleStepQRDecomposition_DDRM(false);
        if (solver.decompose(generator)) {
            for (int i = 0; i < solver.getNumberOfEigenvalues(); i++) {
                Complex_F64 value = solver.getEigenvalue(i);
                if (value.imaginary >= 0) {
                    values.add(new Complex_F64(value.real * unit + shift, value.imaginary * unit));
                }
            }
        }
        values.sort((a, b) -> Double.compare(b.real, a.real));
        return values;
    }

    private static double[] points(int nodes, double span) {
        double[] points = new double[nodes + 1];
        for (int i = 1; i <= nodes; i++) {
            points[i] = 0.5 * span * (Math.cos(Math.PI * i / nodes) - 1);
        }
        return points;
    }

    /** The polynomial through one variable's present value and its values at earlier points, in barycentric form. */
    private record History(int variable, int offset, double[] points) {

        void differentiate(DMatrixRMaj generator) {
            for (int i = 1; i < points.length; i++) {
                add(generator, index(i), slopeAtPoint(i), 1);
            }
        }

        void add(DMatrixRMaj generator, int row, double[] reading, double factor) {
            for (int j = 0; j < points.length; j++) {
                generator.add(row, index(j), factor * reading[j]);
            }
        }

        /** The weight of each point's value in the value at a time. */
        double[] valueAt(double time) {
            double[] reading = new double[points.length];
            for (int j = 0; j < points.length; j++) {
                if (time == points[j]) {
                    reading[j] = 1;
                    return reading;
                }
            }
            Arrays.setAll(reading, j -> weight(j) / (time - points[j]));
            double total = Arrays.stream(reading).sum();
            Arrays.setAll(reading, j -> reading[j] / total);
            return reading;
        }

        /** The same for the derivative of the unshifted solution. */
        double[] slopeAt(double time, double shift) {
            double[] value = valueAt(time);
            double[] reading =
                    Arrays.stream(value).map(weight -> shift * weight).toArray();
            for (int i = 0; i < points.length; i++) {
                double[] slope = slopeAtPoint(i);
                for (int j = 0; j < points.length; j++) {
                    reading[j] += value[i] * slope[j];
                }
            }
            return reading;
        }

        private double[] slopeAtPoint(int i) {
            double[] reading = new double[points.length];
            for (int j = 0; j < points.length; j++) {
                if (j != i) {
                    reading[j] = weight(j) / weight(i) / (points[i] - points[j]);
                    reading[i] -= reading[j];
                }
            }
            return reading;
        }

        private int index(int point) {
            return point == 0 ? variable : offset + point - 1;
        }

        private double weight(int point) {
            return (point % 2 == 0 ? 1 : -1) * (point == 0 || point == points.length - 1 ? 0.5 : 1);
        }
    }
}
