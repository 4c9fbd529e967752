package org.mora.spectra.internal.theory;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.mora.solver.ComputationException;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.steady.linear.Linearisation;
import org.mora.solver.internal.steady.linear.SteadySystem;
import org.mora.solver.internal.steady.roots.Stability;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Feature;
import org.mora.solver.internal.system.Generations;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Needs;
import org.mora.solver.internal.system.Noise;
import org.mora.solver.internal.system.Quantity;
import org.mora.solver.internal.system.TimeDomain;
import org.mora.spectra.internal.theory.DrivenSystem.Entry;

/**
 * A stable equilibrium with the noise that acts there. Making one refuses whatever the linear theory would get wrong.
 *
 * @param amplitudes of each noise term, at size 1
 */
public record NoisyEquilibrium(
        BoundModel model, double[] state, Linearisation linearisation, Stability stability, double[] amplitudes) {

    /** Below this ratio of decay to frequency, rounding blurs the peak by more than the error that is promised. */
    private static final double SHARPEST = 1e-9;

    /** A rate that is negative by less than this share of the largest is a rounded zero. */
    private static final double ROUNDING = 1e-12;

    private static final Needs NEEDS = Needs.refusing(
                    "the linear-noise theory does not cover a model that {cause}; estimate its spectra from simulated paths")
            .or(Feature.FORCING, "depends on the time")
            .or(Feature.FORCED_NOISE, "depends on the time")
            .or(Feature.PAST_RATE)
            .or(Feature.PERIODIC_EVENT, "has events that recur")
            .or(Feature.CONDITIONAL_EVENT, "has events that recur");

    /** What the theory needs of a model, at any equilibrium. */
    public static Needs needs(TimeDomain time) {
        String remedy = time == TimeDomain.DISCRETE
                ? "give it a random variable"
                : "write it with reactions, or add a noise term";
        return Needs.refusing("the model {model} has no noise, so nothing fluctuates; " + remedy, Feature.NO_NOISE)
                .and(NEEDS);
    }

    /** Takes a model that meets the {@link #needs}. */
    public static NoisyEquilibrium of(
            SteadySystem steady, double[] state, Linearisation linearisation, Stability stability) {
        BoundModel model = steady.model();
        requireStable(model, state, stability);
        requireLimits(steady, state);
        if (model.isDiscrete()) {
            Generations.randomMoments(model);
        }
        double[] amplitudes = amplitudes(steady, state);
        linearisation.conserved().weights().values().forEach(total -> requireKept(model, total, amplitudes));
        return new NoisyEquilibrium(model, state, linearisation, stability, amplitudes);
    }

    private static void requireKept(BoundModel model, double[] total, double[] amplitudes) {
        Noise noise = model.layout().noise();
        double[] change = new double[noise.sources()];
        double[] size = new double[noise.sources()];
        for (int i = 0; i < amplitudes.length; i++) {
            Noise.Term term = noise.terms().get(i);
            change[term.source()] += total[term.variable()] * amplitudes[i];
            size[term.source()] += Math.abs(total[term.variable()] * amplitudes[i]);
        }
        if (IntStream.range(0, size.length).anyMatch(source -> Math.abs(change[source]) > ROUNDING * size[source])) {
            throw new InvalidInputException(
                    "the noise changes a total that the rest of " + model.name()
                            + " conserves, so that total wanders without bound and has no spectrum. Let the noise take from one variable what it gives to another");
        }
    }

    public static void requireFeasible(BoundModel model, double[] state) {
        if (!model.layout().isFeasible(state)) {
            throw new InvalidInputException(describe(model, state)
                    + " is not feasible: a population is negative. Choose another equilibrium or other parameters");
        }
    }

    /** The fluctuations in a system of this size, with integrals that aim at this relative error. */
    public Fluctuations fluctuations(double size, double tolerance) {
        DrivenSystem system = drive(linearisation, size);
        DoubleFunction<Linearisation> refiner = linearisation.refiner();
        if (refiner == null || Double.isInfinite(system.resolution())) {
            return new Fluctuations(system, tolerance, null);
        }
        return new DelayDiscretisation(omega -> drive(refiner.apply(omega), size), system.fastest(), tolerance)
                .fluctuations();
    }

    private DrivenSystem drive(Linearisation equation, double size) {
        int n = state.length;
        Map<Double, Integer> delays = new LinkedHashMap<>();
        delays.put(0.0, 0);
        List<Entry> couplings = new ArrayList<>();
        for (int k = 0; k < equation.delays().length; k++) {
            double[] matrix = k == 0 ? equation.conserved().balanced(equation) : equation.matrices()[k];
            for (int i = 0; i < n * n; i++) {
                if (matrix[i] != 0) {
                    couplings.add(new Entry(i / n, i % n, indexOf(equation.delays()[k], delays), matrix[i]));
                }
            }
        }
        Noise noise = model.layout().noise();
        double[] lags = model.lags();
        List<Entry> inputs = new ArrayList<>();
        for (int i = 0; i < amplitudes.length; i++) {
            Noise.Term term = noise.terms().get(i);
            if (amplitudes[i] != 0) {
                int delay = term.lag() == Noise.AT_ONCE ? 0 : indexOf(lags[term.lag()], delays);
                inputs.add(new Entry(
                        term.variable(), term.source(), delay, amplitudes[i] * noise.scale(term.source(), size)));
            }
        }
        return DrivenSystem.of(
                equation,
                stability,
                noise.sources(),
                delays.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
                couplings.toArray(Entry[]::new),
                inputs.toArray(Entry[]::new));
    }

    private static int indexOf(double delay, Map<Double, Integer> known) {
        int next = known.size();
        return known.computeIfAbsent(delay + 0.0, key -> next);
    }

    private static void requireStable(BoundModel model, double[] state, Stability stability) {
        if (stability.unstable() > 0) {
            throw new InvalidInputException(describe(model, state) + " is unstable (" + rightmost(stability)
                    + "), so fluctuations around it grow and have no spectrum. Choose a stable equilibrium or other"
                    + " parameters");
        }
        if (stability.marginal()
                || -stability.growth()
                        <= SHARPEST * DrivenSystem.roundingScale(stability.time(), stability.frequency())) {
            throw new InvalidInputException(describe(model, state) + " is marginal (" + rightmost(stability)
                    + "), so fluctuations around it do not settle. Move away from the stability boundary");
        }
        if (!stability.confirmed()) {
            throw new ComputationException(describe(model, state)
                    + " may be unstable: the count of its characteristic roots could not be confirmed");
        }
    }

    private static void requireLimits(SteadySystem steady, double[] state) {
        List<Noise.Limit> limits = steady.model().layout().limits();
        double[] values = new double[limits.size()];
        steady.evaluate(steady.model().kernel(Quantity.LIMITED), state, values);
        double largestRate = 0;
        for (int i = 0; i < values.length; i++) {
            largestRate = limits.get(i).chance() || !Double.isFinite(values[i])
                    ? largestRate
                    : Math.max(largestRate, values[i]);
        }
        for (int i = 0; i < values.length; i++) {
            Noise.Limit limit = limits.get(i);
            boolean roundedZero = values[i] < 0 && values[i] >= -ROUNDING * (limit.chance() ? 1 : largestRate);
            if (!roundedZero && !limit.allows(values[i])) {
                throw new InvalidInputException(
                        "at " + describe(steady.model(), state) + ", " + limit.complaint(values[i]));
            }
        }
    }

    private static double[] amplitudes(SteadySystem steady, double[] state) {
        BoundModel model = steady.model();
        Noise noise = model.layout().noise();
        Kernel kernel = model.kernel(Quantity.NOISE);
        double[] amplitudes = new double[noise.terms().size()];
        steady.evaluate(kernel, state, amplitudes);

        for (int i = 0; i < amplitudes.length; i++) {
            Noise.Term term = noise.terms().get(i);
            if (Double.isNaN(amplitudes[i]) && noise.demographic().get(term.source())) {
                // The rates have been checked, so this is the square root of a rounded zero.
                amplitudes[i] = 0;
            } else if (!Double.isFinite(amplitudes[i])) {
                throw new InvalidInputException("the amplitude of the noise on "
                        + model.variables().get(term.variable()) + " is " + amplitudes[i] + " at "
                        + describe(model, state) + "; it must be a finite number there");
            }
        }
        return amplitudes;
    }

    private static String describe(BoundModel model, double[] state) {
        return "the equilibrium (" + Numbers.show(model.variables(), state) + ")";
    }

    private static String rightmost(Stability stability) {
        return "its " + stability.time().words().leadingRoot() + " is "
                + Numbers.show(stability.re())
                + (stability.im() == 0 ? "" : " ± " + Numbers.show(Math.abs(stability.im())) + "i");
    }
}
