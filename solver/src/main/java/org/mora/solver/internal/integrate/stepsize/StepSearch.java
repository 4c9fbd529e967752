package org.mora.solver.internal.integrate.stepsize;

import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;

/**
 * Shortens a step until its {@link StepBias} is within a tolerance.
 *
 * <p>Coupled paths can drift apart, as in chaos or at small counts, and then hide a bias. There the step is also kept
 * short beside the model's rates.
 *
 * @param safe a step that does if the paths differ only by errors that die away
 * @param safest one that does even if errors add up over the whole run
 * @param shortest the least that is worth its cost
 * @param fitting turns a length into a step that is no longer, and suits the events and the end
 */
public record StepSearch(double tolerance, double safe, double safest, double shortest, DoubleUnaryOperator fitting) {
    /** Of the tolerance. The rest is left for the error of the estimate. */
    private static final double AIM = 0.8;

    /** A bias is at most the distance between coupled paths, and as a rule far less. */
    private static final double HARMLESS_DIVERGENCE = 2;

    /** An estimate from a step that is far too long says little about a much shorter one. */
    private static final double LARGEST_CUT = 10;

    /** A failure that survives so many of those cuts is the model's. */
    private static final int CUTS_FOR_FAILURE = 2;

    /**
     * A step, and the last measurement.
     *
     * @param reached whether the step is within the tolerance
     */
    public record Result(double step, boolean reached, StepBias bias) {}

    /** Ends early at a measurement that rules the method out. */
    public Result choose(double longest, DoubleFunction<StepBias> measure, Predicate<StepBias> rulesOut) {
        double first = fitting.applyAsDouble(longest);
        double step = first;
        for (int cuts = 0; ; ) {
            StepBias bias = measure.apply(step);
            if (rulesOut.test(bias)) {
                return new Result(step, false, bias);
            }
            if (bias.isUnstable() && (cuts++ == CUTS_FOR_FAILURE || step <= shortest)) {
                return new Result(first, false, bias);
            }
            double excess = bias.worst().bias() / (AIM * tolerance);
            double bound = bias.isUnstable() ? 0 : bound(bias, step);
            if (excess <= 1 && step <= bound) {
                return new Result(step, true, bias);
            }
            double wanted = Math.min(bound, step / Math.sqrt(excess));
            double next = fitting.applyAsDouble(Math.max(shortest, Math.max(step / LARGEST_CUT, wanted)));
            if (next >= step) {
                return new Result(step, excess * AIM <= 1 && !bias.isUnstable(), bias);
            }
            // Every method is at least of first order, and then the next step needs no trial.
            if (excess * next / step <= 1 && next <= bound && bias.divergence() <= HARMLESS_DIVERGENCE * tolerance) {
                return new Result(next, true, bias);
            }
            step = next;
        }
    }

    /** The longest step that what the measurement cannot show allows. */
    private double bound(StepBias bias, double step) {
        // An event fires half a step late on average.
        double bound = tolerance / 2 / bias.firingRate();
        if (bias.doubt() <= tolerance) {
            return bound;
        }
        double coupled = step * Math.sqrt(HARMLESS_DIVERGENCE * tolerance / bias.divergence());
        return Math.min(Math.min(bound, safe), Math.max(safest, coupled));
    }
}
