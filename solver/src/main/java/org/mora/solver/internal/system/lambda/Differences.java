package org.mora.solver.internal.system.lambda;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Past;

/**
 * Differentiates a kernel that can only be called, by fourth-order central differences. As its past, it reads each tap
 * and each side once, and holds them while the inputs move. Each derivative needs its own.
 */
final class Differences implements Past {
    /** Near the fifth root of the rounding error, which balances that against the error of the rule. */
    static final double RELATIVE_STEP = 3e-4;
    /** The least size, as a share of the typical one, of a number that passes through zero. */
    static final double FLOOR = 1e-2;
    /** A small population or parameter sets its own scale down to this share, since ratios of them are common. */
    private static final double RATIO_FLOOR = 1e-6;

    private static final double[] OFFSETS = {1, -1, 2, -2};
    private static final double[] WEIGHTS = {2.0 / 3, -2.0 / 3, -1.0 / 12, 1.0 / 12};

    private final Layout layout;
    private final double[] base;
    private final double[] value;
    private final double[] taps;
    private final boolean[] used;
    private final double[] sides;
    private Past source = Past.NONE;
    private boolean held;

    /** For a kernel with so many outputs. */
    Differences(Layout layout, int outputs) {
        this.layout = layout;
        base = new double[outputs];
        value = new double[outputs];
        taps = new double[layout.taps().size()];
        used = new boolean[taps.length];
        sides = new double[layout.switches().size()];
    }

    /** The Jacobian, given the variables' typical sizes. */
    Kernel jacobian(Kernel function, double[] typical) {
        int n = layout.dimension();
        int columns = n + taps.length;
        double[] state = new double[n + 1];
        return (t, x, past, out) -> {
            System.arraycopy(x, 0, state, 0, Math.min(x.length, state.length));
            begin(function, t, state, past);
            Arrays.fill(out, 0, base.length * columns, 0);
            for (int column = 0; column < columns; column++) {
                if (column >= n && !used[column - n]) {
                    continue;
                }
                double[] inputs = column < n ? state : taps;
                int index = column < n ? column : column - n;
                int variable = column < n ? column : layout.taps().get(index).variable();
                double centre = inputs[index];
                double step = step(centre, typical[variable], layout.populations()[variable]);
                for (int k = 0; k < OFFSETS.length; k++) {
                    inputs[index] = centre + OFFSETS[k] * step;
                    function.evaluate(t, state, this, value);
                    add(WEIGHTS[k], step, out, column, columns);
                }
                inputs[index] = centre;
            }
        };
    }

    /** The derivative by a setting, given the kernel for each of its values. */
    Kernel derivative(DoubleFunction<Kernel> function, double centre, double typical) {
        double step = step(centre, typical, true);
        Kernel central = function.apply(centre);
        Kernel[] moved = new Kernel[OFFSETS.length];
        Arrays.setAll(moved, k -> function.apply(centre + OFFSETS[k] * step));
        return (t, x, past, out) -> {
            begin(central, t, x, past);
            Arrays.fill(out, 0, base.length, 0);
            for (int k = 0; k < moved.length; k++) {
                moved[k].evaluate(t, x, this, value);
                add(WEIGHTS[k], step, out, 0, 1);
            }
        };
    }

    private void begin(Kernel function, double t, double[] x, Past past) {
        Arrays.fill(used, false);
        source = past;
        held = false;
        function.evaluate(t, x, this, base);
        held = true;
    }

    private void add(double weight, double step, double[] out, int column, int columns) {
        for (int row = 0; row < base.length; row++) {
            out[row * columns + column] += weight * (value[row] - base[row]) / step;
        }
    }

    private static double step(double centre, double typical, boolean inRatios) {
        double floor = inRatios && centre != 0 ? RATIO_FLOOR : FLOOR;
        return RELATIVE_STEP * Math.max(Math.abs(centre), floor * (typical == 0 ? 1 : Math.abs(typical)));
    }

    @Override
    public double read(int tap, double time) {
        if (!used[tap]) {
            used[tap] = true;
            taps[tap] = source.read(tap, time);
        }
        return taps[tap];
    }

    @Override
    public double side(int index, double number) {
        if (!held) {
            sides[index] = source.side(index, number);
        }
        return sides[index];
    }
}
