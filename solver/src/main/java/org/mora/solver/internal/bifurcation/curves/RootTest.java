package org.mora.solver.internal.bifurcation.curves;

import org.hipparchus.complex.Complex;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.numerics.Vectors;
import org.mora.solver.internal.steady.linear.Linearisation;

/**
 * The function g = 1/(c·Δ(iω)⁻¹b), which vanishes where iω is a root. It is the last unknown of a bordered system,
 * and is well scaled in any dimension, as the
 * determinant is not. The borders are real, so that g(−ω) is the conjugate of g(ω).
 */
final class RootTest {
    private final double[] typical;
    private final Resolvent resolvent;
    private ComplexVector b;
    private ComplexVector c;
    private ComplexVector right;
    private ComplexVector left;

    RootTest(double[] typical) {
        this.typical = typical;
        resolvent = new Resolvent(typical);
        b = ComplexVector.real(Vectors.generic(typical.length, 1));
        c = ComplexVector.real(Vectors.generic(typical.length, 2));
        right = c;
        left = b;
    }

    Complex at(Linearisation linear, double omega) {
        resolvent.factor(linear, omega);
        ComplexVector solution = resolvent.solve(b);
        Complex g = c.dot(solution).reciprocal();
        right = solution.times(g);
        left = resolvent.solveTransposed(c).times(g);
        return g;
    }

    /** The value to first order around the last exact one, without a new factorisation. */
    Complex beside(Linearisation linear, double omega) {
        return left.dot(resolvent.multiply(linear, omega, right));
    }

    /** Turns the borders towards the null vectors, which keeps the poles of g away. */
    void adapt(Linearisation linear, double omega) {
        resolvent.factor(linear, omega);
        double[] towardsRight = resolvent.solve(b).majorAxis();
        double[] towardsLeft = resolvent.solveTransposed(c).majorAxis();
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
    double[] direction() {
        double[] direction = new double[Frame.STATE + typical.length];
        for (int i = 0; i < typical.length; i++) {
            direction[Frame.STATE + i] = right.re()[i] * typical[i];
        }
        return direction;
    }

    ComplexVector left() {
        return left;
    }
}
