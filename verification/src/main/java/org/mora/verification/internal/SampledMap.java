package org.mora.verification.internal;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.mora.solver.Chart;
import org.mora.solver.ComputationException;
import org.mora.solver.Ensemble;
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

/** The moments of one variable in each cell of a plane, estimated from paths that are seeded by the cell's index. */
public record SampledMap(EnsembleOptions options, String variable, Band band) implements CellFunction<SampledMap.Cell> {
    private static final Algorithm ALGORITHM = Algorithm.of(
            "the simulated map",
            "an event at a fixed time disturbed the paths",
            "paths that died out, or that kept different conserved totals, inflated the variance, and by default a few individuals were simulated as a diffusion");

    /** A release that does not know this name refuses the checkpoint, whose cells it could not read. */
    private static final Algorithm RESONANCE = Algorithm.of("the amplification of the simulated map");

    /** Outdated cells are simulated again on one thread, so no more paths than take about a minute. */
    private static final int MOST_PATHS_TO_COMPLETE = 8192;

    /** In each cell, unless the options say. */
    private static final int PATHS = 64;
    /** A cell may take this part of the time that a single point may. */
    private static final double SHARE_OF_BUDGET = 0.05;

    /** Why a cell may lack an amplification and a quality. */
    public enum Outcome {
        /** The peak is too narrow to give an amplification or a quality. */
        TOO_SHARP,
        /** Stored before cells had an amplification, or any value where the equilibrium is unstable. */
        OUTDATED,
        COMPLETE
    }

