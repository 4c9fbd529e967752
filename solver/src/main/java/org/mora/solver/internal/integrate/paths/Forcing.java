package org.mora.solver.internal.integrate.paths;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Past;
import org.mora.solver.internal.system.Quantity;

/** How fast a model's formulas change with the time itself, while the state stands still. */
final class Forcing {
    /** A pulse is likely to be seen if it lasts a ten-thousandth of the run. */
    private static final int SAMPLES = 1 << 14;

    /** The multiples of these irrational numbers spread evenly, and independently of each other. */
    private static final double GOLDEN = 0.6180339887498949;

    private static final double SILVER = 0.41421356237309515;

    /** Over a gap in which a formula changes by this share of its spread, the change is still about linear. */
    private static final double RESOLVED = 0.3;

    /** A smaller relative spread is the rounding error of the mean. */
    private static final double CONSTANT = 1e-9;

    private final InitialCondition origin;
    private final double span;
    private final double[] state;
    private final Past past;

    private Forcing(InitialCondition origin, double span) {
        this.origin = origin;
        this.span = span;
        // Off the start, where a forced term may vanish.
        state = Arrays.stream(origin.start()).map(x -> x == 0 ? 0.1 : 0.9 * x).toArray();
        List<Layout.Tap> taps = origin.model().layout().taps();
        past = (tap, time) -> state[taps.get(tap).variable()];
    }

    /** About the angular frequency of a wave, or one over the length of a pulse; zero without forcing. */
    static double rate(InitialCondition origin, double span) {
        if (!origin.model().structure().mayReadTime() || origin.steady()) {
            return 0;
        }
        Forcing forcing = new Forcing(origin, span);
        Layout layout = origin.model().layout();
        return Math.max(
                forcing.rate(Quantity.DRIFT, layout.dimension()),
                Math.max(
                        forcing.rate(Quantity.NOISE, layout.noise().terms().size()),
                        forcing.rate(Quantity.LIMITED, layout.limits().size())));
    }

    /** The mean change over a short time, as a share of the mean distance from the mean. */
    private double rate(Quantity quantity, int count) {
        Kernel kernel = origin.model().kernel(quantity);
        double[] means = average(kernel, count, 0, (k, now, later) -> now);
        double[] spreads = average(kernel, count, 0, (k, now, later) -> Math.abs(now - means[k]));
        int[] forced = IntStream.range(0, count)
                .filter(k -> spreads[k] > CONSTANT * Math.abs(means[k]))
                .toArray();
        if (forced.length == 0) {
            return 0;
        }
        for (double gap = span / 1000; ; gap /= 4) {
            double[] changes = average(kernel, count, gap, (k, now, later) -> Math.abs(later - now));
            double share = Arrays.stream(forced)
                    .mapToDouble(k -> changes[k] / spreads[k])
                    .filter(Double::isFinite)
                    .max()
                    .orElse(0);
            if (share <= RESOLVED || gap < span / PilotRun.MOST_STEPS) {
                return share / gap;
            }
        }
    }

    @FunctionalInterface
    private interface Measure {
        double of(int formula, double now, double later);
    }

    /** Times and gaps are irregular, so that no period hides between them. */
    private double[] average(Kernel kernel, int count, double gap, Measure measure) {
        double[] sums = new double[count];
        double[] now = new double[count];
        double[] later = new double[count];
        for (int sample = 1; count > 0 && sample <= SAMPLES; sample++) {
            double time = origin.from() + (span - 1.5 * gap) * fraction(sample * GOLDEN);
            kernel.evaluate(time, state, past, now);
            if (gap > 0) {
                kernel.evaluate(time + gap * (0.5 + fraction(sample * SILVER)), state, past, later);
            }
            for (int k = 0; k < count; k++) {
                sums[k] += measure.of(k, now[k], later[k]) / SAMPLES;
            }
        }
        return sums;
    }

    private static double fraction(double value) {
        return value - Math.floor(value);
    }
}
