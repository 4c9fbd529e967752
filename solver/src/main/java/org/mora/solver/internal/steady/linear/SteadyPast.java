package org.mora.solver.internal.steady.linear;

import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Past;

/** A past that has always been constant. It remembers when each tap was read, which tells the delays. */
final class SteadyPast implements Past {
    final Layout.Tap[] taps;

    /** The variables, and then the value of each tap. */
    final double[] inputs;

    final double[] readAt;
    private final int n;

    SteadyPast(Layout layout) {
        n = layout.dimension();
        taps = layout.taps().toArray(new Layout.Tap[0]);
        inputs = new double[n + taps.length];
        readAt = new double[taps.length];
    }

    /** Leaves the integrals undefined, until they have been worked out. */
    void hold(double[] x) {
        System.arraycopy(x, 0, inputs, 0, n);
        for (int tap = 0; tap < taps.length; tap++) {
            inputs[n + tap] = isIntegral(n + tap) ? Double.NaN : taps[tap].derivative() ? 0 : x[taps[tap].variable()];
        }
    }

    boolean isIntegral(int input) {
        return input >= n && taps[input - n].reach() == Layout.Reach.INTEGRAL;
    }

    /** The variable whose value an input is, or −1 for an integral or a past derivative. */
    int variable(int input) {
        return input < n ? input : isIntegral(input) || taps[input - n].derivative() ? -1 : taps[input - n].variable();
    }

    @Override
    public double read(int tap, double time) {
        readAt[tap] = time;
        return inputs[n + tap];
    }
}
