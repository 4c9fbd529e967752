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

    public void addToDiagonal(double real, double imaginary) {
        for (int at = 0; at < re.length; at += n + 1) {
            re[at] += real;
            im[at] += imaginary;
        }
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

    /** Writes the product of a row vector with this matrix. */
    public void multiplyRow(double[] rowRe, double[] rowIm, double[] outRe, double[] outIm) {
        for (int j = 0; j < n; j++) {
            double sumRe = 0;
            double sumIm = 0;
            for (int i = 0; i < n; i++) {
                sumRe += rowRe[i] * re[i * n + j] - rowIm[i] * im[i * n + j];
                sumIm += rowRe[i] * im[i * n + j] + rowIm[i] * re[i * n + j];
            }
            outRe[j] = sumRe;
            outIm[j] = sumIm;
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
