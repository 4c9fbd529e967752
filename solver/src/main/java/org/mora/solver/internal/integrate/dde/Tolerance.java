package org.mora.solver.internal.integrate.dde;

import java.util.Arrays;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Past;
import org.mora.solver.internal.system.Quantity;

/** The error allowed in each variable. */
record Tolerance(double relative, double[] absolute) {
    private static final double NEGLIGIBLE = 1e-280;
    private static final double SETTLED = 0.02;
    private static final double ROUNDING = 1e-12;

    static Tolerance of(BoundModel model, IntegrationOptions options, double[] start, double span) {
        double[] absolute = new double[start.length];
        double smallest = Arrays.stream(start)
                .map(Math::abs)
                .filter(size -> size > 0)
                .min()
                .orElse(1);
        Kernel drift = model.kernel(Quantity.DRIFT);
        double[] rates = new double[start.length];
        drift.evaluate(
                options.from,
                start,
                (tap, time) -> start[Math.max(0, model.layout().taps().get(tap).variable())],
                rates);
        for (int i = 0; i < start.length; i++) {
            if (!Double.isNaN(options.absoluteTolerance)) {
                absolute[i] = Math.max(options.absoluteTolerance, NEGLIGIBLE);
            } else if (start[i] != 0 && growsPerCapita(model.layout(), drift, options.from, start, i)) {
                absolute[i] = NEGLIGIBLE;
            } else {
                // A variable that starts at zero shows its scale by how fast it leaves.
                double fromZero = Math.abs(rates[i]) * span > NEGLIGIBLE
                        ? Math.min(smallest, Math.abs(rates[i]) * span)
                        : smallest;
                absolute[i] =
                        1e-3 * options.relativeTolerance * Math.min(1, start[i] == 0 ? fromZero : Math.abs(start[i]));
            }
        }
        return new Tolerance(options.relativeTolerance, absolute);
    }

    /**
     * Whether a variable's rate is proportional to it when it is rare. Such a variable can crash to 1e-40 and recover,
     * at a time that depends on its leading digits, so it needs a purely relative tolerance.
     */
    private static boolean growsPerCapita(Layout layout, Kernel drift, double from, double[] start, int variable) {
        if (layout.has(Layout.Reach.INTEGRAL)) {
            return false;
        }
        double[] x = new double[start.length];
        // Irregular values, so that no other term vanishes by accident.
        Arrays.setAll(x, i -> (start[i] == 0 ? 1 : start[i]) * (0.9 + 0.07 * Math.sin(i + 1.0)));
        double[] rates = new double[start.length];
        Past constant = (tap, time) -> x[layout.taps().get(tap).variable()];
        double[] perCapita = {1e-7, 1e-100};
        for (int k = 0; k < perCapita.length; k++) {
            x[variable] = perCapita[k] * start[variable];
            drift.evaluate(from + 0.377, x, constant, rates);
            perCapita[k] = rates[variable] / x[variable];
        }
        return Math.abs(perCapita[0] - perCapita[1]) < 1e-3 * Math.abs(perCapita[0]);
    }

    /** Whether an iteration is done, given its last two changes as multiples of the tolerance. */
    boolean hasSettled(double change, double previous) {
        if (change >= previous) {
            return change * relative < ROUNDING;
        }
        return change < SETTLED
                || (change < 3 && Double.isFinite(previous) && change * change < SETTLED * (previous - change));
    }

    /** The error allowed in a step between these two values. */
    double scale(int variable, double before, double after) {
        return absolute[variable] + relative * Math.max(Math.abs(before), Math.abs(after));
    }
}
