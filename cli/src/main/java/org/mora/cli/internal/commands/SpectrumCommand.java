package org.mora.cli.internal.commands;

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
import org.mora.solver.Equilibrium;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Model;
import org.mora.solver.Range;
import org.mora.solver.Roots;
import org.mora.solver.internal.Require;
import org.mora.solver.internal.bifurcation.Framing;
import org.mora.solver.internal.system.TimeDomain;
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

    /** The default frequencies are made at most this many times finer, to show a sharp peak. */
    private static final int MOST_REFINEMENT = 50;

    @Option(
            names = "--omega",
            paramLabel = "LO:HI[:N]",
            description =
                    "N angular frequencies, with both ends; N is 501 by default (default: from 0 to well beyond the peaks).")
    private @Nullable RangeOption omega;

    @Mixin
    NoiseOptions noise = new NoiseOptions();

    @Mixin
    AtOption at = new AtOption();

    @Mixin
    SimulateOptions simulate = new SimulateOptions();

    @Override
    public int run(Terminal terminal) {
        Optional<Range> given = Optional.ofNullable(omega).map(range -> range.as("omega", DEFAULT_POINTS));
        boolean kept = output.plots() || simulate.isWanted();
        given.ifPresent(range -> Require.between(
                "the number of frequencies" + (kept ? " for --plot or --simulate" : ""),
                range.count(),
                1,
                kept ? MOST_KEPT_POINTS : MOST_POINTS));
        Model model = input.load();
        double size = noise.size(model, terminal);
        Equilibrium equilibrium = at.pick(model, terminal);
        Optional<LinearNoise> theory = simulate.theory(equilibrium, size, terminal);
        Range frequencies = given.orElseGet(() -> frequencies(equilibrium, theory));
        Optional<SimulatedNoise.Spectra> simulated =
                simulate.noise(size, run, terminal).map(paths -> paths.spectra(equilibrium, frequencies));
        Table table = NoiseTables.spectrum(model.variables(), theory.orElse(null), frequencies);
        write(
                simulated
                        .map(spectra -> SimulatedTables.spectrum(table, model.variables(), spectra))
                        .orElse(table),
                model,
                terminal);
        simulated.ifPresent(spectra -> spectra.notes().forEach(terminal::note));
        try {
            theory.ifPresent(linear -> linear.warnings().forEach(terminal::note));
        } catch (ComputationException e) {
            // The spectrum needs no integral, so it stands even if the variance cannot be found.
            terminal.note("whether the noise is small enough for the theory is not known: " + e.getMessage());
        }
        output.plot(() -> {
            double[] points = IntStream.range(0, frequencies.count())
                    .mapToDouble(frequencies::value)
                    .toArray();
            return simulated.isPresent()
                    ? SimulatedFigures.spectra(equilibrium, size, theory.orElse(null), points, simulated.get())
                    : NoiseFigures.spectra(theory.orElseThrow(), points);
        });
        return Status.DONE;
    }

    /** As in the report. The theory alone gets three points within the decay rate, which no peak is narrower than. */
    private Range frequencies(Equilibrium equilibrium, Optional<LinearNoise> theory) {
        Model model = equilibrium.model();
        Roots roots = equilibrium.rightmost(1);
        Roots.Root root = roots.list().get(0);
        if (roots.marginal() && root.im() == 0 && !model.isDiscrete()) {
            throw new InvalidInputException(
                    "a root of zero suggests no frequencies; choose them with --omega, as in --omega 0:2");
        }
        double peak = model.variables().stream()
                .mapToDouble(name ->
                        theory.map(linear -> linear.peak(name).orElse(0)).orElse(0.0))
                .max()
                .orElse(0);
        Range usual = Framing.frequencies(model, root, peak);
        double decay = -TimeDomain.of(model).growth(root.re(), root.im());
        double wanted = simulate.isWanted() ? 1 : 3 * usual.value(1) / decay;
        int finer = (int) Math.max(1, Math.min(MOST_REFINEMENT, Math.ceil(wanted)));
        return new Range(usual.name(), usual.from(), usual.to(), finer * (usual.count() - 1) + 1);
    }
}
