package org.mora.solver.internal.integrate.paths;

import java.util.List;
import java.util.stream.DoubleStream;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.numerics.PowerIteration;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Noise;
import org.mora.solver.internal.system.Past;
import org.mora.solver.internal.system.Quantity;

/** Follows the noise-free path roughly, by Euler's method, to learn how fast the model can change along it. */
public final class PilotRun {
    /** Keeps the pilot to a fraction of a second. */
    static final int MOST_STEPS = 1_000_000;

    /** The rates are measured at about this many times, since a Jacobian costs far more than a step. */
    private static final int PROBES = 100;

    /** The states kept over the longest delay. A longer past is thinned. */
    private static final int REMEMBERED = 4096;

    /** The step is rounded to 1, 2 or 5, so a spectral radius to some percent will do. */
    private static final int POWER_ITERATIONS = 24;

    private final InitialCondition origin;
    private final Layout layout;
    private final int n;

    private final Kernel jacobian;
    private final Prehistory prehistory;
    private final double[] partials;
    private final PowerIteration power;

    private final double to;
    private final double imposedRate;
    private final Kernel noise;
    private final Kernel limited;
    private final double[] limits;
    private final int[] reactionRates;
    private final EventSchedule events;

    /**
     * What the path showed.
     *
     * @param fastest the largest rate that was met, in the drift, the noise or the forcing
     * @param unavoidable the largest that an implicit method must resolve too
     * @param reactions how many happened, at size 1
     * @param busiest the most reactions in a time unit, at size 1
     */
    public record Rates(double fastest, double unavoidable, boolean finite, double reactions, double busiest) {}

    private record NoiseFreePath(double[] state, Past past) implements TrackedPath {
        @Override
        public double read(int tap, double time) {
            return past.read(tap, time);
        }

        @Override
        public void jumpTo(double[] after) {
            System.arraycopy(after, 0, state, 0, state.length);
        }
    }

    public PilotRun(InitialCondition origin, double to) {
        this.to = to;
        noise = origin.model().kernel(Quantity.NOISE);
        limited = origin.model().kernel(Quantity.LIMITED);
        events = new EventSchedule(origin, to);
        imposedRate =
                to > origin.from() ? Math.max(Forcing.rate(origin, to - origin.from()), events.frequency() / 4) : 0;
        this.origin = origin;
        layout = origin.model().layout();
        n = layout.dimension();
        limits = new double[layout.limits().size()];
        reactionRates =
                layout.noise().jumps().stream().mapToInt(Noise.Jump::rate).toArray();

        jacobian = origin.model().kernel(Quantity.JACOBIAN);
        prehistory = new Prehistory(origin);
        partials = new double[n * (n + layout.taps().size())];
        power = new PowerIteration(DoubleStream.generate(() -> 1).limit(n).toArray(), POWER_ITERATIONS);
    }

    /** The fastest rate of the drift there. */
    public double rateAtStart() {
        return rate(origin.from(), origin.start(), prehistory::read);
    }

    /** The reactions in a time unit at the start, at size 1. */
    public double reactionsAtStart() {
        return totalRate(origin.from(), origin.start(), prehistory::read);
    }

    Rates follow(double step, int mostSteps) {
        double from = origin.from();
        int steps = (int) Math.min(mostSteps, Math.ceil((to - from) / step));
        double longest = layout.arguments().isEmpty() ? origin.model().longestLag() : to - from;
        int reach = (int) Math.min(steps, Math.ceil(longest / step));
        int thinning = reach / REMEMBERED + 1;
        double[][] kept = new double[reach / thinning + 3][n];
        double[] x = origin.start().clone();
        Kernel drift = origin.model().kernel(Quantity.DRIFT);
        double[] slope = new double[n];
        double[] now = {0};
        Past past = (tap, time) -> {
            if (!(time >= from)) {
                return prehistory.read(tap, time);
            }
            boolean recent = now[0] - time < thinning * step;
            return (recent ? x : kept[(int) ((time - from) / (thinning * step)) % kept.length])
                    [layout.taps().get(tap).variable()];
        };
        TrackedPath path = new NoiseFreePath(x, past);
        ConditionTracker conditions = ConditionTracker.of(new PathRequest(origin, 1, 1, 0, 0), 0, 1, (k, state) -> -1);
        if (conditions != null) {
            conditions.start(0, path, from);
        }
        double fastest = imposedRate;
        double unavoidable = imposedRate;
        double reactions = 0;
        double busiest = 0;

        double event = events.first();
        int spacing = steps / PROBES + 1;
        for (int k = 0; k < steps; k++) {
            now[0] = from + k * step;
            boolean fired = event <= now[0];
            for (; event <= now[0]; event = events.after(event)) {
                events.fire(event, x, past);
            }
            if (conditions != null) {
                conditions.afterJump(0, path, now[0]);
            }
            if (k % thinning == 0) {
                System.arraycopy(x, 0, kept[k / thinning % kept.length], 0, n);
            }
            // Powers of two catch a fast start.
            if (k % spacing == 0 || Integer.bitCount(k) == 1 || fired) {
                double ofNoise = noiseRate(now[0], x, past);
                fastest = Math.max(fastest, Math.max(rate(now[0], x, past), ofNoise));
                unavoidable = Math.max(unavoidable, Math.max(ofNoise, delayedCoupling()));
            }
            double total = totalRate(now[0], x, past);
            reactions += step * total;
            busiest = Math.max(busiest, total);
            drift.evaluate(now[0], x, past, slope);
            for (int i = 0; i < n; i++) {
                x[i] = Math.max(x[i] + step * slope[i], layout.populations()[i] ? 0 : Double.NEGATIVE_INFINITY);
            }
            if (!Numbers.allFinite(x)) {
                return new Rates(fastest, unavoidable, false, reactions, busiest);
            }
        }
        // A pilot that was cut short stands for the whole run.
        return new Rates(
                fastest,
                unavoidable,
                true,
                reactions * Math.max(1, (to - from) / (Math.max(1, steps) * step)),
                busiest);
    }

