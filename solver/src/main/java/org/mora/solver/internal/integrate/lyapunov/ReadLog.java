package org.mora.solver.internal.integrate.lyapunov;

import java.util.Arrays;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Past;

/** Passes reads on to a past, and remembers which taps were read, when, and with what result. */
final class ReadLog implements Past {
    private final double[] times;
    private final double[] values;

    private Past source = Past.NONE;

    ReadLog(Layout layout) {
        times = new double[layout.taps().size()];
        values = new double[times.length];
    }

    ReadLog over(Past past) {
        source = past;
        Arrays.fill(times, Double.NaN);
        return this;
    }

    @Override
    public double read(int tap, double time) {
        if (time != times[tap]) {
            times[tap] = time;
            values[tap] = source.read(tap, time);
        }
        return values[tap];
    }

    @Override
    public double side(int index, double value) {
        return source.side(index, value);
    }

    boolean wasRead(int tap) {
        return !Double.isNaN(times[tap]);
    }

    double time(int tap) {
        return times[tap];
    }
}
