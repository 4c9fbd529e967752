package org.mora.solver.internal.bifurcation.orbits;

/** A square matrix and then its LU factors. Unlike a library's solver it skips zeros, of which large models are full. */
final class Block {
    final double[][] rows;
    private final int[] swaps;

    Block(int size) {
        rows = new double[size][size];
        swaps = new int[size];
    }

    /** Gaussian elimination with row swaps. A singular matrix makes the solutions infinite or NaN. */
    void factor() {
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

    /** Replaces a right-hand side, which starts at an offset, by the solution. */
    void solve(double[] x, int offset) {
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
