package org.mora.solver.internal.integrate.sde;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.integrate.paths.InitialCondition;
import org.mora.solver.internal.integrate.paths.PilotRun;
import org.mora.solver.internal.integrate.paths.Steps;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Feature;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Needs;
import org.mora.solver.internal.system.Noise;
import org.mora.solver.internal.system.Past;
import org.mora.solver.internal.system.Quantity;

/**
 * How a model's noise depends on the state, and so what Milstein's method needs.
 *
 * @param taps those that the amplitudes depend on
 * @param commutative whether the double integrals follow from the increments alone
 * @param rate the model's scale of time, as a rate
 */
record NoiseDependence(InitialCondition origin, int[] taps, boolean commutative, double rate) {
    private static final String REFUSAL =
            "Milstein's method does not apply to {model}: {cause}. The methods euler and pc do";

    private static final Needs NEEDS = Needs.refusing(REFUSAL)
            .or(Feature.DELAYED_NOISE, "a reaction takes now and gives later, so its noise acts at two times");

    /** States at which the noise is tried, ever further from the start: up to twenty times either way. */
    private static final int PROBES = 16;

    /** Sums that cancel to this share of their terms are zero, since a Jacobian by differences is little better. */
    private static final double CANCELLED = 1e-7;

    /** A million parts in each step are beyond any run that ends. */
    private static final int MOST_PARTS = 1 << 20;

    /** To fit the delays, the steps in the shortest may double and grow by this many, but never by more than the most. */
    private static final int EXTRA_STEPS = 100;

    private static final int MOST_EXTRA_STEPS = 10_000;

    /** Looks at the Jacobian of the noise at states and times scattered around the start. */
    static NoiseDependence of(InitialCondition origin, double to) {
        BoundModel model = origin.model();
        Layout layout = model.layout();
        List<Noise.Term> terms = layout.noise().terms();
        NEEDS.check(model);
        int n = layout.dimension();
        int width = n + layout.taps().size();
        double[] inputs = new double[width];
        double[] amplitudes = new double[terms.size()];
        double[] slopes = new double[terms.size() * width];
        Past past = (tap, time) -> inputs[n + tap];
        boolean[] read = new boolean[layout.taps().size()];
        boolean commutative = true;
        for (int probe = 0; probe < PROBES; probe++) {
            for (int c = 0; c < width; c++) {
                double start =
                        origin.start()[c < n ? c : layout.taps().get(c - n).variable()];
                inputs[c] = (start == 0 ? 0.1 : start)
                        * StrictMath.exp(0.2 * probe * StrictMath.sin(1.0 + c + 7.0 * probe));
            }
            double time = origin.from() + (to - origin.from()) * Math.sqrt((probe + 0.5) / PROBES);
            model.kernel(Quantity.NOISE).evaluate(time, Arrays.copyOf(inputs, n), past, amplitudes);
            model.kernel(Quantity.NOISE_JACOBIAN).evaluate(time, Arrays.copyOf(inputs, n), past, slopes);
            for (int k = 0; k < slopes.length; k++) {
                if (k % width >= n && Math.abs(slopes[k]) > 0) {
                    read[k % width - n] = true;
                }
            }
            commutative &= commutes(layout, amplitudes, slopes);
        }
        int[] taps = IntStream.range(0, read.length).filter(tap -> read[tap]).toArray();
        double rate = Math.max(
                new PilotRun(origin, origin.from()).rateAtStart(), to > origin.from() ? 1 / (to - origin.from()) : 1);
        for (int tap : taps) {
            refuseIf(
                    layout.taps().get(tap).reach() != Layout.Reach.CONSTANT,
                    model,
                    "its noise reads the past through a delay that varies");
            double lag = model.lags()[layout.taps().get(tap).lag()];
            rate = Math.max(rate, lag > 0 ? 1 / lag : 0);
        }
        return new NoiseDependence(origin, taps, commutative && taps.length == 0, rate);
    }

    /** Whether the change that source r makes in the amplitudes of source s equals the one that s makes in those of r. */
    private static boolean commutes(Layout layout, double[] amplitudes, double[] slopes) {
        List<Noise.Term> terms = layout.noise().terms();
        int width = slopes.length / terms.size();
        Map<List<Integer>, double[]> sums = new HashMap<>();
        for (int p = 0; p < terms.size(); p++) {
            for (int q = 0; q < terms.size(); q++) {
                int s = terms.get(p).source();
                int r = terms.get(q).source();
                double change = slopes[p * width + terms.get(q).variable()] * amplitudes[q];
                if (r != s && Math.abs(change) > 0) {
                    double[] sum = sums.computeIfAbsent(
                            List.of(terms.get(p).variable(), Math.min(r, s), Math.max(r, s)), key -> new double[2]);
                    sum[0] += r < s ? change : -change;
                    sum[1] += Math.abs(change);
                }
            }
        }
        return sums.values().stream().allMatch(sum -> Math.abs(sum[0]) <= CANCELLED * sum[1]);
    }

    /**
     * The parts into which each increment is cut, a power of two. A double integral summed over K parts is off by about
     * step/√K, so order 1 needs K to grow as 1/step. Stationary statistics do not depend on it.
     */
    int parts(double step) {
        double wanted = commutative || origin.steady() ? 1 : Math.min(MOST_PARTS, Math.ceil(1 / (4 * step * rate)));
        return Integer.highestOneBit(2 * (int) Math.max(1, wanted) - 1);
    }

    /** This step, or a shorter one that divides the delays in the noise if there is one. */
    double fitted(double step) {
        double lag = lags().filter(length -> length > 0).min().orElse(step);
        double fewest = Math.ceil(lag / step);
        for (int more = 0; !fits(step) && more < EXTRA_STEPS + fewest && more < MOST_EXTRA_STEPS; more++) {
            if (fits(lag / (fewest + more))) {
                return lag / (fewest + more);
            }
        }
        return step;
    }

    /** Between steps the past of a noisy path is known only to order 1/2. */
    void requireFit(double step) {
        refuseIf(
                !fits(step),
                origin.model(),
                "its noise reads the past at a delay that is no multiple of the step " + Numbers.show(step)
                        + ", and order 1 needs a step that divides "
                        + lags().distinct().mapToObj(Numbers::show).collect(Collectors.joining(" and ")));
    }

    /** By tap of the noise, its delay in steps. */
    long[] lagSteps(double step) {
        return lags().mapToLong(lag -> Math.round(lag / step)).toArray();
    }

    /** The steps that must be remembered. */
    long depth(double step, long steps) {
        return 1
                + Arrays.stream(lagSteps(step))
                        .filter(back -> back <= steps)
                        .max()
                        .orElse(0);
    }

    boolean fits(double step) {
        return lags().allMatch(lag -> Steps.of(lag, step).fraction() == 0);
    }

    private DoubleStream lags() {
        double[] lags = origin.model().lags();
        return Arrays.stream(taps)
                .mapToDouble(tap -> lags[origin.model().layout().taps().get(tap).lag()]);
    }

    private static void refuseIf(boolean unsupported, BoundModel model, String reason) {
        if (unsupported) {
            throw new InvalidInputException(REFUSAL.replace("{cause}", reason).replace("{model}", model.name()));
        }
    }
}
