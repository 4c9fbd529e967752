package org.mora.solver.internal.numerics;

/**
 * A square matrix and then, in its place, its LU factors by Gaussian elimination with row swaps. Unlike a library's
 * solver it skips zeros, of which large models are full, and it says when the matrix is singular.
 */
public final class RealLu {
    private final double[][] rows;
    private final int[] swaps;

    public RealLu(int size) {
        rows = new double[size][size];
        swaps = new int[size];
    }

    /** A row of the matrix, to be filled in before {@link #factor}. */
    public double[] row(int index) {
        return rows[index];
    }

    /** A singular matrix makes the solutions infinite, NaN or rounding error. */
    public void factor() {
        int size = rows.length;
        for (int k = 0; k < size; k++) {
            int best = k;
            for (int i = k + 1; i < size; i++) {
                best = Math.abs(rows[i][k]) > Math.abs(rows[best][k]) ? i : best;
            }
            swaps[k] = best;
            double[] pivot = rows[best];
            rows[best] = rows[k];
            rows[k] = pivot;
            for (int i = k + 1; i < size; i++) {
                double[] row = rows[i];
                if (row[k] != 0) {
                    double factor = row[k] / pivot[k];
                    row[k] = factor;
                    for (int j = k + 1; j < size; j++) {
                        row[j] -= factor * pivot[j];
                    }
                }
            }
        }
    }

    /** For a matrix whose rows each had a largest entry of about 1: whether a pivot is only rounding error, or NaN. */
    public boolean isSingular() {
        for (int k = 0; k < rows.length; k++) {
            if (!(Math.abs(rows[k][k]) > rows.length * Math.ulp(1.0))) {
                return true;
            }
        }
        return false;
    }

    public double determinantSign() {
        double sign = 1;
        for (int k = 0; k < rows.length; k++) {
            sign *= swaps[k] == k ? Math.signum(rows[k][k]) : -Math.signum(rows[k][k]);
        }
        return sign;
    }

    /** The logarithm of the determinant's size. */
    public double logDeterminant() {
        double logarithm = 0;
        for (int k = 0; k < rows.length; k++) {
            logarithm += Math.log(Math.abs(rows[k][k]));
        }
        return logarithm;
    }

    /** Replaces a right-hand side, which starts at an offset, by the solution. */
    public void solve(double[] x, int offset) {
        int size = rows.length;
        for (int i = 0; i < size; i++) {
            double sum = x[offset + swaps[i]];
            x[offset + swaps[i]] = x[offset + i];
            double[] row = rows[i];
            for (int j = 0; j < i; j++) {
                sum -= row[j] * x[offset + j];
            }
            x[offset + i] = sum;
        }
        for (int i = size - 1; i >= 0; i--) {
            double sum = x[offset + i];
            double[] row = rows[i];
            for (int j = i + 1; j < size; j++) {
                sum -= row[j] * x[offset + j];
            }
            x[offset + i] = sum / row[i];
        }
    }
}
