package org.mora.cli.internal.options;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.mora.solver.Model;
import org.mora.solver.Simulation;
import picocli.CommandLine.Option;

/** How the deterministic equations are solved. */
public final class IntegrationOptions {
    @Option(
            names = "--from",
            paramLabel = "TIME",
            description = "The start, where the history ends (default: the model's, else 0).")
    private @Nullable Double from;

    @Option(names = "--rtol", paramLabel = "TOL", description = "The relative error allowed in a step (default: 1e-9).")
    private @Nullable Double relativeTolerance;

    @Option(
            names = "--atol",
            paramLabel = "TOL",
            description = "The error allowed in a step near zero (default: follows --rtol).")
    private @Nullable Double absoluteTolerance;

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description = "auto (default), dp5, dp8, radau for stiff models, or rk4 with --dt.")
    private String method = "auto";

    @Option(names = "--dt", paramLabel = "STEP", description = "A fixed step, with no error control.")
    private @Nullable Double step;

    @Option(
            names = "--max-step",
            paramLabel = "STEP",
            description = "The longest step, so that a brief pulse is not missed.")
    private @Nullable Double longestStep;

    public double from(ModelOptions input) {
        return input.time("from", from).orElse(0.0);
    }

    public Simulation simulation(Model model, ModelOptions input) {
        Simulation simulation = Simulation.of(model)
                .from(from(input))
                .method(Values.constant("method", method.toLowerCase(Locale.ROOT), Simulation.Method.values()));
        if (relativeTolerance != null) {
            simulation = simulation.relativeTolerance(relativeTolerance);
        }
        if (absoluteTolerance != null) {
            simulation = simulation.absoluteTolerance(absoluteTolerance);
        }
        if (longestStep != null) {
            simulation = simulation.maximumStep(longestStep);
        }
        return step == null ? simulation : simulation.fixedStep(step);
    }
}
