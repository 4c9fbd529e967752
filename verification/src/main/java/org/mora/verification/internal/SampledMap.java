package org.mora.verification.internal;

import java.util.ArrayList;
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
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.Require;
import org.mora.solver.internal.bifurcation.chart.CellAnalysis;
import org.mora.solver.internal.bifurcation.chart.PlaneSweep;
import org.mora.solver.internal.integrate.ensemble.Engines;
import org.mora.solver.internal.integrate.ensemble.EnsembleOptions;
import org.mora.solver.internal.numerics.RandomStreams;
import org.mora.solver.internal.steady.equilibria.ParameterBox;
import org.mora.solver.internal.work.Codec;
import org.mora.solver.internal.work.Codecs;
import org.mora.spectra.Band;
import org.mora.verification.Estimate;
import org.mora.verification.SimulatedNoise;

/** The simulated moments of one variable over a plane. */
public final class SampledMap {
    private static final int PATHS = 64;
    /** A cell may take this part of the time that a single point may. */
    private static final double SHARE_OF_BUDGET = 0.05;

    /** The remark says why a stable cell is empty or in doubt. */
    private record Cell(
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

    private SampledMap() {}

    public static List<String> sweep(
            PlaneSweep plane,
            EnsembleOptions options,
            String variable,
            Band band,
            Consumer<? super SimulatedNoise.Cell> cells) {
        ParameterBox box = plane.box();
        Require.known("variable", variable, box.model().variables());
        Engines.requireSupported(box.model(), options);
        // By whether the cell has values: the first with a remark, and how many have one.
        Map<Boolean, Cell> firsts = new TreeMap<>();
        Map<Boolean, Integer> counts = new TreeMap<>();
        List<String> notes =
                new ArrayList<>(plane.sweep(site -> cell(box, site, options, variable, band), Cell.CODEC, 1, cell -> {
                    if (!cell.remark().isEmpty()) {
                        firsts.putIfAbsent(cell.variance().isPresent(), cell);
                        counts.merge(cell.variance().isPresent(), 1, Integer::sum);
                    }
                    cells.accept(cell);
                }));
        firsts.forEach((valued, cell) -> notes.add("the simulation " + (valued ? "is in doubt" : "gave no value")
                + " in " + counts.get(valued) + " of the stable cells. At "
                + Numbers.show(List.of(box.x().name(), box.y().name()), new double[] {cell.x(), cell.y()}) + ": "
                + cell.remark()));
        return List.copyOf(notes);
    }

    /** A function of its arguments alone, so cells can run anywhere. */
    private static Cell cell(ParameterBox box, CellAnalysis site, EnsembleOptions options, String variable, Band band) {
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
            SampledMoments moments = SampledMoments.of(relaxation, own, List.of(variable), band, 0, SHARE_OF_BUDGET);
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
