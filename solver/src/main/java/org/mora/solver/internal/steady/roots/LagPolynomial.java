package org.mora.solver.internal.steady.roots;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.steady.linear.CharacteristicMatrix;
import org.mora.solver.internal.system.Companion;

/**
 * The characteristic matrix zI − Σ A_k z^(−k) of a block of a map, with each column multiplied by the power of z that
 * makes it a polynomial. The zeros of its determinant are the eigenvalues of the companion matrix.
 */
final class LagPolynomial {
    private final IrreducibleBlock block;
    private final Companion companion;
    private final double[] power = new double[2];

    LagPolynomial(IrreducibleBlock block) {
        this.block = block;
        int[] depths = new int[block.n];
        for (int k = 1; k < block.delays.length; k++) {
            for (int e = block.first[k]; e < block.first[k + 1]; e++) {
                depths[block.column[e]] = (int) block.delays[k];
            }
        }
        companion = new Companion(depths);
    }

    /** How many multipliers there are. */
    int degree() {
        return companion.size();
    }

    /** Those on and above the real axis, to the accuracy that rounding leaves. */
    List<Complex_F64> eigenvalues() {
        DMatrixRMaj matrix = companion.shifts();
        for (int k = 0; k < block.delays.length; k++) {
            for (int e = block.first[k]; e < block.first[k + 1]; e++) {
                matrix.add(block.row[e], companion.index(block.column[e], (int) block.delays[k]), block.value[e]);
            }
        }
        return Collocation.solve(matrix, 0);
    }

    /** Writes this polynomial at x + iy in place of the matrix, with its derivative and the sizes of its terms. */
    void assemble(CharacteristicMatrix matrix, double x, double y) {
        matrix.value.clear();
        matrix.derivative.clear();
        Arrays.fill(matrix.termSizes, 0);
        for (int j = 0; j < block.n; j++) {
            addTerm(matrix, j, j, 1, companion.depth(j) + 1, x, y);
        }
        for (int k = 0; k < block.delays.length; k++) {
            for (int e = block.first[k]; e < block.first[k + 1]; e++) {
                int exponent = companion.depth(block.column[e]) - (int) block.delays[k];
                addTerm(matrix, block.row[e], block.column[e], -block.value[e], exponent, x, y);
            }
        }
    }

    private void addTerm(
            CharacteristicMatrix matrix, int row, int column, double value, int exponent, double x, double y) {
        // Outside the unit circle each column is scaled down, so that a long lag cannot overflow.
        double scale = Math.max(1, Numbers.modulus(x, y));
        double factor = value * Math.pow(scale, Math.max(0, exponent - 1) - companion.depth(column));
        Companion.power(x / scale, y / scale, Math.max(0, exponent - 1), power);
        double re = factor * (exponent == 0 ? 1 : power[0] * x - power[1] * y);
        double im = factor * (exponent == 0 ? 0 : power[0] * y + power[1] * x);
        matrix.value.add(row, column, re, im);
        matrix.derivative.add(row, column, factor * exponent * power[0], factor * exponent * power[1]);
        matrix.termSizes[row * block.n + column] += (Math.abs(re) + Math.abs(im)) * Math.max(1, exponent);
    }
}
