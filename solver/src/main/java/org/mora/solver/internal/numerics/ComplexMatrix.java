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

    /** The square of the Frobenius norm. */
    public double normSquared() {
        double sum = 0;
        for (int at = 0; at < re.length; at++) {
            sum += re[at] * re[at] + im[at] * im[at];
        }
        return sum;
    }
}
