package org.mora.cli.internal.commands;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mora.cli.figures.CoherenceFigures;
import org.mora.cli.figures.SimulatedFigures;
import org.mora.cli.internal.Divisible;
import org.mora.cli.internal.PlaneCommand;
import org.mora.cli.internal.options.BandOption;
import org.mora.cli.internal.options.NoiseOptions;
import org.mora.cli.internal.options.SimulateOptions;
import org.mora.cli.output.NoiseTables;
import org.mora.cli.output.SimulatedTables;
import org.mora.cli.output.Terminal;
import org.mora.solver.Model;
import org.mora.solver.Plane;
import org.mora.spectra.CoherenceMap;
import org.mora.verification.SimulatedNoise;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        header = "Map the variance, coherence and amplification of fluctuations over two parameters.",
        description =
                "Columns: the two parameters, variance, peak, coherence, amplification, quality. They are empty where the equilibrium is not stable. With --simulate each also has _sim and _sim_error, which go on beyond a Hopf curve.",
        footer = "  mora coherence holling3 --x tau=0:1 --y a=0:10 --of u --plot map.png")
final class CoherenceCommand extends PlaneCommand implements Divisible {
    @Option(names = "--of", paramLabel = "VARIABLE", description = "The variable to map (default: the first).")
    private @Nullable String of;

    @Mixin
    NoiseOptions noise = new NoiseOptions();

    @Mixin
    BandOption band = new BandOption();

    @Mixin
    SimulateOptions simulate = new SimulateOptions();

    @Override
    protected void sweep(Model model, Plane plane, Terminal terminal) {
        String variable = of == null ? model.variables().get(0) : of;
        double size = noise.size(model, terminal);
        CoherenceMap map = CoherenceMap.of(plane, variable).size(size).band(band.band());
        if (of == null && model.variables().size() > 1) {
            terminal.note("mapping " + variable + "; --of picks another variable");
        }
        Optional<SimulatedNoise> paths = simulate.noise(size, run, terminal);
        if (paths.isPresent()) {
            CoherenceMap.Grid theory = map.grid();
            Set<String> notes = new LinkedHashSet<>(theory.notes());
            List<SimulatedNoise.Cell> cells = new ArrayList<>();
            Plane watched = plane.progress(terminal.progress("simulation"));
            write(
                    SimulatedTables.coherence(
                            theory,
                            rows -> notes.addAll(
                                    paths.get().map(watched, variable, band.band(), rows.andThen(cells::add)))),
                    model,
                    terminal);
            notes.forEach(terminal::note);
            output.plot(() -> SimulatedFigures.map(model, theory, cells, variable, size, band.band()));
            return;
        }
        if (!output.plots()) {
            write(
                    NoiseTables.coherence(
                            axes.x(), axes.y(), cells -> map.stream(cells).forEach(terminal::note)),
                    model,
                    terminal);
            return;
        }
        CoherenceMap.Grid grid = map.grid();
        write(NoiseTables.coherence(grid), model, terminal);
        grid.notes().forEach(terminal::note);
        output.plot(() -> CoherenceFigures.all(model, grid, variable, size, band.band()));
    }
}
