package org.mora.solver.internal.steady.roots;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.numerics.ComplexMatrix;
import org.mora.solver.internal.steady.linear.CharacteristicMatrix;

/**
 * The determinant of a block's characteristic matrix at one point at a time: its logarithmic derivative by Jacobi's
 * formula, and its rounding error, both from the inverse. For a map the point is a multiplier, and the matrix is a
 * {@link LagPolynomial}. Moving it allocates nothing.
 */
final class Determinant {
    static final double EPSILON = Math.ulp(1.0);

    /** Exactly on a root, a pivot of this share of the rounding error says the same as zero, and can be divided by. */
    private static final double BELOW_ROUNDING = 0.01;

    final IrreducibleBlock block;
    final CharacteristicMatrix matrix;
    final ComplexMatrix inverse;

    /** The logarithmic derivative, tr(Δ⁻¹Δ′). */
    double slopeRe;

    double slopeIm;

    /** The relative error that rounding leaves in the determinant. Near 1, the point is a root. */
    double noise;

    private final int n;
    private final @Nullable LagPolynomial polynomial;

    Determinant(IrreducibleBlock block) {
        this.block = block;
        n = block.n;
        polynomial = block.discrete ? new LagPolynomial(block) : null;
        matrix = new CharacteristicMatrix(block);
        inverse = new ComplexMatrix(n);
    }

    /** Returns false where the numbers overflow. */
    boolean moveTo(double x, double y) {
        assemble(x, y);
        return invert();
    }

    /** Sets the matrix, and leaves the inverse as it was. */
    void assemble(double x, double y) {
        if (polynomial != null) {
            polynomial.assemble(matrix, x, y);
        } else {
            matrix.assembleWithDerivative(x, y);
        }
    }

    /** Inverts the matrix last assembled. Returns false where the numbers overflow. */
    boolean invert() {
        if (!matrix.factor(0)) {
            matrix.factor(BELOW_ROUNDING * EPSILON * smallestColumn());
        }
        matrix.lu.invert(inverse);
        ComplexMatrix derivative = matrix.derivative;
        double traceRe = 0;
        double traceIm = 0;
        double sensitivity = 0;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                double a = inverse.re[i * n + j];
                double b = inverse.im[i * n + j];
                traceRe += a * derivative.re[j * n + i] - b * derivative.im[j * n + i];
                traceIm += a * derivative.im[j * n + i] + b * derivative.re[j * n + i];
                sensitivity += (Math.abs(a) + Math.abs(b)) * matrix.termSizes[j * n + i];
            }
        }
        slopeRe = traceRe;
        slopeIm = traceIm;
        noise = EPSILON * sensitivity;
        return Double.isFinite(noise + traceRe + traceIm);
    }

    /** An estimate of the least singular value at a root, over the size of the terms. */
    double residual(double x, double y) {
        if (polynomial == null) {
            block.balance(x);
        }
        if (!moveTo(x, y) || (n == 1 && matrix.value.re[0] == 0 && matrix.value.im[0] == 0)) {
            return 0;
        }
        double size = polynomial == null
                ? sumOfNorms(Numbers.modulus(x, y))
                : Arrays.stream(matrix.termSizes).max().orElseThrow();
        return size == 0 ? 0 : 1 / (Math.sqrt(inverse.normSquared()) * size);
    }

    private double sumOfNorms(double modulus) {
        double sum = modulus;
        for (int k = 0; k < block.delays.length; k++) {
            double squares = 0;
            for (int e = block.first[k]; e < block.first[k + 1]; e++) {
                squares += block.value[e] * block.value[e];
            }
            sum += matrix.weight(k) * Math.sqrt(squares) * (block.derivative[k] ? modulus : 1);
        }
        return sum;
    }

    private double smallestColumn() {
        double smallest = Double.POSITIVE_INFINITY;
        for (int j = 0; j < n; j++) {
            double sum = 0;
            for (int i = 0; i < n; i++) {
                sum += matrix.termSizes[i * n + j];
            }
            smallest = Math.min(smallest, sum);
        }
        return smallest;
    }
}
