package org.mora.solver.internal.steady.linear;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mora.solver.internal.numerics.GaussLegendre;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Past;
import org.mora.solver.internal.system.Quantity;

/**
 * The part of a weighted sum that is under way in constant delays. If the state is held still after some past, the
 * sum's rate of change is what is released from the delays. So its integral tells how much more was under way before
 * than after, whatever form the equations have. Each thread needs its own.
 */
public final class InTransit {
    /** The share of the flows below which nothing is under way. Sampled weights leave far less. */
    private static final double ROUNDING = 1e-11;
    /** A round trip sums three stages at states of other sizes, so it is allowed more. */
    private static final double ROUND_TRIP = 100 * ROUNDING;
    /** The share below which slopes cancel. Those of lambdas have ten digits. */
    private static final double SLOPE_ERROR = 1e-8;

    private final SteadySystem system;
    private final BoundModel model;
    private final double[] weights;
    private final List<Layout.Tap> taps;
    /** The delay of each tap, or zero for one that is not a constant delay of a variable. */
    private final double[] lags;
    /** The different delays, ascending from zero. */
    private final double[] stages;

    private final double[] rates;

    /** What delays do to a sum that is constant at rest. */
    public enum Kind {
        /** The sum itself is conserved. */
        NONE,
        /** It is conserved together with what is under way. */
        HELD,
        /** What is gained or lost depends on the path, or on a delay that is not constant. */
        UNKNOWN
    }

    public InTransit(SteadySystem system, double[] weights) {
        this.system = system;
        this.weights = weights;
        model = system.model();
        taps = model.layout().taps();
        double[] all = model.lags();
        lags = taps.stream()
                .mapToDouble(tap -> isPlain(tap) ? all[tap.lag()] : 0)
                .toArray();
        stages = DoubleStream.concat(DoubleStream.of(0), Arrays.stream(lags).filter(lag -> lag > 0))
                .sorted()
                .distinct()
                .toArray();
        rates = new double[weights.length];
    }

    /** Tests a round trip through three states that are in no way special. */
    public Kind kind(double[] a, double[] b, double[] c) {
        if (readsOtherTaps(a)) {
            return Kind.UNKNOWN;
        }
        double size = 0;
        for (int k = 1; k < stages.length; k++) {
            rate(a, b, stages[k - 1]);
            for (int i = 0; i < rates.length; i++) {
                size += Math.abs(weights[i] * rates[i]) * (stages[k] - stages[k - 1]);
            }
        }
        double first = released(a, b);
        if (Math.abs(first) <= ROUNDING * size) {
            return Kind.NONE;
        }
        return Math.abs(first + released(b, c) + released(c, a)) <= ROUND_TRIP * size ? Kind.HELD : Kind.UNKNOWN;
    }

    /** How much more is under way at rest in one state than in another. */
    public double released(double[] from, double[] to) {
        double sum = 0;
        for (int k = 1; k < stages.length; k++) {
            sum += (stages[k] - stages[k - 1]) * rate(from, to, stages[k - 1]);
        }
        return sum;
    }

    /** How much more is under way after the model's history than at rest in its starting state. */
    public double releasedFromHistory(double[] start) {
        Kernel history = model.kernel(Quantity.HISTORY);
        Kernel drift = model.kernel(Quantity.DRIFT);
        double[] earlier = new double[start.length];
        DoubleFunction<double[]> before = time -> {
            history.evaluate(time, start, Past.NONE, earlier);
            return earlier;
        };
        DoubleUnaryOperator rate = elapsed -> {
            evaluate(drift, before, start, elapsed, rates);
            return weighted(rates, 0, 1);
        };
        double sum = 0;
        for (int k = 1; k < stages.length; k++) {
            sum += GaussLegendre.resolve(rate, stages[k - 1], stages[k], true).value();
        }
        return sum;
    }

    /** Adds the derivative of {@link #released} with respect to the second state, and the sizes of its parts. */
    public void addSlopes(double[] from, double[] to, double[] slopes, double[] sizes) {
        int n = weights.length;
        int width = n + taps.size();
        double[] partials = new double[n * width];
        for (int k = 1; k < stages.length; k++) {
            evaluate(model.kernel(Quantity.JACOBIAN), time -> from, to, stages[k - 1], partials);
            for (int input = 0; input < width; input++) {
                if (input < n || (isPlain(taps.get(input - n)) && lags[input - n] <= stages[k - 1])) {
                    int variable = input < n ? input : taps.get(input - n).variable();
                    slopes[variable] += (stages[k] - stages[k - 1]) * weighted(partials, input, width);
                    sizes[variable] += (stages[k] - stages[k - 1]) * size(partials, input, width);
                }
            }
        }
    }

    private boolean readsOtherTaps(double[] x) {
        if (taps.stream().allMatch(InTransit::isPlain)) {
            return false;
        }
        int n = weights.length;
        int width = n + taps.size();
        double[] partials = new double[n * width];
        evaluate(model.kernel(Quantity.JACOBIAN), time -> x, x, 0, partials);
        return IntStream.range(n, width)
                .anyMatch(input -> !isPlain(taps.get(input - n))
                        && !(Math.abs(weighted(partials, input, width)) <= SLOPE_ERROR * size(partials, input, width)));
    }

    private double rate(double[] from, double[] to, double elapsed) {
        evaluate(model.kernel(Quantity.DRIFT), time -> from, to, elapsed, rates);
        return weighted(rates, 0, 1);
    }

    /** Evaluates a kernel some time after the state, whose past is given by the time, has begun to be held still. */
    private void evaluate(
            Kernel kernel, DoubleFunction<double[]> before, double[] held, double elapsed, double[] values) {
        Kernel mixed = (t, x, atRest, out) -> {
            Past past = (tap, time) -> lags[tap] > elapsed
                    ? before.apply(elapsed - lags[tap])[taps.get(tap).variable()]
                    : atRest.read(tap, time);
            kernel.evaluate(t, x, past, out);
        };
        system.evaluate(mixed, held, values);
    }

    private double weighted(double[] matrix, int column, int width) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * matrix[i * width + column];
        }
        return sum;
    }

    private double size(double[] matrix, int column, int width) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += Math.abs(weights[i] * matrix[i * width + column]);
        }
        return sum;
    }

    private static boolean isPlain(Layout.Tap tap) {
        return tap.reach() == Layout.Reach.CONSTANT && !tap.derivative();
    }
}
