package org.mora.solver.internal.bifurcation.curves;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.steady.equilibria.LevelSet;
import org.mora.solver.internal.steady.linear.Linearisation;
import org.mora.solver.internal.steady.linear.SteadySystem;
import org.mora.solver.internal.system.BoundModel;

/** Evaluates a box's model at points. Each thread needs its own. */
final class Family {
    private final Frame frame;
    private final int xSetting;
    private final int ySetting;
    private double lastX = Double.NaN;
    private double lastY = Double.NaN;
    private @Nullable SteadySystem last;
    private @Nullable LevelSet level;

    Family(Frame frame) {
        this.frame = frame;
        xSetting = frame.model().settingIndex(frame.x().name());
        ySetting = frame.model().settingIndex(frame.y().name());
    }

    Frame frame() {
        return frame;
    }

    SteadySystem system(double[] point) {
        if (last == null || point[0] != lastX || point[1] != lastY) {
            double[] settings = frame.model().settings().clone();
            settings[xSetting] = Frame.value(frame.x(), point[0]);
            settings[ySetting] = Frame.value(frame.y(), point[1]);
            last = new SteadySystem(new BoundModel(frame.model().equations(), settings));
            level = null;
            lastX = point[0];
            lastY = point[1];
        }
        return last;
    }

    private LevelSet level(double[] point) {
        SteadySystem system = system(point);
        if (level == null) {
            level = frame.conservation().totals().at(system);
        }
        return level;
    }

    void residual(double[] point, double[] out) {
        double[] state = frame.state(point);
        system(point).residual(state, out);
        level(point).amendResidual(state, out, false, frame.conservation().rate());
    }

    boolean isDefined(double[] point) {
        double[] residual = new double[frame.dimension()];
        residual(point, residual);
        return Numbers.allFinite(residual);
    }

    /** Whether the model has a value at a point, but no Jacobian. */
    boolean isRough(double[] point) {
        return isDefined(point) && !system(point).isDifferentiable(frame.state(point), frame.typical());
    }

    double[] jacobian(double[] point) {
        double[] jacobian = new double[frame.dimension() * frame.dimension()];
        double[] sizes = new double[jacobian.length];
        double[] state = frame.state(point);
        system(point).jacobian(state, jacobian, sizes);
        level(point)
                .amendJacobian(
                        state, jacobian, sizes, false, frame.conservation().rate());
        return jacobian;
    }

    Linearisation linearise(double[] point) {
        Linearisation linear = system(point).lineariseWithNeutralTerms(frame.state(point));
        return linear.conserving(level(point).conserved(frame.conservation().rate()));
    }

    double longestDelay(double[] point) {
        double longest = 0;
        for (double delay : linearise(point).delays()) {
            longest = Math.max(longest, delay);
        }
        return longest;
    }

    /** A frequency below which the characteristic matrix changes little. */
    double slowestRate(double[] point) {
        if (frame.isMap()) {
            return 1 / (2 + longestDelay(point));
        }
        double largest =
                Arrays.stream(scaledJacobian(point)).map(Math::abs).max().orElseThrow();
        double delay = longestDelay(point);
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
    double determinantRoot(double[] point) {
        int n = frame.dimension();
        LUDecompositionAlt_DDRM lu = new LUDecompositionAlt_DDRM();
        lu.decompose(DMatrixRMaj.wrap(n, n, scaledJacobian(point)));
        double logarithm = 0;
        double sign = 1;
        for (int i = 0; i < n; i++) {
            double pivot = lu.getLU().get(i, i);
            logarithm += Math.log(Math.abs(pivot));
            sign *= Math.signum(pivot) * (lu.getIndx()[i] == i ? 1 : -1);
        }
        return sign * Math.exp(logarithm / n);
    }
}
