package org.mora.solver.internal.system.lambda;

import java.util.Arrays;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Past;

/** The Jacobian of a kernel that can only be called, by fourth-order central differences. */
public final class DifferenceJacobian implements Kernel {
    private static final double RELATIVE_STEP = 3e-4;
    private static final double[] OFFSETS = {1, -1, 2, -2};
    private static final double[] WEIGHTS = {2.0 / 3, -2.0 / 3, -1.0 / 12, 1.0 / 12};

    private final Kernel function;
    private final Layout layout;
    private final double[] typical;
    private final double[] state;
    private final double[] value;
    private final double[] base;
    private final Reads reads;

    /** Each tap is read from the real past once, and then stays as it is unless it is the one being varied. */
    private static final class Reads implements Past {
        private final double[] values;
        private final boolean[] used;
        private final double[] sides;
        private Past source = Past.NONE;
        private boolean first;

        Reads(Layout layout) {
            values = new double[layout.taps().size()];
            used = new boolean[values.length];
            sides = new double[layout.switches().size()];
        }

        @Override
        public double read(int tap, double time) {
            if (!used[tap]) {
                used[tap] = true;
                values[tap] = source.read(tap, time);
            }
            return values[tap];
        }

        @Override
        public double side(int index, double value) {
            if (first) {
                sides[index] = source.side(index, value);
            }
            return sides[index];
        }
    }

    /** Takes a kernel with so many outputs, and the variables' typical sizes. */
    public DifferenceJacobian(Kernel function, int outputs, Layout layout, double[] typical) {
        this.function = function;
        this.layout = layout;
        this.typical = typical;
        state = new double[layout.dimension() + 1];
        value = new double[outputs];
        base = new double[outputs];
        reads = new Reads(layout);
    }

    @Override
    public void evaluate(double t, double[] x, Past past, double[] out) {
        int n = layout.dimension();
        int columns = n + reads.values.length;
        System.arraycopy(x, 0, state, 0, Math.min(x.length, state.length));
        Arrays.fill(reads.used, false);
        reads.source = past;
        reads.first = true;
        function.evaluate(t, state, reads, base);
        reads.first = false;
        Arrays.fill(out, 0, base.length * columns, 0);
        for (int column = 0; column < columns; column++) {
            if (column >= n && !reads.used[column - n]) {
                continue;
            }
            double[] inputs = column < n ? state : reads.values;
            int index = column < n ? column : column - n;
            double centre = inputs[index];
            double step = step(column < n ? column : layout.taps().get(index).variable(), centre);
            for (int k = 0; k < OFFSETS.length; k++) {
                inputs[index] = centre + OFFSETS[k] * step;
                function.evaluate(t, state, reads, value);
                for (int row = 0; row < base.length; row++) {
                    out[row * columns + column] += WEIGHTS[k] * (value[row] - base[row]) / step;
                }
            }
            inputs[index] = centre;
        }
    }

    /** A small population sets its own scale, since ratios of populations are common; other variables pass zero. */
    private double step(int variable, double centre) {
        double scale = typical[variable] == 0 ? 1 : Math.abs(typical[variable]);
        double floor = layout.populations()[variable] && centre != 0 ? 1e-6 : 1e-2;
        return RELATIVE_STEP * Math.max(Math.abs(centre), floor * scale);
    }
}
