package org.mora.solver.internal.system.lambda;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.mora.solver.internal.numerics.RandomStreams;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Past;
import org.mora.solver.internal.system.Quantity;
import org.mora.solver.internal.system.RateTerms;
import org.mora.solver.internal.system.RateTerms.Coefficient;
import org.mora.solver.internal.system.Structure;

/**
 * The structure of equations that can only be called, judged from their values at seeded random states and pasts around
 * the start. What happens only far from there can be missed.
 */
public final class ProbedStructure extends Structure {
    /** A sign that is wrong in a tenth of the states escapes this many with a chance of one in a thousand. */
    private static final int SIGN_PROBES = 64;
    /** States for the signs lie within this many e-folds of the start's sizes. */
    private static final double WIDE = 4;
    /** Other probes stay this near, where the formulas are most likely to be defined. */
    private static final double NEAR = 0.2;
    /** The share of its size at which a variable counts as zero. Its cube is still a double, and 0/0 does not arise. */
    private static final double NEARLY_ZERO = 1e-100;
    /** The rate per capita, at that share, that tells x log x (230) from √x (1e50) in any units of time. */
    private static final double LARGEST_PER_CAPITA = 1e20;
    /** Irregular, and over many decades, since the unit of time is unknown. */
    private static final double[] TIMES = {0.0137, 0.37, 0.83, 1.7, 6.1, 12.9, 57.3, 211.7, 1234.5, 1.7e5, 3.1e9};
    /** Any age will do for an integrand. */
    private static final double AGE = 0.4;

    public ProbedStructure(BoundModel model) {
        super(model);
    }

    /** A state and an unrelated past, which remembers when it was read and what decided each switch. */
    private final class Probe implements Past {
        final double[] x = Arrays.copyOf(model.start(0), layout.dimension() + 1);
        final double[] taps = new double[layout.taps().size()];
        final double[] times = new double[taps.length];
        final double[] sides = new double[layout.switches().size()];

        /** Takes the signs of the start. */
        Probe(int seed, double spread) {
            SplittableRandom random = RandomStreams.forTrials(seed);
            Arrays.setAll(x, i -> x[i] == 0 || !Double.isFinite(x[i]) ? 1 : x[i]);
            Arrays.setAll(taps, tap -> x[variable(tap)] * Math.exp(random.nextDouble(-spread, spread)));
            Arrays.setAll(x, i -> x[i] * Math.exp(random.nextDouble(-spread, spread)));
            x[layout.dimension()] = AGE;
        }

        /** Gives a random sign to past rates, and to each variable that is not known to be non-negative. */
        Probe(int seed, boolean[] nonNegative) {
            this(seed, WIDE);
            SplittableRandom random = RandomStreams.forTrials(~seed);
            for (int i = 0; i < nonNegative.length; i++) {
                x[i] = Math.copySign(x[i], nonNegative[i] || random.nextBoolean() ? 1 : -1);
            }
            for (int tap = 0; tap < taps.length; tap++) {
                boolean known =
                        nonNegative[variable(tap)] && !layout.taps().get(tap).derivative();
                taps[tap] = Math.copySign(taps[tap], known || random.nextBoolean() ? 1 : -1);
            }
        }

        private int variable(int tap) {
            return Math.max(0, layout.taps().get(tap).variable());
        }

        double[] values(Kernel kernel, double t) {
            double[] out = new double[x.length + layout.noise().terms().size()];
            kernel.evaluate(t, x, this, out);
            return out;
        }

        /** A rate, in which each integral has the sign and the zeros of its integrand. */
        double rate(Kernel drift, int variable, double t) {
            for (int tap = 0; tap < taps.length; tap++) {
                Layout.Tap read = layout.taps().get(tap);
                if (read.reach() == Layout.Reach.INTEGRAL) {
                    taps[tap] = values(model.kernel(Quantity.INTEGRAND, read.lag()), t)[0];
                }
            }
            return values(drift, t)[variable];
        }

        @Override
        public double read(int tap, double time) {
            times[tap] = time;
            return taps[tap];
        }

        @Override
        public double side(int index, double value) {
            sides[index] = value;
            return value;
        }
    }

