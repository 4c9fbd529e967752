package org.mora.solver.internal.bifurcation.continuation;

import org.hipparchus.complex.Complex;
import org.mora.solver.internal.steady.linear.Linearisation;

/**
 * A pair of roots ±iω. The extra unknown is s = ω² and the equations are Re g and Im g/ω, both smooth in s, so that
 * ω = 0 is an ordinary end and not a crossing with the curve of zero roots. For a map s = 2 − 2 cos ω and
 * the divisor is sin ω, which makes ω = π such an end too.
 */
public final class HopfCondition implements Condition {
    /** The least s, as a share of its scale, at which g is evaluated: ω is then 1e-8 of its own, and ω² lost in rounding. */
    private static final double LEAST_SQUARE = 1e-16;

    /** The phase ωτ, in radians, beyond which difference steps must shrink to keep their accuracy. */
    private static final double LARGE_PHASE = 10;

    private final EquilibriumFamily family;
    private final BorderedTest test;
    private final BorderedTest spare;
    private final int n;
    private final int extra;
    private double largest;
    private double floor;
    private double longest;

    /** Starts from a frequency that is typical of the curve. */
    public HopfCondition(EquilibriumFamily family, double omega) {
        this.family = family;
        n = family.frame().dimension();
        extra = family.frame().extra();
        test = new BorderedTest(family.frame());
        spare = new BorderedTest(family.frame());
        largest = family.frame().squared(omega);
        floor = largest;
    }

    @Override
    public boolean hasExtra() {
        return true;
    }

    @Override
    public void evaluate(double[] point, double[] out) {
        write(test.at(family.linearise(point), omega(point)), point, out);
    }

    @Override
    public void evaluateBeside(double[] point, int entry, double[] out) {
        Linearisation linear = family.linearise(point);
        // Near s = 0 a small change of s is no small change of ω, so that one needs an exact value.
        write(entry == extra ? spare.at(linear, omega(point)) : test.beside(linear, omega(point)), point, out);
    }

    private void write(Complex g, double[] point, double[] out) {
        out[n] = g.getReal();
        out[n + 1] = g.getImaginary() / (family.frame().isMap() ? Math.sin(omega(point)) : omega(point));
    }

    /** At s = 0 a tiny ω makes Im g/ω the derivative of g, without cancellation. */
    private double omega(double[] point) {
        return family.frame().frequency(Math.max(point[extra], LEAST_SQUARE * floor));
    }

    @Override
    public void adapt(double[] point) {
        Linearisation linear = family.linearise(point);
        test.adapt(linear, omega(point));
        spare.adapt(linear, omega(point));
        longest = family.longestDelay(point);
        largest = Math.max(largest, point[extra]);
        floor = Math.min(largest / 4, 1 / (longest * longest));
    }

    @Override
    public double extraScale(double value) {
        return Math.max(value, floor);
    }

    /** The equations oscillate with the phase ωτ, which a step must hardly change. */
    @Override
    public double fineness(double[] point) {
        return Math.max(1, omega(point) * longest / LARGE_PHASE);
    }

    @Override
    public double lowestExtra() {
        return 0;
    }

    @Override
    public double highestExtra() {
        return family.frame().highestSquared();
    }
}
