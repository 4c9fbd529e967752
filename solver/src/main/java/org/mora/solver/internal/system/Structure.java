package org.mora.solver.internal.system;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.numerics.Vectors;

/**
 * What the form of a model's equations implies, at the model's parameters: the one answer for every analysis. Models
 * from files are read from their expression graph; lambdas can only be probed. It is cheap to make, works each answer
 * out when it is first asked for, and belongs to one thread.
 */
public abstract class Structure {
    /** A share of a variable's size that is nearer to zero than any threshold of a model. */
    private static final double JUST_OFF_ZERO = 1e-12;

    protected final BoundModel model;
    protected final Layout layout;
    private boolean @Nullable [] nonNegative;

    protected Structure(BoundModel model) {
        this.model = model;
        layout = model.layout();
    }

    /** Whether the drift of a variable is at most proportional to it near zero, whatever the others and the past. */
    protected abstract boolean vanishesWith(int variable, boolean[] nonNegative);

    /**
     * Whether the drift of a variable is never negative while those that are marked, and their pasts, are not.
     *
     * @param atZero whether the variable itself is held at zero
     */
    protected abstract boolean isDriftNonNegative(int variable, boolean atZero, boolean[] nonNegative);

    /** Whether a quantity reads the time, other than as "t minus a constant delay". */
    protected abstract boolean isForced(Quantity quantity);

    /** The text of a jump in the drift that the state moves. */
    protected abstract Optional<String> stateDependentJump();

    protected abstract boolean hasStateDependentIntegral();

    protected abstract RateTerms rateTerms(double[] typical, RateTerms.AtRest rest);

    public final TimeDomain time() {
        return TimeDomain.of(model);
    }

    /** Lambdas may read the time, or have corners and jumps, where no probe has looked; their derivatives are inexact. */
    public final boolean isOpaque() {
        return layout.has(Layout.Trait.OPAQUE);
    }

    /** For an integrator that must not step over a pulse: false only if the equations certainly ignore the time. */
    public final boolean mayReadTime() {
        return isOpaque() || layout.has(Layout.Trait.TIME_DEPENDENT);
    }

    /** Whether the variable is declared a population, or changed by reactions. This alone decides feasibility. */
    public final boolean isPopulation(int variable) {
        return layout.populations()[variable];
    }

    /**
     * Whether the variable keeps its sign because its rate vanishes with it, whatever the past, so that its logarithm
     * can serve as a coordinate. Noise and events are left out.
     */
    public final boolean keepsSign(int variable) {
        return vanishesWith(variable, provedNonNegative()) && (!model.isDiscrete() || provedNonNegative()[variable]);
    }

    /**
     * Whether the variable cannot cross zero downwards: it is a population, or it starts at zero or above and its drift
     * keeps it there. Histories are taken to have the signs of the starts. Noise and events are left out.
     */
    public final boolean staysNonNegative(int variable) {
        return provedNonNegative()[variable];
    }

    /**
     * Whether the drift has no value once the variable and its past are just below zero, as under a logarithm, a root or
     * a power that is no whole number. The others have the sizes and signs of their starts.
     */
    public final boolean isUndefinedBelowZero(int variable) {
        return isDefinedAt(variable, JUST_OFF_ZERO) && !isDefinedAt(variable, -JUST_OFF_ZERO);
    }

    private boolean isDefinedAt(int variable, double share) {
        int n = layout.dimension();
        double[] x = Arrays.copyOf(model.start(0), n + 1);
        double[] generic = Vectors.generic(n + 1, 0);
        Arrays.setAll(x, i -> (x[i] == 0 ? 1 : x[i]) * generic[i]);
        x[variable] = share * Math.abs(x[variable]);
        Past past = (index, time) -> {
            Layout.Tap tap = layout.taps().get(index);
            return tap.derivative() ? 0 : x[tap.reach() == Layout.Reach.INTEGRAL ? n : tap.variable()];
        };
        double[] values = new double[n];
        model.kernel(Quantity.DRIFT).evaluate(0, x, past, values);
        for (int k = 0; k < layout.integrals() && Numbers.allFinite(values); k++) {
            model.kernel(Quantity.INTEGRAND, k).evaluate(0, x, past, values);
        }
        return Numbers.allFinite(values);
    }

    /** The same by its drift alone: a population that loses a number set by the past can still turn negative. */
    public final boolean isKeptNonNegative(int variable) {
        return staysNonNegative(variable) && isDriftNonNegative(variable, !model.isDiscrete(), provedNonNegative());
    }

