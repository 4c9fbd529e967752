package org.mora.cli.internal.commands;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mora.cli.figures.VerificationFigures;
import org.mora.cli.internal.Status;
import org.mora.cli.internal.TableCommand;
import org.mora.cli.internal.options.AtOption;
import org.mora.cli.internal.options.NoiseOptions;
import org.mora.cli.internal.options.SchemeOptions;
import org.mora.cli.internal.options.Values;
import org.mora.cli.output.NoiseTables;
import org.mora.cli.output.Terminal;
import org.mora.solver.Equilibrium;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Model;
import org.mora.solver.internal.Numbers;
import org.mora.verification.Verification;
import org.mora.verification.VerificationResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        header = "Test the theory of small fluctuations against simulated paths.",
        description =
                "Columns: quantity,theory,simulated,error,agrees,difference. error is the standard error of the simulated value, agrees says whether it is within sampling error, and difference is simulated/theory - 1. The amplification and the verdict go to standard error, and the exit status is 3 if the two disagree.",
        footer = "  mora verify holling3 --sizes 100,1000,10000 --tolerance 5%% --plot verify.png")
final class VerifyCommand extends TableCommand {
    @Mixin
    NoiseOptions noise = new NoiseOptions();

    @Option(
            names = "--sizes",
            split = ",",
            paramLabel = "N",
            description =
                    "Repeats the test at each size, with the column size. The plot shows the differences against it.")
    private double[] sizes = {};

    @Option(
            names = "--tolerance",
            paramLabel = "SHARE",
            description =
                    "Asks only whether every variance and peak frequency is this close to the theory, as 5%% or 0.05.")
    private @Nullable String tolerance;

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
        if (sizes.length > 0 && noise.isGiven()) {
            throw new InvalidInputException("--size and --sizes both set the size; give only one of them");
        }
        Optional<Double> share = Optional.ofNullable(tolerance).map(VerifyCommand::share);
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
        verification = share.map(verification::tolerance).orElse(verification);
        verification = paths == null ? verification : verification.paths(paths);
        List<VerificationResult> results =
                sizes.length == 0 ? List.of(verification.run()) : verification.runAtSizes(sizes);
        VerificationResult first = results.get(0);
        write(
                sizes.length == 0 ? NoiseTables.verification(first) : NoiseTables.verificationBySize(results),
                model,
                terminal);
        for (VerificationResult result : results) {
            if (sizes.length > 0) {
                terminal.tell("At size " + Numbers.show(result.settings().size()) + ":");
            }
            terminal.tell(result.verdict());
            terminal.note("simulated " + result.settings().description());
            result.notes().forEach(terminal::note);
        }
        output.plot(() -> results.size() == 1
                ? VerificationFigures.of(model, first)
                : VerificationFigures.bySize(model, results));
        return results.stream().allMatch(VerificationResult::agrees) ? Status.DONE : Status.DISAGREEMENT;
    }

    private static double share(String text) {
        try {
            return Values.share(text);
        } catch (InvalidInputException e) {
            throw new InvalidInputException("--tolerance: '" + text + "' is not a share. Write one such as 5% or 0.05");
        }
    }
}
