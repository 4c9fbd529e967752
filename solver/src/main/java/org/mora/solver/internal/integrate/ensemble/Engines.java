package org.mora.solver.internal.integrate.ensemble;

import java.util.List;
import org.mora.solver.Ensemble;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.TimeGrid;
import org.mora.solver.internal.integrate.jump.JumpEngine;
import org.mora.solver.internal.integrate.leap.LeapEngine;
import org.mora.solver.internal.integrate.map.MapEngine;
import org.mora.solver.internal.integrate.paths.Engine;
import org.mora.solver.internal.integrate.paths.InitialCondition;
import org.mora.solver.internal.integrate.paths.PathRequest;
import org.mora.solver.internal.integrate.paths.StepProfile;
import org.mora.solver.internal.integrate.sde.DiffusionEngine;
import org.mora.solver.internal.integrate.sde.EulerMaruyama;
import org.mora.solver.internal.integrate.sde.ImplicitTrapezoid;
import org.mora.solver.internal.integrate.sde.Milstein;
import org.mora.solver.internal.integrate.sde.PredictorCorrector;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Condition;
import org.mora.solver.internal.system.Feature;
import org.mora.solver.internal.system.Needs;

/** The one place where an engine and its scheme are chosen. Everything else works with any. */
public final class Engines {
    /** As in Blyuss, Kyrychko and Kyrychko (2021). */
    private static final double DEFAULT_THETA = 1.0 / 7;

    /** What no engine can do. */
    private static final Needs NEEDS = Needs.refusing(
                    "noisy paths cannot be computed for {model}: it {cause}. They need a model whose delays depend on time alone")
            .or(Feature.PAST_RATE, "reads a past derivative, which a noisy path does not have")
            .or(Feature.DISTRIBUTED_DELAY)
            .or(Feature.STATE_DEPENDENT_DELAY);

    private static final Needs OUTPUT_NEEDS = Needs.refusing(
            "the outputs of {model} cannot be computed along noisy paths: one of them {cause}",
            Feature.PAST_RATE,
            Feature.DISTRIBUTED_DELAY,
            Feature.STATE_DEPENDENT_DELAY);

    private Engines() {}

    /** Every method has its line here. Until it is replaced by a choice, auto stands for the predictor-corrector. */
    static Engine of(Ensemble.Method method, double theta) {
        return switch (method) {
            case EULER -> new DiffusionEngine(new EulerMaruyama());
            case PREDICTOR_CORRECTOR, AUTO -> new DiffusionEngine(PredictorCorrector.of(theta));
            case MILSTEIN -> new DiffusionEngine(new Milstein());
            case SSA -> new JumpEngine();
            case LEAP -> new LeapEngine();
            case IMPLICIT -> new DiffusionEngine(new ImplicitTrapezoid());
        };
    }

    /** Refuses options that mean nothing for the engine, and a model that it cannot serve, whatever its parameters. */
    public static Engine choose(BoundModel model, EnsembleOptions options, double defaultTheta) {
        requireSupported(model);
        if (model.isDiscrete()) {
            requireNoScheme(model, options);
            return new MapEngine();
        }
        Engine engine = of(options.method, Double.isNaN(options.theta) ? defaultTheta : options.theta);
        if (options.theta > 0 && engine.profile().map(StepProfile::theta).orElse(0.0) != options.theta) {
            throw new InvalidInputException("theta is the weight of the corrector, which this method does not have;"
                    + " leave it out or choose the predictor-corrector");
        }
        engine.needs().check(model);
        return engine;
    }

    public static void requireSupported(BoundModel model) {
        String noise = model.isDiscrete()
                ? "a random variable such as 'random R ~ lognormal(2, 0.1)'"
                : "reactions or a noise term such as 'noise W' and '+ sigma * W'";
        Needs.refusing(
                        "{model} {cause}, so all its paths are the same. Simulate it instead, or give it " + noise,
                        Feature.NO_NOISE)
                .and(NEEDS)
                .check(model);
    }

    public static void requireSupported(BoundModel model, EnsembleOptions options) {
        choose(model, options, DEFAULT_THETA);
    }

    /** Notes on options that paths from an equilibrium ignore. No rate changes between their jumps. */
    public static List<String> unusedAtEquilibrium(EnsembleOptions options) {
        return options.method == Ensemble.Method.SSA && !Double.isNaN(options.step)
                ? List.of(JumpEngine.STEP_UNUSED)
                : List.of();
    }

    /** Paths from the model's own start and history. */
    static Engine.Prepared forRows(BoundModel model, EnsembleOptions options, TimeGrid grid) {
        PathRequest request = request(model, options, grid);
        return choose(request.origin().model(), options, DEFAULT_THETA).prepare(request, grid, options.step);
    }

    static PathRequest request(BoundModel model, EnsembleOptions options, TimeGrid grid) {
        Condition passage = options.passage == null ? null : model.equations().condition(options.passage);
        BoundModel observed = observed(model, options);
        PathRequest.Watched watched = new PathRequest.Watched(
                options.extinction, passage, options.outputs && !model.outputs().isEmpty());
        return new PathRequest(
                InitialCondition.declared(observed, grid.from()),
                options.size,
                options.paths,
                options.seed,
                0,
                watched,
                new double[0]);
    }

    /** The model with the past that its outputs read, if those are wanted. */
    public static BoundModel observed(BoundModel model, EnsembleOptions options) {
        if (!options.outputs) {
            return model;
        }
        BoundModel observed = new BoundModel(model.equations().observed(), model.settings()).checked();
        OUTPUT_NEEDS.check(observed);
        return observed;
    }

    /** Milstein's terms have mean zero and cannot be coupled, so Euler's method shows the bias in its place. */
    static Engine forTrials(BoundModel model, EnsembleOptions options, double fastest) {
        return options.method == Ensemble.Method.MILSTEIN
                ? of(Ensemble.Method.EULER, 0)
                : choose(model, options, DEFAULT_THETA).fitted(model, fastest);
    }

    /** The implicit method with one Newton iteration, against which its trials show whether the drift bends. */
    static Engine linearised(double fastest) {
        return new DiffusionEngine(new ImplicitTrapezoid(fastest, 1));
    }

    private static void requireNoScheme(BoundModel map, EnsembleOptions options) {
        String given = options.method != Ensemble.Method.AUTO && options.method != Ensemble.Method.PREDICTOR_CORRECTOR
                ? "method"
                : !Double.isNaN(options.step) ? "time step" : !Double.isNaN(options.theta) ? "theta" : "";
        if (!given.isEmpty()) {
            throw new InvalidInputException(map.name() + " is a map, which is iterated exactly, so it takes no " + given
                    + ". Leave that option out");
        }
    }
}
