package org.mora.solver.internal.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.hipparchus.complex.Complex;
import org.hipparchus.complex.ComplexField;
import org.hipparchus.linear.FieldLUDecomposition;
import org.hipparchus.linear.FieldMatrix;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComplexLuTest {
    @ParameterizedTest
    @CsvSource({"1, 1, 1", "2, 1, 1", "2, 1, 100", "2, 1, 0.01", "3, 1e200, 1", "7, 1e-200, 1", "12, 1, 1"})
    void agreesWithHipparchusAtAnyScale(int n, double scale, double firstRow) {
        SplittableRandom random = new SplittableRandom(n);
        ComplexMatrix matrix = new ComplexMatrix(n);
        FieldMatrix<Complex> same = MatrixUtils.createFieldMatrix(ComplexField.getInstance(), n, n);
        for (int at = 0; at < n * n; at++) {
            Complex entry = at % 5 == 4 ? Complex.ZERO : new Complex(random.nextGaussian(), random.nextGaussian());
            entry = entry.multiply(at < n ? firstRow : 1);
            same.setEntry(at / n, at % n, entry);
            matrix.add(at / n, at % n, scale * entry.getReal(), scale * entry.getImaginary());
        }
        FieldLUDecomposition<Complex> reference = new FieldLUDecomposition<>(same);
        FieldMatrix<Complex> expected = reference.getSolver().getInverse();

        ComplexLu lu = ComplexLu.of(n);
        assertThat(lu.factor(matrix, 0)).isTrue();
        ComplexMatrix inverse = new ComplexMatrix(n);
        lu.invert(inverse);
        for (int i = 0; i < n; i++) {
            double[][] column = {Vectors.axis(n, i), new double[n]};
            double[][] row = {Vectors.axis(n, i), new double[n]};
            lu.solve(column[0], column[1]);
            lu.solveTransposed(row[0], row[1]);
            for (int j = 0; j < n; j++) {
                assertClose(scale * inverse.re[i * n + j], scale * inverse.im[i * n + j], expected.getEntry(i, j));
                assertClose(scale * row[0][j], scale * row[1][j], expected.getEntry(i, j));
                assertClose(scale * column[0][j], scale * column[1][j], expected.getEntry(j, i));
            }
        }
        double[] direction = new double[2];
        lu.determinantDirection(direction);
        assertThat(Math.atan2(direction[1], direction[0]))
                .isCloseTo(reference.getDeterminant().getArgument(), within(1e-12));
    }

    @Test
    void aSingularMatrixGivesItsNullVectors() {
        // (1 2; 3 6) has the null vector (2, −1) on the right and (3, −1) on the left.
        ComplexLu lu = ComplexLu.of(2);
        assertThat(lu.factor(real(1, 2, 3, 6), 1e-60)).isFalse();
        double[] right = {1, 1};
        double[] left = {1, 1};
        lu.solve(right, new double[2]);
        lu.solveTransposed(left, new double[2]);
        assertThat(right[0] / right[1]).isCloseTo(-2, within(1e-14));
        assertThat(left[0] / left[1]).isCloseTo(-3, within(1e-14));
    }

    @Test
    void aDominantMatrixKeepsItsRowsInOrder() {
        // Dominant once the second variable is rescaled; partial pivoting would take the 10 first.
        ComplexMatrix matrix = real(0, 0.01, 10, 1);
        matrix.add(0, 0, 0, 1);
        ComplexLu lu = ComplexLu.of(2);
        lu.factorDominant(matrix);
        double[] pivot = new double[2];
        lu.pivotDirection(0, pivot);
        assertThat(Math.atan2(pivot[1], pivot[0])).isCloseTo(Math.PI / 2, within(1e-15));
        lu.pivotDirection(1, pivot);
        assertThat(Math.atan2(pivot[1], pivot[0])).isCloseTo(Math.atan(0.1), within(1e-15));
    }

    private static ComplexMatrix real(double... entries) {
        ComplexMatrix matrix = new ComplexMatrix(2);
        Arrays.setAll(matrix.re, at -> entries[at]);
        return matrix;
    }

    private static void assertClose(double re, double im, Complex expected) {
        assertThat(new Complex(re, im).subtract(expected).norm()).isLessThan(1e-12 * (1 + expected.norm()));
    }
}
