package org.mora.solver.internal.linear;

import java.util.LinkedHashMap;
import java.util.Map;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Past;
import org.mora.solver.internal.system.Quantity;

/** A model evaluated on states that have always been constant. Each thread needs its own. */
public final class SteadySystem {
    private final BoundModel model;
    private final int n;
    private final Layout.Tap[] taps;
    private final Kernel drift;
    private final Kernel partials;
    private final double[] state;
    private final double[] allPartials;
    private final Past constant;

    public SteadySystem(BoundModel model) {
        Layout layout = model.layout();
        if (layout.has(Layout.Trait.DISCRETE)
                || layout.isNeutral()
                || layout.has(Layout.Reach.VARYING)
                || layout.has(Layout.Reach.INTEGRAL)) {
            throw new InvalidInputException("stability analysis needs a differential equation with constant delays");
        }
        this.model = model;
        n = layout.dimension();
        Layout.Tap[] reads = layout.taps().toArray(Layout.Tap[]::new);
        double[] held = new double[n];
        taps = reads;
        state = held;
        constant = (tap, time) -> held[reads[tap].variable()];
        drift = model.kernel(Quantity.DRIFT);
        partials = model.kernel(Quantity.JACOBIAN);
        allPartials = new double[n * (n + taps.length)];
    }

    public BoundModel model() {
        return model;
    }

    /** Evaluates any of the model's kernels at a constant state. */
    public void evaluate(Kernel kernel, double[] x, double[] out) {
        System.arraycopy(x, 0, state, 0, n);
        kernel.evaluate(0, state, constant, out);
    }

    /** Zero at an equilibrium. */
    public void residual(double[] x, double[] out) {
        evaluate(drift, x, out);
    }

    /** The derivative of the residual, by rows. */
    public void jacobian(double[] x, double[] out) {
        evaluate(partials, x, allPartials);
        for (int row = 0; row < n; row++) {
            int first = row * (n + taps.length);
            System.arraycopy(allPartials, first, out, row * n, n);
            for (int tap = 0; tap < taps.length; tap++) {
                out[row * n + taps[tap].variable()] += allPartials[first + n + tap];
            }
        }
    }

    public Linearisation linearise(double[] x) {
        evaluate(partials, x, allPartials);
        double[] lags = model.lags();
        Map<Double, double[]> byDelay = new LinkedHashMap<>();
        for (int column = 0; column < n + taps.length; column++) {
            double delay = column < n ? 0 : lags[taps[column - n].lag()] + 0.0;
            int variable = column < n ? column : taps[column - n].variable();
            double[] matrix = byDelay.computeIfAbsent(delay, key -> new double[n * n]);
            for (int row = 0; row < n; row++) {
                matrix[row * n + variable] += allPartials[row * (n + taps.length) + column];
            }
        }
        return new Linearisation(
                n,
                byDelay.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
                byDelay.values().toArray(double[][]::new));
    }
}
