package org.mora.solver.internal.integrate.dde.stepper;

import java.util.Arrays;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Past;
import org.mora.solver.internal.system.Quantity;

/**
 * The error allowed in each variable. It decides when an iteration has settled and, if adaptive, whether a step is
 * accepted.
 */
public record Tolerance(double relative, double[] absolute, boolean adaptive) {
    /** The least absolute tolerance, which leaves room to divide by it. */
    private static final double NEGLIGIBLE = 1e-280;

    /** By default a variable is held to the relative tolerance down to this share of its size at the start. */
    private static final double SMALL_SHARE = 1e-3;

    /** What an iteration may leave undone, as a share of the tolerance. */
    private static final double SETTLED = 0.02;

    /** An iteration that stalls at this relative change has reached the rounding error. */
    private static final double ROUNDING = 1e-12;

    /** Per-capita rates at two very low densities that agree to this share have a limit. */
    private static final double SAME_RATE = 1e-3;

    /** A given absolute tolerance of NaN lets the model decide. */
    public static Tolerance of(
            BoundModel model, double relative, double given, boolean adaptive, double from, double span) {
        double[] start = model.checkedStart(from);
        double[] absolute = new double[start.length];
        double smallest = Arrays.stream(start)
                .map(Math::abs)
                .filter(size -> size > 0)
                .min()
                .orElse(1);
        Kernel drift = model.kernel(Quantity.DRIFT);
        double[] rates = new double[start.length];
        drift.evaluate(
                from,
                start,
                (tap, time) -> start[Math.max(0, model.layout().taps().get(tap).variable())],
                rates);
        for (int i = 0; i < start.length; i++) {
            if (!Double.isNaN(given)) {
                absolute[i] = Math.max(given, NEGLIGIBLE);
            } else if (start[i] != 0 && growsPerCapita(model.layout(), drift, from, start, i)) {
                absolute[i] = NEGLIGIBLE;
            } else {
                // A variable that starts at zero shows its scale by how fast it leaves.
                double fromZero = Math.abs(rates[i]) * span > NEGLIGIBLE
                        ? Math.min(smallest, Math.abs(rates[i]) * span)
                        : smallest;
                absolute[i] = SMALL_SHARE * relative * Math.min(1, start[i] == 0 ? fromZero : Math.abs(start[i]));
            }
        }
        return new Tolerance(relative, absolute, adaptive);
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
        return Math.abs(perCapita[0] - perCapita[1]) < SAME_RATE * Math.abs(perCapita[0]);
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
