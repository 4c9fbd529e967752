package org.mora.solver.internal.bifurcation.continuation;

import java.util.Arrays;
import org.mora.solver.internal.numerics.Vectors;

/**
 * A root at zero, where two branches of equilibria cross. The fold's equations are singular there, so this is Moore's
 * system: f + μb = 0, g = 0 and w·∂f/∂p = 0, for the left null vector w and a
 * parameter p that leads across the curve. The extra unknown μ is zero if the branches really cross.
 */
public final class BranchCondition implements Condition {
    /** The cube root of rounding, which suits a difference of second order. */
    private static final double STEP = 1e-5;

    /** μ counts as zero below this, which is the error of that difference. */
    private static final double LARGEST_GAP = 1e-9;

    private final EquilibriumFamily family;
    private final Frame frame;
    private final BorderedTest test;
    private int across;
    private double rate = 1;

    public BranchCondition(EquilibriumFamily family, int across) {
        this.family = family;
        this.across = across;
        frame = family.frame();
        test = new BorderedTest(frame);
    }

    @Override
    public boolean hasExtra() {
        return true;
    }

    @Override
    public void evaluate(double[] point, double[] out) {
        int n = frame.dimension();
        out[n] = test.at(family.linearise(point), 0).getReal();
        double step = frame.differenceStep(across, STEP);
        // Second order either way; the one-sided form keeps inside the box.
        boolean central = point[across] >= step && point[across] <= 1 - step;
        step *= point[across] > 0.5 ? -1 : 1;
        double[] near = shiftedResidual(point, step);
        double[] far = shiftedResidual(point, central ? -step : 2 * step);
        out[n + 1] = 0;
        for (int i = 0; i < n; i++) {
            double change = central ? near[i] - far[i] : 4 * near[i] - far[i] - 3 * out[i];
            out[n + 1] += test.left().re()[i] * change / (2 * step * frame.typical()[i]);
            out[i] += point[frame.extra()] * test.border()[i] * frame.typical()[i];
        }
    }

    private double[] shiftedResidual(double[] point, double step) {
        double[] shifted = point.clone();
        shifted[across] += step;
        double[] residual = new double[frame.dimension()];
        family.residual(shifted, residual);
        return residual;
    }

    @Override
    public void adapt(double[] point) {
        test.adapt(family.linearise(point), 0);
        // How fast the root leaves zero, with the parameters and along the null vector, gives μ its unit.
        double g = test.at(family.linearise(point), 0).getReal();
        double change = 0;
        for (int entry = 0; entry <= frame.free(); entry++) {
            double[] shifted = point.clone();
            if (entry < frame.free()) {
                shifted[entry] += point[entry] > 0.5 ? -STEP : STEP;
            } else {
                shifted = Vectors.moved(Arrays.copyOf(point, frame.extra()), STEP, test.direction());
            }
            double part = Math.abs(test.beside(family.linearise(shifted), 0).getReal() - g);
            change += Double.isFinite(part) ? part : 0;
        }
        rate = change > 0 ? change / STEP : rate;
    }

    @Override
    public void heading(double[] tangent) {
        across = 0;
        for (int axis = 1; axis < frame.free(); axis++) {
            across = Math.abs(tangent[axis]) < Math.abs(tangent[across]) ? axis : across;
        }
    }

    @Override
    public double extraScale(double value) {
        return rate;
    }

    @Override
    public boolean holds(double[] point) {
        return Math.abs(point[frame.extra()]) <= LARGEST_GAP * rate;
    }
}
