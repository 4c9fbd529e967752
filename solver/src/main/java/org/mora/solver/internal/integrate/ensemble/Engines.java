package org.mora.solver.internal.integrate.ensemble;

import java.util.ArrayList;
import java.util.List;
import org.mora.solver.Ensemble;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.TimeGrid;
import org.mora.solver.internal.integrate.jump.JumpSource;
import org.mora.solver.internal.integrate.map.MapSource;
import org.mora.solver.internal.integrate.paths.EventSchedule;
import org.mora.solver.internal.integrate.paths.InitialCondition;
import org.mora.solver.internal.integrate.paths.PathSource;
import org.mora.solver.internal.integrate.paths.Scheme;
import org.mora.solver.internal.integrate.paths.StepChoice;
import org.mora.solver.internal.integrate.sde.Couplings;
import org.mora.solver.internal.integrate.sde.DiffusionSource;
import org.mora.solver.internal.system.BoundModel;

/** Picks the engine for a model and a method. Everything else in this package works with any. */
public final class Engines {
    private static final double DEFAULT_THETA = 1.0 / 7;
    private static final int MANY_PARTS = 64;

    /** The step is zero for an engine that takes none. */
    record Choice(PathSource source, double step, List<String> warnings) {}

    private Engines() {}

    public static void requireSupported(BoundModel model) {
        InitialCondition.requireSupported(model);
    }

    /** Refuses the options that mean nothing for a map. */
    public static void requireNoScheme(BoundModel map, EnsembleOptions options) {
        String given = options.method != Ensemble.Method.PREDICTOR_CORRECTOR
                ? "method"
                : !Double.isNaN(options.step) ? "time step" : !Double.isNaN(options.theta) ? "theta" : "";
        if (!given.isEmpty()) {
            throw new InvalidInputException(map.name() + " is a map, which is iterated exactly, so it takes no " + given
                    + ". Leave that option out");
        }
    }

    /** Refuses a method that cannot serve this model, whatever its parameters. */
    public static void requireSupported(BoundModel model, EnsembleOptions options) {
        requireSupported(model);
        if (model.isDiscrete()) {
            requireNoScheme(model, options);
        }
        options.weight(DEFAULT_THETA);
        if (options.method == Ensemble.Method.SSA) {
            JumpSource.requireSupported(model);
        }
    }

    /** Paths from the model's own start and history. */
    static Choice forRows(BoundModel model, EnsembleOptions options, TimeGrid grid) {
        if (model.isDiscrete()) {
            requireNoScheme(model, options);
            return new Choice(
                    new MapSource(InitialCondition.declared(model, grid.from()), grid, options.paths, options.seed, 0),
                    0,
                    List.of());
        }
        double theta = options.weight(DEFAULT_THETA);
        InitialCondition origin = InitialCondition.declared(model, grid.from());
        if (options.method == Ensemble.Method.SSA) {
            JumpSource source =
                    new JumpSource(origin, options.size, options.step, grid, options.paths, options.seed, 0);
            return new Choice(source, 0, source.notes());
        }
        StepChoice choice = Double.isNaN(options.step)
                ? StepChoice.automatic(origin, grid.to())
                : StepChoice.given(origin, options.step, grid.to());
        double step = choice.step();
        List<String> warnings = new ArrayList<>(choice.warnings());
        if (options.method == Ensemble.Method.MILSTEIN) {
            Couplings couplings = Couplings.of(origin, grid.to());
            step = Double.isNaN(options.step) ? couplings.fitted(step) : step;
            couplings.requireFit(step);
            if (couplings.parts(step) >= MANY_PARTS) {
                warnings.add("this noise is delayed or does not commute, so Milstein's method cut each step into "
                        + couplings.parts(step)
                        + " parts; for means and spreads the method pc is as good and much faster");
            }
        }
        if (!new EventSchedule(origin, grid.to()).fits(step, grid.to())) {
            warnings.add("some events fall between steps of " + Numbers.show(step)
                    + ", and happen at the end of their step");
        }
        Scheme scheme = new Scheme(options.method, step, theta, options.size);
        return new Choice(
                DiffusionSource.of(origin, scheme, grid.to(), options.paths, options.seed, 0),
                step,
                List.copyOf(warnings));
    }

    /** Paths that have always been at a state, and whose steps are the scheme's. */
    static PathSource fromSteadyState(StationaryPaths wanted, long lastStep, long keptPerPath) {
        InitialCondition origin = InitialCondition.steadyAt(wanted.model(), wanted.state());
        Scheme scheme = wanted.scheme();
        double to = lastStep * scheme.step();
        if (wanted.model().isDiscrete()) {
            return new MapSource(origin, new TimeGrid(0, to, 1), wanted.paths(), wanted.seed(), keptPerPath);
        }
        return scheme.method() == Ensemble.Method.SSA
                ? new JumpSource(
                        origin,
                        scheme.size(),
                        Double.NaN,
                        new TimeGrid(0, to, scheme.step()),
                        wanted.paths(),
                        wanted.seed(),
                        keptPerPath)
                : DiffusionSource.of(origin, scheme, to, wanted.paths(), wanted.seed(), keptPerPath);
    }
}
