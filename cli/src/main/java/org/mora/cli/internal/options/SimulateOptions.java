package org.mora.cli.internal.options;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mora.cli.output.Terminal;
import org.mora.solver.Equilibrium;
import org.mora.solver.InvalidInputException;
import org.mora.spectra.LinearNoise;
import org.mora.verification.SimulatedNoise;
import org.mora.verification.internal.Sampling;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Whether, and how, the theory of small fluctuations is set beside simulated paths. */
public final class SimulateOptions {
    @Option(
            names = "--simulate",
            description =
                    "Also estimates each value from simulated paths, in further columns. The equilibrium may then be unstable.")
    private boolean wanted;

    @Option(
            names = "--paths",
            paramLabel = "N",
            description = "The paths for --simulate (default: up to 512; 64 in each cell of a map).")
    private @Nullable Integer paths;

    @Mixin
    public SchemeOptions scheme = new SchemeOptions();

    public boolean isWanted() {
        return wanted;
    }

    /** The linear theory; empty, with a note, where the equilibrium is not stable and paths stand in for it. */
    public Optional<LinearNoise> theory(Equilibrium equilibrium, double size, Terminal terminal) {
        boolean left = equilibrium.model().hasNoise() && Sampling.isLeft(equilibrium);
        if (left && wanted) {
            terminal.note(
                    equilibrium.name() + " is not stable, so there is no linear theory and its columns are empty");
            return Optional.empty();
        }
        try {
            return Optional.of(LinearNoise.at(equilibrium).size(size));
        } catch (InvalidInputException refusal) {
            throw left
                    ? new InvalidInputException(
                            refusal.getMessage() + ". --simulate estimates the fluctuations that surround it")
                    : refusal;
        }
    }

    public Optional<SimulatedNoise> noise(double size, RunOptions run, Terminal terminal) {
        if (!wanted) {
            if (paths != null || scheme.isGiven()) {
                throw new InvalidInputException(
                        "--paths, --method, --dt and --theta say how to simulate; add --simulate, or leave them out");
            }
            return Optional.empty();
        }
        SimulatedNoise noise = SimulatedNoise.create()
                .size(size)
                .method(scheme.method())
                .seed(run.seed())
                .threads(run.threads())
                .progress(terminal.progress("simulation"));
        noise = scheme.theta().map(noise::theta).orElse(noise);
        noise = scheme.step().map(noise::step).orElse(noise);
        return Optional.of(paths == null ? noise : noise.paths(paths));
    }
}
