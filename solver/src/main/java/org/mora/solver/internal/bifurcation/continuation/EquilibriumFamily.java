package org.mora.solver.internal.bifurcation.continuation;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.numerics.RealLu;
import org.mora.solver.internal.steady.equilibria.LevelSet;
import org.mora.solver.internal.steady.linear.Linearisation;
import org.mora.solver.internal.steady.linear.SteadySystem;

/** Evaluates a frame's model at points, with its conserved totals stabilised. Each thread needs its own. */
public final class EquilibriumFamily {
    private final Frame frame;
    private final double[] place;
    private @Nullable SteadySystem system;
    private @Nullable LevelSet level;

    public EquilibriumFamily(Frame frame) {
        this.frame = frame;
        place = new double[frame.free()];
    }

    public Frame frame() {
        return frame;
    }

    SteadySystem system(double[] point) {
        if (system == null || !Arrays.equals(point, 0, place.length, place, 0, place.length)) {
            System.arraycopy(point, 0, place, 0, place.length);
            system = new SteadySystem(frame.box().modelAt(frame.box().point(place)));
            level = null;
        }
        return system;
    }

    private LevelSet level(double[] point) {
        SteadySystem there = system(point);
        if (level == null) {
            level = frame.stabilisation().totals().at(there);
        }
        return level;
    }

    void residual(double[] point, double[] out) {
        double[] state = frame.state(point);
        system(point).residual(state, out);
        level(point).amendResidual(state, out, false, frame.stabilisation().rate());
    }

    /** Whether the model has a value at a point, but no Jacobian. */
    boolean isRough(double[] point) {
        double[] residual = new double[frame.dimension()];
        residual(point, residual);
        return Numbers.allFinite(residual) && !system(point).isDifferentiable(frame.state(point), frame.typical());
    }

    public double[] jacobian(double[] point) {
        double[] jacobian = new double[frame.dimension() * frame.dimension()];
        double[] sizes = new double[jacobian.length];
        double[] state = frame.state(point);
        system(point).jacobian(state, jacobian, sizes);
        level(point)
                .amendJacobian(
                        state, jacobian, sizes, false, frame.stabilisation().rate());
        return jacobian;
    }

    public Linearisation linearise(double[] point) {
        Linearisation linear = system(point).lineariseWithNeutralTerms(frame.state(point));
        return linear.conserving(level(point).conserved(frame.stabilisation().rate()));
    }

    double longestDelay(double[] point) {
        double longest = 0;
        for (double delay : linearise(point).delays()) {
            longest = Math.max(longest, delay);
        }
        return longest;
    }

    /** A frequency below which the characteristic matrix changes little. */
    public double slowestRate(double[] point) {
        double delay = longestDelay(point);
        if (frame.isMap()) {
            return 1 / (2 + delay);
        }
        double largest =
                Arrays.stream(scaledJacobian(point)).map(Math::abs).max().orElseThrow();
        return delay > 0 && (frame.dimension() == 1 || largest * delay > 1) ? 1 / delay : largest;
    }

    private double[] scaledJacobian(double[] point) {
        int n = frame.dimension();
        double[] jacobian = jacobian(point);
        for (int i = 0; i < n * n; i++) {
            jacobian[i] *= frame.typical()[i % n] / frame.typical()[i / n];
        }
        return jacobian;
    }

    /** The Jacobian's determinant: its signed nth root, which cannot overflow. */
    public double determinantRoot(double[] point) {
        int n = frame.dimension();
        double[] jacobian = scaledJacobian(point);
        RealLu lu = new RealLu(n);
        for (int i = 0; i < n; i++) {
            System.arraycopy(jacobian, i * n, lu.row(i), 0, n);
        }
        lu.factor();
        return lu.determinantSign() * Math.exp(lu.logDeterminant() / n);
    }
}
