package org.mora.solver.internal.integrate.sde;

import java.util.List;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.integrate.paths.InitialCondition;
import org.mora.solver.internal.integrate.paths.StepProfile;
import org.mora.solver.internal.numerics.Normals;
import org.mora.solver.internal.system.Noise;

/** Milstein's method: Euler-Maruyama and the {@link MilsteinTerms}, which raise its strong order to 1. */
public record Milstein() implements Scheme {
    /** Each part needs its own normal numbers, so with this many the user is told of a faster method. */
    private static final int MANY_PARTS = 64;

    @Override
    public Runnable stepper(PathBlock block, Normals normals) {
        MilsteinTerms terms = new MilsteinTerms(block, normals);
        NoiseIncrements increments = new NoiseIncrements(block, terms);
        double[][] next = block.newState();
        return () -> {
            increments.apply(block.step(), next);
            terms.add(block.taken(), block.registers, next);
            block.accept(next);
        };
    }

    /** The terms are worked out path by path, which is what makes a step dear. */
    @Override
    public StepProfile profile() {
        return new StepProfile(0, 0.5, 8);
    }

    @Override
    public double admit(InitialCondition origin, double to, double step, boolean given, List<String> warnings) {
        NoiseDependence dependence = NoiseDependence.of(origin, to);
        double fitted = given ? step : dependence.fitted(step);
        dependence.requireFit(fitted);
        if (dependence.parts(fitted) >= MANY_PARTS) {
            warnings.add("this noise is delayed or does not commute, so Milstein's method cut each step into "
                    + dependence.parts(fitted)
                    + " parts; for means and spreads the method pc is as good and much faster");
        }
        return fitted;
    }

    /** The terms have mean zero at any lag, so stationary statistics need no refusal. */
    @Override
    public List<String> stationaryWarnings(InitialCondition origin, double to, double step) {
        return NoiseDependence.of(origin, to).fits(step)
                ? List.of()
                : List.of(
                        "a delay in the noise is no multiple of the step " + Numbers.show(step)
                                + ", so Milstein's added terms round it to whole steps, and the method has only the order of euler");
    }

    @Override
    public double valuesPerPath(DiffusionSource job) {
        NoiseDependence dependence = NoiseDependence.of(job.origin(), job.end());
        Noise noise = job.model().layout().noise();
        return (double) dependence.depth(job.step(), job.steps())
                * (job.model().dimension()
                        + noise.terms().size()
                        + (double) noise.sources() * dependence.parts(job.step()));
    }
}