    /**
     * From the last Jacobian. Where one fast variable reads the past of another, their own rates shape its variance, and
     * longer steps would agree with each other on a wrong one.
     */
    private double delayedCoupling() {
        int columns = partials.length / n;
        double[] lags = origin.model().lags();
        double largest = 0;
        for (int column = n; column < columns; column++) {
            Layout.Tap tap = layout.taps().get(column - n);
            double ofRead = Math.abs(partials[tap.variable() * (columns + 1)]);
            for (int row = 0; row < n && (tap.reach() != Layout.Reach.CONSTANT || lags[tap.lag()] > 0); row++) {
                double slower = Math.min(ofRead, Math.abs(partials[row * (columns + 1)]));
                largest = partials[row * columns + column] != 0 && slower > largest ? slower : largest;
            }
        }
        return largest;
    }

    private double totalRate(double time, double[] x, Past past) {
        limited.evaluate(time, x, past, limits);
        double total = 0;
        for (int rate : reactionRates) {
            total += limits[rate] > 0 ? limits[rate] : 0;
        }
        return total;
    }

    /** The rate at which multiplicative noise spreads a variable: σ² for σx. A secant keeps it finite for σ√x at zero. */
    private double noiseRate(double time, double[] x, Past past) {
        if (!layout.noise().demographic().contains(false)) {
            return 0;
        }
        List<Noise.Term> terms = layout.noise().terms();
        double[] here = new double[terms.size()];
        double[] there = new double[terms.size()];
        noise.evaluate(time, x, past, here);
        double fastest = 0;
        for (int i = 0; i < n; i++) {
            int variable = i;
            double scale = Math.max(Math.abs(x[i]), Math.abs(origin.start()[i]));
            double shift = scale == 0 ? 0.5 : scale / 2;
            double[] moved = x.clone();
            moved[i] += shift;
            Past shifted =
                    (tap, at) -> past.read(tap, at) + (layout.taps().get(tap).variable() == variable ? shift : 0);
            noise.evaluate(time, moved, shifted, there);
            double sum = 0;
            for (int k = 0; k < here.length; k++) {
                double slope = (there[k] - here[k]) / shift;
                boolean counts = terms.get(k).variable() == i
                        && !layout.noise().demographic().get(terms.get(k).source());
                sum += counts && Double.isFinite(slope) ? slope * slope : 0;
            }
            fastest = Math.max(fastest, sum);
        }
        return fastest;
    }

    /**
     * The spectral radius of the Jacobians' summed absolute values, or zero where they are undefined. It bounds the
     * characteristic roots that do not decay, whatever the variables' units.
     */
    private double rate(double time, double[] x, Past past) {
        jacobian.evaluate(time, x, past, partials);
        int columns = partials.length / n;
        double[] matrix = new double[n * n];
        for (int column = 0; column < columns; column++) {
            int variable = column < n ? column : layout.taps().get(column - n).variable();
            for (int row = 0; row < n; row++) {
                double partial = Math.abs(partials[row * columns + column]);
                matrix[row * n + variable] += Double.isFinite(partial) ? partial : 0;
            }
        }
        return power.spectralRadius(matrix);
    }
}