    /** The remark says why a cell is empty or in doubt. */
    public record Cell(
            double x,
            double y,
            Optional<Estimate> variance,
            Optional<Estimate> peak,
            Optional<Estimate> coherence,
            Optional<Estimate> amplification,
            Optional<Estimate> quality,
            String remark,
            Outcome outcome,
            Ensemble.Method method)
            implements SimulatedNoise.Cell {
        private static final Codec<Optional<Estimate>> ESTIMATE = HalfSamples.CODEC.optional();
        private static final Codec<Outcome> OUTCOME = Codecs.named(Outcome.class);

        private static final Codec<Ensemble.Method> METHOD = Codecs.named(Ensemble.Method.class);

        /** The first layout began with x, which is never NaN. So a NaN announces the later one. */
        static final Codec<Cell> CODEC = Codec.of(
                (cell, out) -> {
                    out.writeDouble(Double.NaN);
                    out.writeDouble(cell.x);
                    out.writeDouble(cell.y);
                    for (Optional<Estimate> estimate :
                            List.of(cell.variance, cell.peak, cell.coherence, cell.amplification, cell.quality)) {
                        ESTIMATE.write(estimate, out);
                    }
                    Codecs.TEXT.write(cell.remark, out);
                    OUTCOME.write(cell.outcome, out);
                    METHOD.write(cell.method, out);
                },
                in -> {
                    double first = in.readDouble();
                    boolean whole = Double.isNaN(first);
                    return new Cell(
                            whole ? in.readDouble() : first,
                            in.readDouble(),
                            ESTIMATE.read(in),
                            ESTIMATE.read(in),
                            ESTIMATE.read(in),
                            whole ? ESTIMATE.read(in) : Optional.empty(),
                            whole ? ESTIMATE.read(in) : Optional.empty(),
                            Codecs.TEXT.read(in),
                            whole ? OUTCOME.read(in) : Outcome.OUTDATED,
                            whole ? METHOD.read(in) : Ensemble.Method.PREDICTOR_CORRECTOR);
                });

        static Cell empty(Chart.Cell at, String remark) {
            Optional<Estimate> none = Optional.empty();
            return new Cell(
                    at.x(), at.y(), none, none, none, none, none, remark, Outcome.COMPLETE, Ensemble.Method.AUTO);
        }

        /** This cell's own values, and those that it lacks from the same cell simulated anew. */
        Cell completedBy(Cell anew) {
            return variance.isEmpty()
                    ? anew
                    : new Cell(
                            x,
                            y,
                            variance,
                            peak,
                            coherence,
                            anew.amplification,
                            anew.quality,
                            remark,
                            anew.outcome,
                            method);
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
        SampledMap map = new SampledMap(options, variable, band);
        Map<Outcome, CellTally<Cell>> tallies = new EnumMap<>(Outcome.class);
        // By whether the cell has values.
        Map<Boolean, CellTally<Cell>> remarked = new TreeMap<>();
        Map<Ensemble.Method, Long> methods = new EnumMap<>(Ensemble.Method.class);
        int[] index = {0};
        Notes notes = plane.sweep(map, stored -> {
            boolean cheap = (index[0] + 1L) * map.paths() <= MOST_PATHS_TO_COMPLETE;
            Cell cell = stored.outcome() == Outcome.OUTDATED && cheap
                    ? stored.completedBy(plane.cell(map, index[0]))
                    : stored;
            index[0]++;
            CellTally.add(tallies, cell.outcome(), cell);
            if (!cell.remark().isEmpty()) {
                CellTally.add(remarked, cell.variance().isPresent(), cell);
            }
            cell.variance().ifPresent(value -> methods.merge(cell.method(), 1L, Long::sum));
            cells.accept(cell);
        });
        boolean chosen =
                options.impliedMethod() == Ensemble.Method.AUTO && !box.model().isDiscrete() && !methods.isEmpty();
        return notes.and(chosen ? List.of(used(methods)) : List.of())
                .and(Engines.unusedAtEquilibrium(options))
                .and(remarked.values().stream()
                        .map(tally -> "the simulation "
                                + (tally.first().variance().isPresent() ? "is in doubt" : "gave no value")
                                + " in " + tally.count() + " of the cells. At "
                                + box.show(tally.first().x(), tally.first().y()) + ": "
                                + tally.first().remark())
                        .toList())
                .and(tallies.entrySet().stream()
                        .flatMap(tally -> note(tally.getKey(), tally.getValue().count()).stream())
                        .toList());
    }

    private static String used(Map<Ensemble.Method, Long> methods) {
        return methods.entrySet().stream()
                .map(use -> switch (use.getKey()) {
                            case SSA -> "the jump process";
                            case LEAP -> "whole-count leaps";
                            default -> "the predictor-corrector";
                        }
                        + " in " + use.getValue())
                .collect(Collectors.joining(", ", "the simulation used ", " of the cells"));
    }

    private static Optional<String> note(Outcome outcome, long count) {
        String cells = " in " + count + " of the cells";
        return switch (outcome) {
            case TOO_SHARP ->
                Optional.of("the peak is narrower than the paths can resolve" + cells
                        + ", which have no simulated amplification or quality");
            case OUTDATED ->
                Optional.of("the checkpoint of an earlier release has no simulated amplification or quality, and"
                        + " nothing where the equilibrium is unstable," + cells
                        + "; give another folder to compute them");
            case COMPLETE -> Optional.empty();
        };
    }

    private int paths() {
        return options.paths == 0 ? PATHS : options.paths;
    }

    @Override
    public Codec<Cell> codec() {
        return Cell.CODEC;
    }

    @Override
    public List<Algorithm> algorithms() {
        return List.of(EnsembleRun.ALGORITHM, ALGORITHM, RESONANCE);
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
        if (equilibrium == null) {
            return Cell.empty(at, "");
        }
        EnsembleOptions own = options.copy();
        own.paths = paths();
        own.seed = RandomStreams.seedOfCell(
                options.seed, index(box.x(), at.x()) * box.y().count() + index(box.y(), at.y()));
        own.threads = 1;
        own.progress = Progress.NONE;
        try {
            Relaxation relaxation =
                    Relaxation.of(box.modelAt(at.x(), at.y()), equilibrium.state(), equilibrium::rightmost);
            boolean stable = equilibrium.stability().isStable();
            SampledMoments moments = Sampling.around(
                    relaxation,
                    stable,
                    own,
                    SHARE_OF_BUDGET,
                    (found, chosen) -> new SampledMoments(found, chosen, List.of(variable), band, 0, SHARE_OF_BUDGET));
            if (!stable && !moments.hasSurvivors()) {
                return Cell.empty(at, moments.fates().extinction() + "; try a larger size");
            }
            List<String> doubts = moments.doubts();
            return new Cell(
                    at.x(),
                    at.y(),
                    Optional.of(moments.variance(variable)),
                    moments.peak(variable),
                    moments.coherence(variable),
                    moments.amplification(variable),
                    moments.quality(variable),
                    String.join("; ", doubts),
                    moments.isTooSharp(0) ? Outcome.TOO_SHARP : Outcome.COMPLETE,
                    moments.method());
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
