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
            description = "The time step (default: chosen to keep its bias small). Alone, it implies pc.")
    private @Nullable Double step;

    @Option(
            names = "--theta",
            paramLabel = "WEIGHT",
            description = "The corrector's weight, from 0 to 1 (default: 1/7 in ensemble, else 1/2). It implies pc.")
    private @Nullable Double theta;

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description =
                    "auto (the default), ssa (the exact jump process), leap (whole-count leaps), or for the diffusion pc (predictor-corrector), euler, milstein, implicit.")
    void method(String name) {
        method = switch (name.toLowerCase(Locale.ROOT)) {
            case "euler" -> Ensemble.Method.EULER;
            case "pc" -> Ensemble.Method.PREDICTOR_CORRECTOR;
            case "milstein" -> Ensemble.Method.MILSTEIN;
            case "ssa" -> Ensemble.Method.SSA;
            case "auto" -> Ensemble.Method.AUTO;
            case "leap" -> Ensemble.Method.LEAP;
            case "implicit" -> Ensemble.Method.IMPLICIT;
            default ->
                throw new InvalidInputException(
                        "there is no method '" + name + "'. Choose euler, pc, milstein, ssa, leap, implicit or auto");
        };
    }

    /** A step or theta alone stands for the predictor-corrector. */
    public Ensemble.Method method() {
        return method != null ? method : isGiven() ? Ensemble.Method.PREDICTOR_CORRECTOR : Ensemble.Method.AUTO;
    }

    public boolean hasMethod() {
        return method != null;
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
