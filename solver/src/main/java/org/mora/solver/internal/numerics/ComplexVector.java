package org.mora.solver.internal.numerics;

import org.hipparchus.complex.Complex;

/** A complex vector. */
public record ComplexVector(double[] re, double[] im) {
    public static ComplexVector zero(int size) {
        return new ComplexVector(new double[size], new double[size]);
    }

    public static ComplexVector real(double[] values) {
        return new ComplexVector(values.clone(), new double[values.length]);
    }

    /** The sum of products, without conjugation. */
    public Complex dot(ComplexVector other) {
        double sumRe = 0;
        double sumIm = 0;
        for (int i = 0; i < re.length; i++) {
            sumRe += re[i] * other.re[i] - im[i] * other.im[i];
            sumIm += re[i] * other.im[i] + im[i] * other.re[i];
        }
        return new Complex(sumRe, sumIm);
    }

    public ComplexVector times(Complex factor) {
        ComplexVector product = zero(re.length);
        for (int i = 0; i < re.length; i++) {
            product.re[i] = re[i] * factor.getReal() - im[i] * factor.getImaginary();
            product.im[i] = re[i] * factor.getImaginary() + im[i] * factor.getReal();
        }
        return product;
    }

    public ComplexVector conjugate() {
        ComplexVector conjugate = real(re);
        for (int i = 0; i < im.length; i++) {
            conjugate.im[i] = -im[i];
        }
        return conjugate;
    }

    public double norm() {
        return Math.sqrt(dot(conjugate()).getReal());
    }

    public ComplexVector unit() {
        return times(new Complex(1 / norm()));
    }

    /** The real unit vector that is closest to being a multiple of this one. */
    public double[] majorAxis() {
        double angle = -dot(this).getArgument() / 2;
        return real(times(new Complex(Math.cos(angle), Math.sin(angle))).re).unit().re;
    }

    /** A⁻¹ times this, for a factored A. */
    public ComplexVector solved(ComplexLu factors) {
        ComplexVector solution = new ComplexVector(re.clone(), im.clone());
        factors.solve(solution.re, solution.im);
        return solution;
    }

    /** This times A⁻¹. */
    public ComplexVector solvedTransposed(ComplexLu factors) {
        ComplexVector solution = new ComplexVector(re.clone(), im.clone());
        factors.solveTransposed(solution.re, solution.im);
        return solution;
    }

    /** The product with a complex matrix, given by rows. */
    public ComplexVector mappedBy(double[] matrixRe, double[] matrixIm) {
        int columns = re.length;
        ComplexVector product = zero(matrixRe.length / columns);
        for (int row = 0; row < product.re.length; row++) {
            for (int column = 0; column < columns; column++) {
                int at = row * columns + column;
                product.re[row] += matrixRe[at] * re[column] - matrixIm[at] * im[column];
                product.im[row] += matrixRe[at] * im[column] + matrixIm[at] * re[column];
            }
        }
        return product;
    }
}
