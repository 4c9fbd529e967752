package org.mora.solver.internal.integrate.dde;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.integrate.dde.past.DelayedSystem;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Noise;
import org.mora.solver.internal.system.Quantity;

/** Notices rates and chances that make no sense as reactions. The mean equations are still defined, so the run goes on. */
final class RateNotes {
    private final List<Noise.Limit> limits;
    private final @Nullable Kernel kernel;
    private final DelayedSystem system;
    private final double[] values;
    private @Nullable String first;

    RateNotes(BoundModel model, DelayedSystem system) {
        limits = model.layout().limits();
        kernel = limits.isEmpty() ? null : model.kernel(Quantity.LIMITED);
        this.system = system;
        values = new double[limits.size()];
    }

    void check(double t, double[] x) {
        if (kernel == null || first != null) {
            return;
        }
        system.evaluate(kernel, t, x, values);
        for (int k = 0; k < values.length && first == null; k++) {
            if (!limits.get(k).allows(values[k])) {
                first = "at t = " + Numbers.show(t) + " " + limits.get(k).complaint(values[k])
                        + ". The deterministic solution takes it as it is";
            }
        }
    }

    List<String> sentences() {
        return first == null ? List.of() : List.of(first);
    }
}