    @Override
    protected boolean vanishesWith(int variable, boolean[] nonNegative) {
        Kernel drift = model.kernel(Quantity.DRIFT);
        boolean defined = false;
        for (int seed = 0; seed < SIGN_PROBES; seed++) {
            Probe probe = new Probe(seed, nonNegative);
            probe.x[variable] *= NEARLY_ZERO;
            double rate = probe.rate(drift, variable, TIMES[seed % TIMES.length]);
            if (Math.abs(rate) > LARGEST_PER_CAPITA * Math.abs(probe.x[variable])) {
                return false;
            }
            defined |= !Double.isNaN(rate);
        }
        return defined;
    }

    @Override
    protected boolean isDriftNonNegative(int variable, boolean atZero, boolean[] nonNegative) {
        Kernel drift = model.kernel(Quantity.DRIFT);
        for (int seed = 0; seed < SIGN_PROBES; seed++) {
            Probe probe = new Probe(seed, nonNegative);
            double size = probe.x[variable];
            probe.x[variable] *= atZero ? NEARLY_ZERO : 1;
            // A loss as steep as the fourth root of the variable still stops at zero.
            double least = atZero ? -size * Math.pow(NEARLY_ZERO, 0.25) : 0;
            if (probe.rate(drift, variable, TIMES[seed % TIMES.length]) < least) {
                return false;
            }
        }
        return true;
    }

    @Override
    protected boolean isForced(Quantity quantity) {
        Probe probe = new Probe(0, NEAR);
        Kernel kernel = model.kernel(quantity);
        double[] first = probe.values(kernel, 0);
        double[] readAt = probe.times.clone();
        for (double time : TIMES) {
            Arrays.fill(probe.times, Double.NaN);
            if (!Arrays.equals(first, probe.values(kernel, time))) {
                return true;
            }
            for (int tap = 0; tap < readAt.length; tap++) {
                // A delay that is recovered from the time of a reading has lost the last places of both.
                if (Math.abs(probe.times[tap] - time - readAt[tap]) > 4 * Math.ulp(time + Math.abs(readAt[tap]))) {
                    return true;
                }
            }
        }
        return false;
    }

    @Override
    protected Optional<String> stateDependentJump() {
        Probe first = new Probe(0, NEAR);
        Probe second = new Probe(1, NEAR);
        first.values(model.kernel(Quantity.DRIFT), 0);
        second.values(model.kernel(Quantity.DRIFT), 0);
        for (int k = 0; k < first.sides.length; k++) {
            Layout.Switch flip = layout.switches().get(k);
            if (flip.shape() != Layout.Shape.CORNER && first.sides[k] != second.sides[k]) {
                return Optional.of(flip.text());
            }
        }
        return Optional.empty();
    }

    /** Each drift is one term, of which nothing is known. In a map, the variables that are taken off are further ones. */
    @Override
    protected RateTerms rateTerms(double[] typical, RateTerms.AtRest rest) {
        int n = layout.dimension();
        int subtracted = model.isDiscrete() ? n : 0;
        Kernel drift = model.kernel(Quantity.DRIFT);
        List<Map<Integer, Coefficient>> rates = IntStream.range(0, n)
                .mapToObj(i -> i < subtracted
                        ? Map.of(i, Coefficient.ONE, n + i, new Coefficient(-1, 1))
                        : Map.of(i, Coefficient.ONE))
                .toList();
        return new RateTerms(rates, n + subtracted, new BitSet(), (t, x, out) -> {
            rest.evaluate((now, state, past, values) -> drift.evaluate(t, state, past, values), x, out);
            System.arraycopy(x, 0, out, n, subtracted);
        });
    }

    @Override
    protected boolean hasStateDependentIntegral() {
        for (int integral = 0; integral < layout.integrals(); integral++) {
            Probe first = new Probe(0, NEAR);
            Probe second = new Probe(1, NEAR);
            Kernel limits = model.kernel(Quantity.INTEGRAL_LIMITS, integral);
            Kernel integrand = model.kernel(Quantity.INTEGRAND, integral);
            first.values(integrand, 0);
            second.values(integrand, 0);
            if (!Arrays.equals(first.times, second.times)
                    || !Arrays.equals(first.values(limits, 0), second.values(limits, 0))) {
                return true;
            }
        }
        return false;
    }
}
