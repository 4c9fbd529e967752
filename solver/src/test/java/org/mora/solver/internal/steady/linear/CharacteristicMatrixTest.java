package org.mora.solver.internal.steady.linear;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.mora.solver.internal.numerics.ComplexMatrix;

class CharacteristicMatrixTest {
    private static final Complex LAMBDA = new Complex(-0.3, 1.7);
    private static final Complex SHIFT = LAMBDA.multiply(-2).exp();
    private static final double[] DELAYS = {0, 2};
    private static final double[][] MATRICES = {{-1}, {0.5}};

    @Test
    void aNeutralEquation() {
        // x′ = −x + 0.5 x(t − 2) + 0.25 x′(t − 2)
        CharacteristicMatrix matrix = atLambda(new Linearisation(
                1,
                DELAYS,
                MATRICES,
                new double[][] {{0}, {0.25}},
                0,
                Double.POSITIVE_INFINITY,
                null,
                false,
                ConservedModes.NONE,
                null));
        Complex delayed = LAMBDA.multiply(0.25).add(0.5).multiply(SHIFT);
        assertEntry(matrix.value, 0, LAMBDA.add(1).subtract(delayed));
        assertEntry(matrix.derivative, 0, delayed.multiply(2).add(1).subtract(SHIFT.multiply(0.25)));
    }

    @Test
    void aMap() {
        CharacteristicMatrix matrix = atLambda(new Linearisation(1, DELAYS, MATRICES).asMap());
        assertEntry(matrix.value, 0, LAMBDA.exp().add(1).subtract(SHIFT.multiply(0.5)));
        assertEntry(matrix.derivative, 0, LAMBDA.exp().add(SHIFT));
    }

    @Test
    void aPulledTotalMovesItsRootAndNoOtherInAnyUnits() {
        // x′ = −x + 2y, y′ = x − 2y has the roots 0 and −3. The pull takes the first to −5.
        Linearisation exchange = new Linearisation(2, new double[] {0}, new double[][] {{-1, 2, 1, -2}});
        CharacteristicMatrix matrix = new CharacteristicMatrix(2);
        matrix.assemble(exchange.conserving(new ConservedModes(Map.of(1, new double[] {1, 1}), 5)), 0.7, new double[] {
            1, 8
        });
        ComplexMatrix value = matrix.value;
        Complex determinant = entry(value, 0)
                .multiply(entry(value, 3))
                .subtract(entry(value, 1).multiply(entry(value, 2)));
        assertThat(determinant
                        .subtract(new Complex(3, 0.7).multiply(new Complex(5, 0.7)))
                        .norm())
                .isLessThan(1e-14);
        assertEntry(value, 1, new Complex(-2 * 8));
    }

    private static CharacteristicMatrix atLambda(Linearisation equation) {
        CharacteristicMatrix matrix = new CharacteristicMatrix(new DelayTerms(equation));
        matrix.assemble(0.4, 3);
        matrix.assembleWithDerivative(LAMBDA.getReal(), LAMBDA.getImaginary());
        return matrix;
    }

    private static Complex entry(ComplexMatrix matrix, int at) {
        return new Complex(matrix.re[at], matrix.im[at]);
    }

    private static void assertEntry(ComplexMatrix matrix, int at, Complex expected) {
        assertThat(entry(matrix, at).subtract(expected).norm()).isLessThan(1e-14);
    }
}
