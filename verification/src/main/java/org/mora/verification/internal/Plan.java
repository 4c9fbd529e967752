package org.mora.verification.internal;

import java.util.List;
import org.mora.solver.Ensemble;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.integrate.ensemble.Engines;
import org.mora.solver.internal.integrate.ensemble.EnsembleOptions;
import org.mora.solver.internal.integrate.ensemble.StationaryPaths;
import org.mora.solver.internal.integrate.paths.Engine;
import org.mora.solver.internal.integrate.paths.PathRequest;
import org.mora.solver.internal.integrate.paths.StepProfile;
import org.mora.verification.VerificationResult;

/**
 * How much to simulate, as the {@link Planner} chose it.
 *
 * @param stride the steps between samples
 * @param length the samples taken from each path, which make one segment
 * @param bias the step's estimated bias, in standard errors
 * @param shortened whether the work was cut to stay within bounds
 */
record Plan(
        double size,
        int paths,
        Ensemble.Method method,
        Engine engine,
        double step,
        long burnInSteps,
        int stride,
        int length,
        double bias,
        boolean shortened)
        implements VerificationResult.Settings {
    private static final double FALSE_ALARM_RATE = 0.001;

    /** The paths of this plan. The extra values are those that the caller keeps for each path, beside its samples. */
    StationaryPaths paths(Relaxation relaxation, long seed, int[] channels, long extraValues) {
        PathRequest request =
                new PathRequest(relaxation.origin(), size, paths, seed, (long) channels.length * length + extraValues);
        return new StationaryPaths(engine, request, step, burnInSteps, stride, length, channels);
    }

    /** Auto reaches a planner only once the diffusion has been given up. */
    static boolean countsIndividuals(Ensemble.Method method) {
        return method == Ensemble.Method.SSA || method == Ensemble.Method.LEAP || method == Ensemble.Method.AUTO;
    }

    /** Whether a step that would take a population below zero is cut off there. */
    boolean clips() {
        return !countsIndividuals(method);
    }

    /** Whether the step's bias can exceed the sampling error. */
    boolean isBiased() {
        return bias > 1;
    }

    /** Notes on the options that this plan's method ignores. */
    List<String> unused(EnsembleOptions options) {
        return Engines.unusedAtEquilibrium(options.with(changed -> changed.method = method));
    }

    @Override
    public String description() {
        String scheme = method == Ensemble.Method.PREDICTOR_CORRECTOR
                        && engine.profile().isPresent()
                ? "by the predictor-corrector "
                : "";
        return paths + " paths of length " + Numbers.show(duration(), 3) + " " + scheme + engine.manner(step);
    }

    @Override
    public double theta() {
        return engine.profile().map(StepProfile::theta).orElse(0.0);
    }

    int bins() {
        return length / 2 + 1;
    }

    double omega(double bin) {
        return 2 * Math.PI * bin / duration();
    }

    @Override
    public double burnIn() {
        return burnInSteps * step;
    }

    @Override
    public double duration() {
        return length * interval();
    }

    @Override
    public double interval() {
        return stride * step;
    }

    @Override
    public double falseAlarmRate() {
        return FALSE_ALARM_RATE;
    }
}
