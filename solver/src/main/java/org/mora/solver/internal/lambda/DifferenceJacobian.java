package org.mora.solver.internal.lambda;

import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Past;

/** The Jacobian of a drift that can only be called, by fourth-order central differences. */
final class DifferenceJacobian implements Kernel {
    private static final double RELATIVE_STEP = 3e-4;
    private static final double[] OFFSETS = {1, -1, 2, -2};
    private static final double[] WEIGHTS = {2.0 / 3, -2.0 / 3, -1.0 / 12, 1.0 / 12};

    private final Kernel drift;
    private final Layout layout;
    private final double[] lags;
    private final double[] typical;
    private final double[] inputs;
    private final double[] value;
    private final double[] base;
    private final Past fromInputs;

    DifferenceJacobian(Kernel drift, Layout layout, double[] lags, double[] typical) {
        this.drift = drift;
        this.layout = layout;
        this.lags = lags;
        this.typical = typical;
        int n = layout.dimension();
        double[] all = new double[n + layout.taps().size()];
        inputs = all;
        value = new double[n];
        base = new double[n];
        fromInputs = (tap, time) -> all[n + tap];
    }

    @Override
    public void evaluate(double t, double[] x, Past past, double[] out) {
        int n = layout.dimension();
        System.arraycopy(x, 0, inputs, 0, n);
        for (int tap = 0; tap < layout.taps().size(); tap++) {
            inputs[n + tap] = past.read(tap, t - lags[layout.taps().get(tap).lag()]);
        }
        drift.evaluate(t, inputs, fromInputs, base);
        for (int column = 0; column < inputs.length; column++) {
            int variable = column < n ? column : layout.taps().get(column - n).variable();
            double centre = inputs[column];
            double step = step(variable, centre);
            for (int row = 0; row < n; row++) {
                out[row * inputs.length + column] = 0;
            }
            for (int k = 0; k < OFFSETS.length; k++) {
                inputs[column] = centre + OFFSETS[k] * step;
                drift.evaluate(t, inputs, fromInputs, value);
                for (int row = 0; row < n; row++) {
                    out[row * inputs.length + column] += WEIGHTS[k] * (value[row] - base[row]) / step;
                }
            }
            inputs[column] = centre;
        }
    }

    /** A small population sets its own scale, since ratios of populations are common; other variables pass zero. */
    private double step(int variable, double centre) {
        double scale = typical[variable] == 0 ? 1 : Math.abs(typical[variable]);
        double floor = layout.populations()[variable] && centre != 0 ? 1e-6 : 1e-2;
        return RELATIVE_STEP * Math.max(Math.abs(centre), floor * scale);
    }
}
