package org.mora.cli.internal.commands;

import java.util.Optional;
import org.mora.cli.figures.NoiseFigures;
import org.mora.cli.figures.SimulatedFigures;
import org.mora.cli.internal.Status;
import org.mora.cli.internal.TableCommand;
import org.mora.cli.internal.options.AtOption;
import org.mora.cli.internal.options.BandOption;
import org.mora.cli.internal.options.NoiseOptions;
import org.mora.cli.internal.options.SimulateOptions;
import org.mora.cli.output.NoiseTables;
import org.mora.cli.output.SimulatedTables;
import org.mora.cli.output.Table;
import org.mora.cli.output.Terminal;
import org.mora.solver.Equilibrium;
import org.mora.solver.Model;
import org.mora.solver.internal.Require;
import org.mora.spectra.LinearNoise;
import org.mora.verification.SimulatedNoise;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        header = "Give the variances, peaks, amplification and correlations of small fluctuations.",
        description =
                "Columns: quantity,value. Quantities: mean_u, var_u, cv2_u, peak_u, coherence_u (the share of the variance in a band around the peak), corr_u_v, corr_u_v_lag1... (u now, v later), amplification_u (power at the peak over power at zero), quality_u (peak frequency over full width at half height) and fano_u (variance over mean, in individuals). --simulate adds the columns simulated,error.",
        footer = "  mora moments holling3 --size 1000 --band 0.1 --lags 3")
final class MomentsCommand extends TableCommand {
    private static final int MOST_LAGS = 10_000;

    @Mixin
    NoiseOptions noise = new NoiseOptions();

    @Mixin
    BandOption band = new BandOption();

    @Option(
            names = "--lags",
            paramLabel = "N",
            description = "Also the correlations at 1, 2, ... N time units (default: 0).")
    private int lags;

    @Mixin
    AtOption at = new AtOption();

    @Mixin
    SimulateOptions simulate = new SimulateOptions();

    @Override
    public int run(Terminal terminal) {
        Require.between("the number of lags", lags, 0, MOST_LAGS);
        Model model = input.load();
        double size = noise.sizeWithCounts(model, terminal);
        Equilibrium equilibrium = at.pick(model, terminal);
        Optional<LinearNoise> theory = simulate.theory(equilibrium, size, terminal);
        Optional<SimulatedNoise.Moments> simulated =
                simulate.noise(size, run, terminal).map(paths -> paths.moments(equilibrium, band.band(), lags));
        Table table = NoiseTables.moments(model.variables(), theory.orElse(null), band.band(), lags);
        write(
                simulated
                        .map(moments -> SimulatedTables.moments(table, model.variables(), lags, moments))
                        .orElse(table),
                model,
                terminal);
        simulated.ifPresent(moments -> moments.notes().forEach(terminal::note));
        theory.ifPresent(linear -> linear.warnings().forEach(terminal::note));
        output.plot(() -> theory.isEmpty()
                ? SimulatedFigures.moments(equilibrium, size, band.band(), lags, simulated.orElseThrow())
                : simulated.isPresent()
                        ? SimulatedFigures.moments(theory.get(), lags, simulated.get())
                        : NoiseFigures.moments(theory.get(), band.band(), lags));
        return Status.DONE;
    }
}
