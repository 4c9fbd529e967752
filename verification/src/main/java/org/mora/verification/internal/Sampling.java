package org.mora.verification.internal;

import java.util.function.BiFunction;
import java.util.function.Function;
import org.mora.solver.ComputationException;
import org.mora.solver.Equilibrium;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.integrate.ensemble.EnsembleOptions;

/** Decides how paths from an equilibrium are run: by which method, and whether its roots or a trial plan them. */
public final class Sampling {
    /** A root whose damping is below this share of its frequency is nearly marginal. */
    private static final double NEARLY_MARGINAL = 0.05;

    /** Anything that is estimated from paths. */
    public interface Result {
        Fates fates();
    }

    private Sampling() {}

    /** Whether paths can start at an equilibrium, but nothing draws them back to it. */
    public static boolean isLeft(Equilibrium equilibrium) {
        return equilibrium.feasible()
                && equilibrium.differentiable()
                && !equilibrium.rightmost(1).stable();
    }

    /** The share is the part of the usual budget of work that may be spent. */
    public static <T extends Result> T around(
            Relaxation linear,
            boolean stable,
            EnsembleOptions options,
            double share,
            BiFunction<Relaxation, EnsembleOptions, T> sampler) {
        return byBestMethod(linear, options, chosen -> {
            if (!stable) {
                return sampler.apply(Settling.measure(linear, chosen, share), chosen);
            }
            try {
                return sampler.apply(linear, chosen);
            } catch (InvalidInputException refusal) {
                if (linear.decay() > NEARLY_MARGINAL * linear.roots().get(0).norm()) {
                    throw refusal;
                }
                // Beside a Hopf point, nonlinear terms may damp the paths long before the root would.
                try {
                    return sampler.apply(Settling.measure(linear, chosen, share), chosen);
                } catch (InvalidInputException | ComputationException noBetter) {
                    throw Thread.currentThread().isInterrupted() ? noBetter : refusal;
                }
            }
        });
    }

    static <T extends Result> T byBestMethod(
            Relaxation linear, EnsembleOptions options, Function<EnsembleOptions, T> run) {
        return run.apply(options);
    }
}
