package org.mora.solver.internal.bifurcation.curves;

import org.mora.solver.internal.steady.linear.Linearisation;

/**
 * Solves with Δ(iω) and its transpose, in variables divided by their typical sizes. Unlike a library's solver it
 * accepts a singular matrix, and then returns a large null vector: that is its main use.
 */
final class Resolvent {
    private static final double SMALLEST_PIVOT = 1e-60;

    private final int n;
    private final double[] typical;
    private final double[] re;
    private final double[] im;
    private final int[] swaps;

    Resolvent(double[] typical) {
        this.typical = typical;
        n = typical.length;
        re = new double[n * n];
        im = new double[n * n];
        swaps = new int[n];
    }

    /** Δ(iω) times a vector. It overwrites the factors. */
    ComplexVector multiply(Linearisation linear, double omega, ComplexVector vector) {
        load(linear, omega);
        return vector.mappedBy(re, im);
    }

    private void load(Linearisation linear, double omega) {
        linear.resolving(omega).characteristic(0, omega, re, im);
        linear.conserved().pull(linear, omega, re, im);
        for (int row = 0; row < n; row++) {
            for (int column = 0; column < n; column++) {
                double ratio = typical[column] / typical[row];
                re[row * n + column] *= ratio;
                im[row * n + column] *= ratio;
            }
        }
    }

    /** Gaussian elimination with row swaps. The diagonal keeps the pivots' reciprocals. */
    Resolvent factor(Linearisation linear, double omega) {
        load(linear, omega);
        for (int k = 0; k < n; k++) {
            int best = k;
            for (int row = k + 1; row < n; row++) {
                best = size(row * n + k) > size(best * n + k) ? row : best;
            }
            swaps[k] = best;
            for (int column = 0; column < n; column++) {
                swap(re, im, k * n + column, best * n + column);
            }
            int pivot = k * n + k;
            if (size(pivot) < SMALLEST_PIVOT) {
                re[pivot] = SMALLEST_PIVOT;
            }
            double square = re[pivot] * re[pivot] + im[pivot] * im[pivot];
            re[pivot] /= square;
            im[pivot] /= -square;
            for (int row = k + 1; row < n; row++) {
                multiplyByEntry(re, im, row * n + k, pivot);
                if (size(row * n + k) != 0) {
                    for (int column = k + 1; column < n; column++) {
                        subtract(re, im, row * n + column, k * n + column, row * n + k);
                    }
                }
            }
        }
        return this;
    }

    ComplexVector solve(ComplexVector right) {
        double[] a = right.re().clone();
        double[] b = right.im().clone();
        for (int row = 0; row < n; row++) {
            swap(a, b, row, swaps[row]);
            for (int column = 0; column < row; column++) {
                subtract(a, b, row, column, row * n + column);
            }
        }
        for (int row = n - 1; row >= 0; row--) {
            for (int column = row + 1; column < n; column++) {
                subtract(a, b, row, column, row * n + column);
            }
            multiplyByEntry(a, b, row, row * n + row);
        }
        return new ComplexVector(a, b);
    }

    ComplexVector solveTransposed(ComplexVector right) {
        double[] a = right.re().clone();
        double[] b = right.im().clone();
        for (int row = 0; row < n; row++) {
            for (int column = 0; column < row; column++) {
                subtract(a, b, row, column, column * n + row);
            }
            multiplyByEntry(a, b, row, row * n + row);
        }
        for (int row = n - 1; row >= 0; row--) {
            for (int column = row + 1; column < n; column++) {
                subtract(a, b, row, column, column * n + row);
            }
        }
        for (int row = n - 1; row >= 0; row--) {
            swap(a, b, row, swaps[row]);
        }
        return new ComplexVector(a, b);
    }

    private double size(int entry) {
        return Math.abs(re[entry]) + Math.abs(im[entry]);
    }

    private void subtract(double[] a, double[] b, int target, int source, int entry) {
        a[target] -= re[entry] * a[source] - im[entry] * b[source];
        b[target] -= re[entry] * b[source] + im[entry] * a[source];
    }

    private void multiplyByEntry(double[] a, double[] b, int target, int entry) {
        double product = a[target] * re[entry] - b[target] * im[entry];
        b[target] = a[target] * im[entry] + b[target] * re[entry];
        a[target] = product;
    }

    private static void swap(double[] a, double[] b, int i, int j) {
        double heldA = a[i];
        double heldB = b[i];
        a[i] = a[j];
        b[i] = b[j];
        a[j] = heldA;
        b[j] = heldB;
    }
}
