package org.mora.cli;

import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mora.solver.Ensemble;
import org.mora.solver.InvalidInputException;
import picocli.CommandLine.Option;

/** How noisy paths are stepped. */
final class SchemeOptions {
    private Ensemble.Method method = Ensemble.Method.PREDICTOR_CORRECTOR;

    @Option(
            names = "--dt",
            paramLabel = "STEP",
            description = "The time step (default: chosen from the model's rates).")
    private @Nullable Double step;

    @Option(
            names = "--theta",
            paramLabel = "WEIGHT",
            description = "The corrector's weight, from 0 to 1 (default: 1/7 in ensemble, 1/2 in verify).")
    private @Nullable Double theta;

    @Option(
            names = "--method",
            paramLabel = "euler|pc|ssa",
            description = "Euler-Maruyama, the predictor-corrector (default), or the exact jump process.")
    void method(String name) {
        method = switch (name.toLowerCase(Locale.ROOT)) {
            case "euler" -> Ensemble.Method.EULER;
            case "pc" -> Ensemble.Method.PREDICTOR_CORRECTOR;
            case "ssa" -> Ensemble.Method.SSA;
            default -> throw new InvalidInputException("there is no method '" + name + "'. Choose euler, pc or ssa");
        };
    }

    Ensemble.Method method() {
        return method;
    }

    Optional<Double> step() {
        return Optional.ofNullable(step);
    }

    Optional<Double> theta() {
        return Optional.ofNullable(theta);
    }
}
