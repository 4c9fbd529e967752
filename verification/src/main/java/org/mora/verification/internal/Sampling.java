package org.mora.verification.internal;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.mora.solver.ComputationException;
import org.mora.solver.Ensemble;
import org.mora.solver.Equilibrium;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.integrate.ensemble.EnsembleOptions;
import org.mora.solver.internal.integrate.leap.LeapEngine;

/** Decides how paths from an equilibrium are run: by which method, and whether its roots or a trial plan them. */
public final class Sampling {
    /** A root whose damping is below this share of its frequency is nearly marginal. */
    private static final double NEARLY_MARGINAL = 0.05;

    /** The diffusion is given up if a population falls to a few individuals in more than this share of the paths. */
    static final double MOST_SCARCE = 0.05;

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
        return byBestMethod(linear, stable, options, chosen -> {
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

    /**
     * Auto takes the diffusion, and starts again with whole counts if they do not stay large. For those, the options keep
     * the method auto, and the {@link Planner} chooses between jumps and leaps.
     */
    static <T extends Result> T byBestMethod(
            Relaxation linear, boolean stable, EnsembleOptions options, Function<EnsembleOptions, T> run) {
        Ensemble.Method method = options.impliedMethod();
        EnsembleOptions diffusion = options.with(changed -> changed.method = Ensemble.Method.PREDICTOR_CORRECTOR);
        if (method != Ensemble.Method.AUTO) {
            return run.apply(options.with(changed -> changed.method = method));
        }
        if (!LeapEngine.serves(linear.model())) {
            return run.apply(diffusion);
        }
        T rough = null;
        if (Arrays.stream(linear.counted()).allMatch(i -> linear.state()[i] * options.size > Fates.FEW)) {
            try {
                rough = run.apply(diffusion);
            } catch (ComputationException failure) {
                if (Thread.currentThread().isInterrupted()) {
                    throw failure;
                }
                // A diffusion can cross a bound at which whole counts stop.
                try {
                    return run.apply(options);
                } catch (InvalidInputException tooLong) {
                    throw failure;
                }
            }
            // Large populations that all collapse are driven there by the drift, as whole counts would be.
            if (rough.fates().scarceShare() <= MOST_SCARCE
                    || (!stable && rough.fates().allDiedOut())) {
                return rough;
            }
        }
        try {
            return run.apply(options);
        } catch (InvalidInputException tooLong) {
            // Its notes say that the counts were small.
            return rough != null ? rough : run.apply(diffusion);
        }
    }
}
