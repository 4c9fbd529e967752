package org.mora.cli.internal.commands;

import org.jspecify.annotations.Nullable;
import org.mora.cli.figures.VerificationFigures;
import org.mora.cli.internal.Status;
import org.mora.cli.internal.TableCommand;
import org.mora.cli.internal.options.AtOption;
import org.mora.cli.internal.options.NoiseOptions;
import org.mora.cli.internal.options.SchemeOptions;
import org.mora.cli.output.NoiseTables;
import org.mora.cli.output.Terminal;
import org.mora.solver.Equilibrium;
import org.mora.solver.Model;
import org.mora.verification.Verification;
import org.mora.verification.VerificationResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        header = "Test the theory of small fluctuations against simulated paths.",
        description =
                "Columns: quantity,theory,simulated,error,agrees; error is the standard error of the simulated value. The verdict goes to standard error, and the exit status is 3 if the two disagree.",
        footer = "  mora verify holling3 --size 10000 --plot verify.png")
final class VerifyCommand extends TableCommand {
    @Mixin
    NoiseOptions noise = new NoiseOptions();

    @Option(
            names = "--paths",
            paramLabel = "N",
            description = "The number of paths (default: 512, or fewer for a slow model).")
    private @Nullable Integer paths;

    @Mixin
    SchemeOptions scheme = new SchemeOptions();

    @Mixin
    AtOption at = new AtOption();

    @Override
    public int run(Terminal terminal) {
        Model model = input.load();
        double size = noise.size(model, terminal);
        Equilibrium equilibrium = at.pick(model, terminal);
        Verification verification = Verification.of(equilibrium)
                .size(size)
                .method(scheme.method())
                .seed(run.seed())
                .threads(run.threads())
                .progress(terminal.progress(name()));
        verification = scheme.theta().map(verification::theta).orElse(verification);
        verification = scheme.step().map(verification::step).orElse(verification);
        VerificationResult result = (paths == null ? verification : verification.paths(paths)).run();
        write(NoiseTables.verification(result), model, terminal);
        result.notes().forEach(terminal::note);
        terminal.tell(result.verdict());
        output.plot(() -> VerificationFigures.of(model, result));
        return result.agrees() ? Status.DONE : Status.DISAGREEMENT;
    }
}
