package org.mora.solver.internal.numerics;

/** A square complex matrix, with its real and imaginary parts apart and each by rows. */
public final class ComplexMatrix {
    public final int n;
    public final double[] re;
    public final double[] im;

    public ComplexMatrix(int n) {
        this.n = n;
        re = new double[n * n];
        im = new double[n * n];
    }

    public void clear() {
        for (int at = 0; at < re.length; at++) {
            re[at] = 0;
            im[at] = 0;
        }
    }

    public void add(int row, int column, double real, double imaginary) {
        re[row * n + column] += real;
        im[row * n + column] += imaginary;
    }

    /** Makes it the matrix of the same mapping in variables divided by these sizes. */
    public void rescale(double[] sizes) {
        for (int row = 0; row < n; row++) {
            for (int at = row * n; at < (row + 1) * n; at++) {
                if (re[at] != 0 || im[at] != 0) {
                    double ratio = sizes[at - row * n] / sizes[row];
                    re[at] *= ratio;
                    im[at] *= ratio;
                }
            }
        }
    }

    /** Writes the product with a vector. */
    public void multiply(double[] x, double[] y, double[] outRe, double[] outIm) {
        for (int i = 0; i < n; i++) {
            double sumRe = 0;
            double sumIm = 0;
            for (int j = 0; j < n; j++) {
                sumRe += re[i * n + j] * x[j] - im[i * n + j] * y[j];
                sumIm += re[i * n + j] * y[j] + im[i * n + j] * x[j];
            }
            outRe[i] = sumRe;
            outIm[i] = sumIm;
        }
    }

    /** The square of the Frobenius norm. */
    public double normSquared() {
        double sum = 0;
        for (int at = 0; at < re.length; at++) {
            sum += re[at] * re[at] + im[at] * im[at];
        }
        return sum;
    }
}