    /** The largest set of variables that keep each other from crossing zero, found by striking out those that may. */
    private boolean[] provedNonNegative() {
        if (nonNegative == null) {
            double[] start = model.start(0);
            int n = start.length;
            boolean[] kept = new boolean[n];
            for (int i = 0; i < n; i++) {
                kept[i] = isPopulation(i) || start[i] >= 0;
            }
            boolean changed = true;
            // Sweeps alternate in direction, so that a chain is struck out in two of them whichever way it runs.
            for (boolean forwards = true; changed; forwards = !forwards) {
                changed = false;
                for (int k = 0; k < n; k++) {
                    int i = forwards ? k : n - 1 - k;
                    if (kept[i] && !isPopulation(i) && !isDriftNonNegative(i, !model.isDiscrete(), kept)) {
                        kept[i] = false;
                        changed = true;
                    }
                }
            }
            nonNegative = kept;
        }
        return nonNegative;
    }

    /**
     * The weighted sums of variables whose rate is zero in every positive state that has always been constant. Part of
     * such a total may be under way in a delay. The weights are those at these parameters, and are worked out anew.
     *
     * @param typical a positive size for each variable
     * @return each total's weights, by its last variable; that has the weight 1 in this total and 0 in the others
     */
    public final SortedMap<Integer, double[]> totals(double[] typical, RateTerms.AtRest rest) {
        // Far from the typical sizes, an integral may fail to converge.
        return new TotalSearch(rateTerms(typical, rest), typical).totals(!layout.has(Layout.Reach.INTEGRAL));
    }

    public final boolean has(Feature feature) {
        return find(feature).isPresent();
    }

    /** The first event, formula or variable that has the feature, as it is written; "" if it belongs to the whole model. */
    public final Optional<String> find(Feature feature) {
        Noise noise = layout.noise();
        return switch (feature) {
            case DISCRETE_TIME -> when(model.isDiscrete());
            case FORCING -> when(layout.has(Layout.Trait.TIME_DEPENDENT) || isForced(Quantity.DRIFT));
            case FORCED_NOISE -> when(isForced(Quantity.NOISE));
            case EVENT -> event(Layout.Trigger.values());
            case PERIODIC_EVENT -> event(Layout.Trigger.EVERY);
            case CONDITIONAL_EVENT -> event(Layout.Trigger.RISING, Layout.Trigger.CROSSING);
            case CORNER -> switchOf(true);
            case JUMP -> switchOf(false);
            case STATE_DEPENDENT_JUMP -> stateDependentJump();
            case VARYING_DELAY -> argument(false);
            case STATE_DEPENDENT_DELAY -> argument(true);
            case DISTRIBUTED_DELAY -> when(layout.has(Layout.Reach.INTEGRAL));
            case STATE_DEPENDENT_INTEGRAL -> when(hasStateDependentIntegral());
            case PAST_RATE, VARYING_PAST_RATE, STATE_DEPENDENT_PAST_RATE -> pastRate(feature);
            case NO_NOISE -> when(!model.hasNoise());
            case NO_REACTIONS -> when(noise.jumps().isEmpty());
            case EXTERNAL_NOISE -> when(noise.demographic().contains(false));
            case DELAYED_NOISE -> when(noise.terms().stream().anyMatch(term -> term.lag() != Noise.AT_ONCE));
            case NON_POPULATION -> nonPopulation();
        };
    }

    private static Optional<String> when(boolean present) {
        return present ? Optional.of("") : Optional.empty();
    }

    private Optional<String> event(Layout.Trigger... triggers) {
        for (Layout.Event event : layout.events()) {
            if (List.of(triggers).contains(event.trigger())) {
                return Optional.of(event.text());
            }
        }
        return Optional.empty();
    }

    private Optional<String> switchOf(boolean corner) {
        return layout.switches().stream()
                .filter(one -> (one.shape() == Layout.Shape.CORNER) == corner)
                .map(Layout.Switch::text)
                .findFirst();
    }

    private Optional<String> argument(boolean stateDependent) {
        for (Layout.Argument argument : layout.arguments()) {
            if (argument.stateDependent() || !stateDependent) {
                return Optional.of(argument.text());
            }
        }
        return Optional.empty();
    }

    private Optional<String> pastRate(Feature kind) {
        for (Layout.Tap tap : layout.taps()) {
            if (tap.derivative()
                    && (kind == Feature.PAST_RATE
                            || (kind == Feature.VARYING_PAST_RATE && tap.reach() != Layout.Reach.CONSTANT)
                            || layout.isStateDependent(tap))) {
                return Optional.of(layout.variables().get(tap.variable()));
            }
        }
        return Optional.empty();
    }

    private Optional<String> nonPopulation() {
        for (int i = 0; i < layout.dimension(); i++) {
            if (!isPopulation(i)) {
                return Optional.of(layout.variables().get(i));
            }
        }
        return Optional.empty();
    }
}
