package org.mora.cli.internal.options;

import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mora.solver.Ensemble;
import org.mora.solver.InvalidInputException;
import picocli.CommandLine.Option;

/** How noisy paths are stepped. */
public final class SchemeOptions {
    private Ensemble.@Nullable Method method;

    @Option(
            names = "--dt",
            paramLabel = "STEP",
            description = "The time step (default: chosen from the model's rates).")
    private @Nullable Double step;

    @Option(
            names = "--theta",
            paramLabel = "WEIGHT",
            description = "The corrector's weight, from 0 to 1 (default: 1/7 in ensemble, else 1/2).")
    private @Nullable Double theta;

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description = "euler, pc (predictor-corrector, the default), milstein, or ssa (the exact jump process).")
    void method(String name) {
        method = switch (name.toLowerCase(Locale.ROOT)) {
            case "euler" -> Ensemble.Method.EULER;
            case "pc" -> Ensemble.Method.PREDICTOR_CORRECTOR;
            case "milstein" -> Ensemble.Method.MILSTEIN;
            case "ssa" -> Ensemble.Method.SSA;
            default ->
                throw new InvalidInputException("there is no method '" + name + "'. Choose euler, pc, milstein or ssa");
        };
    }

    public Ensemble.Method method() {
        return method == null ? Ensemble.Method.PREDICTOR_CORRECTOR : method;
    }

    public boolean isGiven() {
        return method != null || step != null || theta != null;
    }

    public Optional<Double> step() {
        return Optional.ofNullable(step);
    }

    public Optional<Double> theta() {
        return Optional.ofNullable(theta);
    }
}
