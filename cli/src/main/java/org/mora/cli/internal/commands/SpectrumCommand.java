package org.mora.cli.internal.commands;

import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mora.cli.figures.NoiseFigures;
import org.mora.cli.figures.SimulatedFigures;
import org.mora.cli.internal.Status;
import org.mora.cli.internal.TableCommand;
import org.mora.cli.internal.options.AtOption;
import org.mora.cli.internal.options.NoiseOptions;
import org.mora.cli.internal.options.RangeOption;
import org.mora.cli.internal.options.SimulateOptions;
import org.mora.cli.output.NoiseTables;
import org.mora.cli.output.SimulatedTables;
import org.mora.cli.output.Table;
import org.mora.cli.output.Terminal;
import org.mora.solver.ComputationException;
import org.mora.solver.Model;
import org.mora.solver.Range;
import org.mora.solver.internal.Require;
import org.mora.spectra.LinearNoise;
import org.mora.verification.SimulatedNoise;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        header = "Give the spectra of small fluctuations around an equilibrium.",
        description =
                "Columns: omega, P_u for each variable, and coherence_u_v,phase_u_v for each pair. Frequencies are angular and spectra two-sided: the variance is the integral of P over the whole line, divided by 2 pi. With --simulate each also has _sim, and the 95%% confidence limits _sim_low and _sim_high.",
        footer = "  mora spectrum holling3 --omega 0:2:400 --size 1000 --plot spectrum.png")
final class SpectrumCommand extends TableCommand {
    private static final int DEFAULT_POINTS = 501;
    private static final int MOST_POINTS = 10_000_000;
    private static final int MOST_KEPT_POINTS = 100_000;

    @Option(
            names = "--omega",
            required = true,
            paramLabel = "LO:HI[:N]",
            description = "N angular frequencies, with both ends (default: 501).")
    private @Nullable RangeOption omega;

    @Mixin
    NoiseOptions noise = new NoiseOptions();

    @Mixin
    AtOption at = new AtOption();

    @Mixin
    SimulateOptions simulate = new SimulateOptions();

    @Override
    public int run(Terminal terminal) {
        Range frequencies = Objects.requireNonNull(omega).as("omega", DEFAULT_POINTS);
        boolean kept = output.plots() || simulate.isWanted();
        Require.between(
                "the number of frequencies" + (kept ? " for --plot or --simulate" : ""),
                frequencies.count(),
                1,
                kept ? MOST_KEPT_POINTS : MOST_POINTS);
        Model model = input.load();
        double size = noise.size(model, terminal);
        LinearNoise theory = LinearNoise.at(at.pick(model, terminal)).size(size);
        Optional<SimulatedNoise.Spectra> simulated =
                simulate.noise(size, run, terminal).map(paths -> paths.spectra(theory.equilibrium(), frequencies));
        Table table = NoiseTables.spectrum(theory, frequencies);
        write(
                simulated
                        .map(spectra -> SimulatedTables.spectrum(table, model.variables(), spectra))
                        .orElse(table),
                model,
                terminal);
        simulated.ifPresent(spectra -> spectra.notes().forEach(terminal::note));
        try {
            theory.warnings().forEach(terminal::note);
        } catch (ComputationException e) {
            // The spectrum needs no integral, so it stands even if the variance cannot be found.
            terminal.note("whether the noise is small enough for the theory is not known: " + e.getMessage());
        }
        output.plot(() -> {
            double[] points = IntStream.range(0, frequencies.count())
                    .mapToDouble(frequencies::value)
                    .toArray();
            return simulated.isPresent()
                    ? SimulatedFigures.spectra(theory, points, simulated.get())
                    : NoiseFigures.spectra(theory, points);
        });
        return Status.DONE;
    }
}
