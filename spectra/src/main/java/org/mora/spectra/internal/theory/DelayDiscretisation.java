package org.mora.spectra.internal.theory;

import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.mora.solver.ComputationException;
import org.mora.solver.internal.Numbers;

/**
 * Chooses how finely a distributed delay is split into point delays. Each split holds up to some frequency R, and what
 * it gets wrong above that changes a covariance by about (fastest rate / R)³. For one thread.
 */
final class DelayDiscretisation {
    /** Anything finer costs far more point delays than its digits are worth. */
    private static final double BEST = 1e-7;

    /** The factor on (fastest rate / R)³ for a kernel that is as steep as that rate. */
    private static final double ERROR_CONSTANT = 0.03;

    /** The error of a split is a seventh of its difference from one that is half as fine; this leaves a margin. */
    private static final double AGREEMENT = 4 * FrequencyIntegral.WORST;

    /** In multiples of the fastest rate. Below it a split could have resonances that the model has not. */
    private static final double LEAST_REACH = 4;

    private final DoubleFunction<DrivenSystem> splits;
    private final double tolerance;
    private final DrivenSystem working;
    private final Fluctuations coarser;
    private @Nullable DrivenSystem finest;
    private @Nullable Fluctuations farthest;

    /** Takes a function that gives the system with a split that holds up to a frequency, or with the finest there is. */
    DelayDiscretisation(DoubleFunction<DrivenSystem> splits, double fastest, double tolerance) {
        this.splits = splits;
        this.tolerance = Math.max(BEST, tolerance);
        DrivenSystem half = splits.apply(fastest * Math.cbrt(ERROR_CONSTANT / this.tolerance) / 2);
        working = splits.apply(2 * half.resolution());
        if (working.resolution() < LEAST_REACH * fastest) {
            throw outOfReach(working);
        }
        if (working.resolution() < 1.9 * half.resolution()) {
            half = splits.apply(working.resolution() / 2);
        }
        coarser = new Fluctuations(half, this.tolerance, null);
    }

    static ComputationException outOfReach(DrivenSystem system) {
        return new ComputationException("the distributed delay can be resolved only up to ω = "
                + Numbers.show(system.resolution(), 3) + ", which is not enough here. Shorten its range, or write an"
                + " exponential or gamma kernel as a chain of equations");
    }

    Fluctuations fluctuations() {
        return new Fluctuations(working, tolerance, this);
    }

    void confirm(int variable, double variance) {
        if (!(Math.abs(coarser.of(variable).variance() - variance) <= AGREEMENT * variance)) {
            throw outOfReach(working);
        }
    }

    /** For the spectrum at a frequency that the working split does not reach. */
    Fluctuations reaching(double omega) {
        if (finest == null || farthest == null) {
            finest = splits.apply(Double.MAX_VALUE);
            farthest = new Fluctuations(finest, tolerance, null);
        }
        if (omega > finest.resolution()) {
            throw outOfReach(finest);
        }
        return farthest;
    }
}
