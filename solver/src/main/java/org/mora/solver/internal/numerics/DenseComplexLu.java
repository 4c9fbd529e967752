package org.mora.solver.internal.numerics;

/** Gaussian elimination with partial pivoting. Zero multipliers are skipped, so a banded matrix costs far less than n³. */
final class DenseComplexLu implements ComplexLu {
    /** Between this size and its reciprocal, a number's square neither overflows nor loses digits. */
    private static final double SAFE_TO_SQUARE = 1e150;

    private final int n;

    /** L and U by rows, with the reciprocals of the pivots on the diagonal. */
    private final double[] re;

    private final double[] im;

    /** The row that took the place of row k in step k. */
    private final int[] exchanges;

    DenseComplexLu(int n) {
        this.n = n;
        re = new double[n * n];
        im = new double[n * n];
        exchanges = new int[n];
    }

    @Override
    public boolean factor(ComplexMatrix matrix, double leastPivot) {
        load(matrix);
        boolean regular = true;
        for (int k = 0; k < n; k++) {
            int best = k;
            double largest = size(k * n + k);
            for (int row = k + 1; row < n; row++) {
                if (size(row * n + k) > largest) {
                    largest = size(row * n + k);
                    best = row;
                }
            }
            exchanges[k] = best;
            swap(re, im, k * n, best * n, n);
            if (largest <= leastPivot) {
                re[k * n + k] = leastPivot;
                regular = false;
            }
            eliminate(k);
        }
        return regular;
    }

    @Override
    public void factorDominant(ComplexMatrix matrix) {
        load(matrix);
        for (int k = 0; k < n; k++) {
            exchanges[k] = k;
            eliminate(k);
        }
    }

    @Override
    public void solve(double[] x, double[] y) {
        for (int i = 0; i < n; i++) {
            swap(x, y, i, exchanges[i], 1);
            substitute(x, y, i, 0, i, i * n, 1);
        }
        for (int i = n - 1; i >= 0; i--) {
            substitute(x, y, i, i + 1, n, i * n, 1);
            multiply(x, y, i, i * n + i);
        }
    }

    @Override
    public void solveTransposed(double[] x, double[] y) {
        for (int i = 0; i < n; i++) {
            substitute(x, y, i, 0, i, i, n);
            multiply(x, y, i, i * n + i);
        }
        for (int i = n - 2; i >= 0; i--) {
            substitute(x, y, i, i + 1, n, i, n);
        }
        for (int i = n - 2; i >= 0; i--) {
            swap(x, y, i, exchanges[i], 1);
        }
    }

    /** Solves for all columns of the identity at once, row by row. */
    @Override
    public void invert(ComplexMatrix inverse) {
        double[] x = inverse.re;
        double[] y = inverse.im;
        inverse.clear();
        for (int i = 0; i < n; i++) {
            x[i * n + i] = 1;
            for (int j = 0; j < i; j++) {
                subtractRow(x, y, i * n, j * n, j + 1, i * n + j);
            }
        }
        for (int i = n - 1; i >= 0; i--) {
            for (int j = i + 1; j < n; j++) {
                subtractRow(x, y, i * n, j * n, n, i * n + j);
            }
            for (int at = i * n; at < (i + 1) * n; at++) {
                multiply(x, y, at, i * n + i);
            }
        }
        for (int k = n - 2; k >= 0; k--) {
            for (int i = 0; i < n && exchanges[k] != k; i++) {
                swap(x, y, i * n + k, i * n + exchanges[k], 1);
            }
        }
    }

    @Override
    public void determinantDirection(double[] out) {
        double x = 1;
        double y = 0;
        for (int k = 0; k < n; k++) {
            int at = k * n + k;
            double scale = (exchanges[k] == k ? 1 : -1) / size(at);
            double next = (x * re[at] + y * im[at]) * scale;
            y = (y * re[at] - x * im[at]) * scale;
            x = next;
        }
        out[0] = x;
        out[1] = y;
    }

    @Override
    public void pivotDirection(int k, double[] out) {
        out[0] = re[k * n + k];
        out[1] = -im[k * n + k];
    }

    private void load(ComplexMatrix matrix) {
        for (int at = 0; at < re.length; at++) {
            re[at] = matrix.re[at];
            im[at] = matrix.im[at];
        }
    }

    private void eliminate(int k) {
        int pivot = k * n + k;
        double size = size(pivot);
        double scale = size < SAFE_TO_SQUARE && size > 1 / SAFE_TO_SQUARE ? 1 : 1 / size;
        double x = re[pivot] * scale;
        double y = im[pivot] * scale;
        scale /= x * x + y * y;
        re[pivot] = x * scale;
        im[pivot] = -y * scale;
        for (int below = pivot + n; below < re.length; below += n) {
            multiply(re, im, below, pivot);
            subtractRow(re, im, below + 1, pivot + 1, n - k - 1, below);
        }
    }

    /** Takes from unknown i the products of other unknowns j with the factors' entries at first + j·stride. */
    private void substitute(double[] x, double[] y, int i, int from, int to, int first, int stride) {
        double sumRe = x[i];
        double sumIm = y[i];
        for (int j = from; j < to; j++) {
            int at = first + j * stride;
            sumRe -= re[at] * x[j] - im[at] * y[j];
            sumIm -= re[at] * y[j] + im[at] * x[j];
        }
        x[i] = sumRe;
        y[i] = sumIm;
    }

    /** Takes from one run of numbers another, times an entry of the factors. */
    private void subtractRow(double[] x, double[] y, int target, int source, int length, int entry) {
        double a = re[entry];
        double b = im[entry];
        if (a != 0 || b != 0) {
            for (int j = 0; j < length; j++) {
                double sourceRe = x[source + j];
                double sourceIm = y[source + j];
                x[target + j] -= a * sourceRe - b * sourceIm;
                y[target + j] -= a * sourceIm + b * sourceRe;
            }
        }
    }

    private void multiply(double[] x, double[] y, int target, int entry) {
        double product = x[target] * re[entry] - y[target] * im[entry];
        y[target] = x[target] * im[entry] + y[target] * re[entry];
        x[target] = product;
    }

    private double size(int entry) {
        return Math.abs(re[entry]) + Math.abs(im[entry]);
    }

    private static void swap(double[] x, double[] y, int first, int second, int length) {
        for (int j = 0; j < length && first != second; j++) {
            double heldRe = x[first + j];
            double heldIm = y[first + j];
            x[first + j] = x[second + j];
            y[first + j] = y[second + j];
            x[second + j] = heldRe;
            y[second + j] = heldIm;
        }
    }
}
