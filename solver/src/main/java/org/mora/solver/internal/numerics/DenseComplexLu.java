package org.mora.solver.internal.numerics;

/** Gaussian elimination with partial pivoting. Zero multipliers are skipped, so a banded matrix costs far less than n³. */
final class DenseComplexLu implements ComplexLu {
    /** Between this and its reciprocal, a square has neither overflowed nor lost digits. */
    private static final double SAFE_SQUARE = 1e300;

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
            for (int j = 0; j < n && best != k; j++) {
                swap(re, im, k * n + j, best * n + j);
            }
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
        if (n == 2) {
            solvePair(x, y);
            return;
        }
        for (int i = 0; i < n; i++) {
            swap(x, y, i, exchanges[i]);
            substitute(x, y, i, 0, i, i * n, 1, false);
        }
        for (int i = n - 1; i >= 0; i--) {
            substitute(x, y, i, i + 1, n, i * n, 1, true);
        }
    }

    @Override
    public void solveTransposed(double[] x, double[] y) {
        for (int i = 0; i < n; i++) {
            substitute(x, y, i, 0, i, i, n, true);
        }
        for (int i = n - 2; i >= 0; i--) {
            substitute(x, y, i, i + 1, n, i, n, false);
        }
        for (int i = n - 2; i >= 0; i--) {
            swap(x, y, i, exchanges[i]);
        }
    }

    /** Solves for all columns of the identity at once, row by row. */
    @Override
    public void invert(ComplexMatrix inverse) {
        double[] x = inverse.re;
        double[] y = inverse.im;
        if (n == 2) {
            invertPair(x, y);
            return;
        }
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
                swap(x, y, i * n + k, i * n + exchanges[k]);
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

    /** Written out for two variables, the commonest case, since setting up such short loops costs more than their work. */
    private void solvePair(double[] x, double[] y) {
        int first = exchanges[0];
        double topRe = x[first];
        double topIm = y[first];
        double lowRe = x[1 - first] - (re[2] * topRe - im[2] * topIm);
        double lowIm = y[1 - first] - (re[2] * topIm + im[2] * topRe);
        x[1] = lowRe * re[3] - lowIm * im[3];
        y[1] = lowRe * im[3] + lowIm * re[3];
        topRe -= re[1] * x[1] - im[1] * y[1];
        topIm -= re[1] * y[1] + im[1] * x[1];
        x[0] = topRe * re[0] - topIm * im[0];
        y[0] = topRe * im[0] + topIm * re[0];
    }

    private void invertPair(double[] x, double[] y) {
        int first = exchanges[0];
        int second = 1 - first;
        double ratioRe = re[0] * re[1] - im[0] * im[1];
        double ratioIm = re[0] * im[1] + im[0] * re[1];
        double lowerRe = im[2] * im[3] - re[2] * re[3];
        double lowerIm = -re[2] * im[3] - im[2] * re[3];
        x[first] = re[0] - (ratioRe * lowerRe - ratioIm * lowerIm);
        y[first] = im[0] - (ratioRe * lowerIm + ratioIm * lowerRe);
        x[second] = ratioIm * im[3] - ratioRe * re[3];
        y[second] = -ratioRe * im[3] - ratioIm * re[3];
        x[2 + first] = lowerRe;
        y[2 + first] = lowerIm;
        x[2 + second] = re[3];
        y[2 + second] = im[3];
    }

    private void load(ComplexMatrix matrix) {
        for (int at = 0; at < re.length; at++) {
            re[at] = matrix.re[at];
            im[at] = matrix.im[at];
        }
    }

    private void eliminate(int k) {
        int pivot = k * n + k;
        double x = re[pivot];
        double y = im[pivot];
        double scale = 1 / (x * x + y * y);
        if (!(scale < SAFE_SQUARE && scale > 1 / SAFE_SQUARE)) {
            double size = size(pivot);
            x /= size;
            y /= size;
            scale = 1 / (x * x + y * y) / size;
        }
        re[pivot] = x * scale;
        im[pivot] = -y * scale;
        for (int row = k + 1; row < n; row++) {
            int below = row * n + k;
            multiply(re, im, below, pivot);
            subtractRow(re, im, below + 1, pivot + 1, n - k - 1, below);
        }
    }

    /** Takes from unknown i the products of other unknowns j with the factors' entries at first + j·stride, and may divide it by its pivot. */
    private void substitute(double[] x, double[] y, int i, int from, int to, int first, int stride, boolean divide) {
        double sumRe = x[i];
        double sumIm = y[i];
        for (int j = from; j < to; j++) {
            int at = first + j * stride;
            sumRe -= re[at] * x[j] - im[at] * y[j];
            sumIm -= re[at] * y[j] + im[at] * x[j];
        }
        int pivot = i * n + i;
        x[i] = divide ? sumRe * re[pivot] - sumIm * im[pivot] : sumRe;
        y[i] = divide ? sumRe * im[pivot] + sumIm * re[pivot] : sumIm;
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

    private static void swap(double[] x, double[] y, int first, int second) {
        double heldRe = x[first];
        double heldIm = y[first];
        x[first] = x[second];
        y[first] = y[second];
        x[second] = heldRe;
        y[second] = heldIm;
    }
}
