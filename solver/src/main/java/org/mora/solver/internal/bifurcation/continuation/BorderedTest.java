package org.mora.solver.internal.bifurcation.continuation;

import org.hipparchus.complex.Complex;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.numerics.ComplexVector;
import org.mora.solver.internal.numerics.Vectors;
import org.mora.solver.internal.steady.linear.CharacteristicMatrix;
import org.mora.solver.internal.steady.linear.Linearisation;

/**
 * The function g = 1/(c·Δ(iω)⁻¹b), which vanishes where iω is a root. It is the last unknown of a bordered system,
 * and is well scaled in any dimension, as the determinant is not. The borders are real, so that
 * g(−ω) is the conjugate of g(ω).
 */
public final class BorderedTest {
    private final Frame frame;
    private final double[] typical;
    private final CharacteristicMatrix matrix;
    private ComplexVector b;
    private ComplexVector c;
    private ComplexVector right;
    private ComplexVector left;

    public BorderedTest(Frame frame) {
        this.frame = frame;
        typical = frame.typical();
        matrix = new CharacteristicMatrix(typical.length);
        b = ComplexVector.real(Vectors.generic(typical.length, 1));
        c = ComplexVector.real(Vectors.generic(typical.length, 2));
        right = c;
        left = b;
    }

    public Complex at(Linearisation linear, double omega) {
        matrix.factoredAt(linear, omega, typical);
        ComplexVector solution = b.solved(matrix.lu);
        Complex g = c.dot(solution).reciprocal();
        right = solution.times(g);
        left = c.solvedTransposed(matrix.lu).times(g);
        return g;
    }

    /** The value to first order around the last exact one, without a new factorisation. */
    public Complex beside(Linearisation linear, double omega) {
        matrix.assemble(linear, omega, typical);
        return left.dot(right.mappedBy(matrix.value.re, matrix.value.im));
    }

    /** Turns the borders towards the null vectors, which keeps the poles of g away. */
    public void adapt(Linearisation linear, double omega) {
        matrix.factoredAt(linear, omega, typical);
        double[] towardsRight = b.solved(matrix.lu).majorAxis();
        double[] towardsLeft = c.solvedTransposed(matrix.lu).majorAxis();
        if (Numbers.allFinite(towardsRight) && Numbers.allFinite(towardsLeft)) {
            c = ComplexVector.real(towardsRight);
            b = ComplexVector.real(towardsLeft);
        }
    }

    /** Close to the left null vector, and fixed between adaptations. */
    double[] border() {
        return b.re();
    }

    /** The real null vector from the last exact value, as a direction in which to move a point's state. */
    public double[] direction() {
        double[] direction = new double[frame.free() + typical.length];
        for (int i = 0; i < typical.length; i++) {
            direction[frame.free() + i] = right.re()[i] * typical[i];
        }
        return direction;
    }

    /** The same for an equation with a root near zero. */
    public double[] nullDirection(Linearisation linear) {
        adapt(linear, 0);
        at(linear, 0);
        return direction();
    }

    ComplexVector left() {
        return left;
    }
}
