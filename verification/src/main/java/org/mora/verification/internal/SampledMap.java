package org.mora.verification.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.mora.solver.Chart;
import org.mora.solver.ComputationException;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Progress;
import org.mora.solver.Range;
import org.mora.solver.internal.Notes;
import org.mora.solver.internal.Require;
import org.mora.solver.internal.bifurcation.chart.CellAnalysis;
import org.mora.solver.internal.bifurcation.chart.CellFunction;
import org.mora.solver.internal.bifurcation.chart.CellTally;
import org.mora.solver.internal.bifurcation.chart.PlaneSweep;
import org.mora.solver.internal.integrate.ensemble.Engines;
import org.mora.solver.internal.integrate.ensemble.EnsembleOptions;
import org.mora.solver.internal.integrate.ensemble.EnsembleRun;
import org.mora.solver.internal.numerics.RandomStreams;
import org.mora.solver.internal.steady.equilibria.ParameterBox;
import org.mora.solver.internal.work.Algorithm;
import org.mora.solver.internal.work.Codec;
import org.mora.solver.internal.work.Codecs;
import org.mora.spectra.Band;
import org.mora.verification.Estimate;
import org.mora.verification.SimulatedNoise;

/** The moments of one variable in each stable cell of a plane, estimated from paths that are seeded by the cell's index. */
public record SampledMap(EnsembleOptions options, String variable, Band band) implements CellFunction<SampledMap.Cell> {
    private static final Algorithm ALGORITHM =
            Algorithm.of("the simulated map", "an event at a fixed time disturbed the paths");

    /** In each cell, unless the options say. */
    private static final int PATHS = 64;
    /** A cell may take this part of the time that a single point may. */
    private static final double SHARE_OF_BUDGET = 0.05;

    /** The remark says why a stable cell is empty or in doubt. */
    public record Cell(
            double x,
            double y,
            Optional<Estimate> variance,
            Optional<Estimate> peak,
            Optional<Estimate> coherence,
            String remark)
            implements SimulatedNoise.Cell {
        private static final Codec<Optional<Estimate>> ESTIMATE = HalfSamples.CODEC.optional();

        static final Codec<Cell> CODEC = Codec.of(
                (cell, out) -> {
                    out.writeDouble(cell.x);
                    out.writeDouble(cell.y);
                    for (Optional<Estimate> estimate : List.of(cell.variance, cell.peak, cell.coherence)) {
                        ESTIMATE.write(estimate, out);
                    }
                    Codecs.TEXT.write(cell.remark, out);
                },
                in -> new Cell(
                        in.readDouble(),
                        in.readDouble(),
                        ESTIMATE.read(in),
                        ESTIMATE.read(in),
                        ESTIMATE.read(in),
                        Codecs.TEXT.read(in)));

        static Cell empty(Chart.Cell at, String remark) {
            return new Cell(at.x(), at.y(), Optional.empty(), Optional.empty(), Optional.empty(), remark);
        }
    }

    public static List<String> sweep(
            PlaneSweep plane,
            EnsembleOptions options,
            String variable,
            Band band,
            Consumer<? super SimulatedNoise.Cell> cells) {
        ParameterBox box = plane.box();
        Require.known("variable", variable, box.model().variables());
        Engines.requireSupported(box.model(), options);
        // By whether the cell has values.
        Map<Boolean, CellTally<Cell>> remarked = new TreeMap<>();
        Notes notes = plane.sweep(new SampledMap(options, variable, band), cell -> {
            if (!cell.remark().isEmpty()) {
                CellTally.add(remarked, cell.variance().isPresent(), cell);
            }
            cells.accept(cell);
        });
        return notes.and(Engines.unusedAtEquilibrium(options))
                .and(remarked.values().stream()
                        .map(tally -> "the simulation "
                                + (tally.first().variance().isPresent() ? "is in doubt" : "gave no value")
                                + " in " + tally.count() + " of the stable cells. At "
                                + box.show(tally.first().x(), tally.first().y()) + ": "
                                + tally.first().remark())
                        .toList());
    }

    @Override
    public Codec<Cell> codec() {
        return Cell.CODEC;
    }

    @Override
    public List<Algorithm> algorithms() {
        return List.of(EnsembleRun.ALGORITHM, ALGORITHM);
    }

    /** One cell takes seconds. */
    @Override
    public int largestTile() {
        return 1;
    }

    @Override
    public Cell apply(ParameterBox box, CellAnalysis site) {
        Chart.Cell at = site.cell();
        CellAnalysis.Linearised equilibrium = site.equilibrium();
        if (equilibrium == null || !equilibrium.stability().isStable()) {
            return Cell.empty(at, "");
        }
        EnsembleOptions own = options.copy();
        own.paths = options.paths == 0 ? PATHS : options.paths;
        own.seed = RandomStreams.seedOfCell(
                options.seed, index(box.x(), at.x()) * box.y().count() + index(box.y(), at.y()));
        own.threads = 1;
        own.progress = Progress.NONE;
        try {
            Relaxation relaxation =
                    Relaxation.of(box.modelAt(at.x(), at.y()), equilibrium.state(), equilibrium::rightmost);
            SampledMoments moments = new SampledMoments(relaxation, own, List.of(variable), band, 0, SHARE_OF_BUDGET);
            return new Cell(
                    at.x(),
                    at.y(),
                    Optional.of(moments.variance(variable)),
                    moments.peak(variable),
                    moments.coherence(variable),
                    String.join("; ", moments.doubts()));
        } catch (InvalidInputException | ComputationException e) {
            if (Thread.currentThread().isInterrupted()) {
                throw e;
            }
            return Cell.empty(at, String.valueOf(e.getMessage()));
        }
    }

    private static long index(Range range, double value) {
        return range.to() == range.from()
                ? 0
                : Math.round((value - range.from()) / (range.to() - range.from()) * (range.count() - 1));
    }
}
