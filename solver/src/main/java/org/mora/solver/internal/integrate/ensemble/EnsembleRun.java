package org.mora.solver.internal.integrate.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.ComputationException;
import org.mora.solver.EnsembleSummary;
import org.mora.solver.Progress;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.TimeGrid;
import org.mora.solver.internal.integrate.leap.LeapEngine;
import org.mora.solver.internal.integrate.paths.Engine;
import org.mora.solver.internal.integrate.paths.PathFailure;
import org.mora.solver.internal.integrate.paths.PathSource;
import org.mora.solver.internal.integrate.paths.Steps;
import org.mora.solver.internal.numerics.Cubic;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.work.Algorithm;
import org.mora.solver.internal.work.PieceSet;
import org.mora.solver.internal.work.Pieces;
import org.mora.solver.internal.work.Venue;
import org.mora.solver.internal.work.Venues;
import org.mora.solver.internal.work.Workload;

/** An ensemble's statistics on an output grid: the results of its {@link EnsembleBlocks}, merged in order. */
public final class EnsembleRun {
    /** Stands for every way of stepping noisy paths, and for their statistics. */
    public static final Algorithm ALGORITHM = Algorithm.of(
            "the simulation of noisy paths",
            "small populations were clipped at zero by default, rounding the start could change a conserved total, and falls to zero inside a step were missed");

    /** The blocks whose paths a thread may hold at once: the running one, and those that wait to be merged. */
    private static final int BLOCKS_PER_THREAD = 5;

    /** For each time or value of a path: its place in the block, among the sorted ones, and in the buffer between them. */
    private static final double BYTES_PER_TIME = 3 * Double.BYTES;

    private final BoundModel model;
    private final Engine.Prepared engine;
    private final PathSource source;
    private final TimeGrid grid;
    private final EnsembleOptions options;
    private final int threads;
    private final EnsembleBlocks blocks;
    private final EnsembleTotals totals;
    private final @Nullable Quantiles quantiles;

    /** The blocks that must end before any other starts. */
    private final int leadingBlocks;

    /** On plain threads, blocks count their quantiles themselves. Elsewhere their paths must travel to the merge. */
    private final boolean quantilesAtOnce;

    private EnsembleRun(BoundModel model, EnsembleOptions given, TimeGrid grid) {
        this.model = model;
        this.grid = grid;
        Engine.Prepared prepared = Engines.forRows(model, given, grid);
        engine = prepared;
        source = prepared.source();
        options = given.with(changed -> changed.step = prepared.step() > 0 ? prepared.step() : given.step);
        blocks = new EnsembleBlocks(source, grid, options);
        int n = blocks.columns.size();
        leadingBlocks = options.levels.isEmpty()
                ? 0
                : Math.min(source.blocks(), (Quantiles.FEWEST_EDGES - 1) / source.width() + 1);
        int edges = Math.min(source.paths(), leadingBlocks * source.width());

        double bytesPerPath = Double.BYTES * (double) n * blocks.marks.length;
        quantilesAtOnce = edges > 0 && Venues.current() == Venue.THREADS;
        int travelling = edges == 0 || quantilesAtOnce ? 0 : BLOCKS_PER_THREAD * source.width();
        double shared = bytesPerPath * (blocks.sampled + 2.0 * edges)
                + BYTES_PER_TIME * source.paths() * (blocks.values.count() + (options.extinction ? n : 0));
        threads = source.affordable(
                options.threads, bytesPerPath * (EnsembleBlocks.DOUBLES_PER_VALUE + travelling), shared);
        quantiles = edges == 0 ? null : new Quantiles(blocks.marks.length, n, edges);
        totals = new EnsembleTotals(
                new RunningMoments(blocks.marks.length, n, 0), blocks.sampled, quantiles, blocks.values);
    }

    /** The notes on the model join the warnings. */
    public static EnsembleSummary run(
            BoundModel model,
            EnsembleOptions options,
            TimeGrid grid,
            List<String> notes,
            Consumer<EnsembleSummary.Row> consumer) {
        Choice choice = Chooser.choose(model, options, grid);
        while (true) {
            EnsembleRun run = new EnsembleRun(model, choice.options(), grid);
            run.runBlocks();
            EnsembleSummary plain = run.summary(choice, List.of());
            boolean failed = run.totals.failure.isPresent();
            boolean spoilt = failed
                    || (choice.approximatesCounts(model)
                            && LeapEngine.serves(model)
                            && Doubts.shareAtZero(model, plain) > 0);
            Optional<Choice> other = spoilt ? choice.fallback().get() : Optional.empty();
            if (other.isEmpty()) {
                run.handOver(plain.rows(), consumer);
                return run.summary(
                        choice,
                        Stream.concat(notes.stream(), run.doubts(choice, plain).stream())
                                .toList());
            }
            choice = other.get();
        }
    }

    private List<String> doubts(Choice choice, EnsembleSummary plain) {
        List<String> doubts = new ArrayList<>(choice.warnings());
        if (model.isDiscrete() || grid.to() == grid.from()) {
            return doubts;
        }
        if (engine.step() > 0 && !choice.controlled() && doubts.isEmpty()) {
            doubts.addAll(Doubts.ofStep(model, options, grid));
        }
        if (choice.approximatesCounts(model)) {
            doubts.addAll(Doubts.ofClipping(model, options, grid, plain, this::reference));
        } else {
            doubts.addAll(Doubts.ofDroppedReactions(source));
        }
        return doubts;
    }

    /** It is small, and no part of what a checkpoint or a cluster holds. */
    private EnsembleSummary reference(EnsembleOptions other) {
        EnsembleRun run = new EnsembleRun(model, other, grid);
        return Venues.with(Venue.THREADS, () -> {
            run.runBlocks();
            EnsembleSummary summary = run.summary(Choice.asGiven(other), List.of());
            run.handOver(summary.rows(), row -> {});
            return summary;
        });
    }

    private void runBlocks() {
        PieceSet<BlockResult> pieces = blocks.pieces(quantilesAtOnce ? quantiles : null);
        Workload<BlockResult> work = new Workload<>(
                new EnsembleBlocks.EnsembleJob(options, grid),
                model,
                pieces,
                threads,
                this::merge,
                totals,
                options.progress);
        if (quantilesAtOnce) {
            Pieces.run(leadingBlocks, threads, pieces.piece(), this::merge, Progress.NONE);
            Venue.THREADS.run(work, leadingBlocks);
        } else {
            work.run();
        }
    }

    private void merge(BlockResult block) {
        totals.merge(block, !quantilesAtOnce);
        totals.failure.ifPresent(failed -> blocks.stopAt(failed.step()));
    }

    private EnsembleSummary summary(Choice choice, List<String> doubts) {
        List<String> warnings =
                Stream.concat(engine.warnings().stream(), doubts.stream()).toList();
        List<FirstTimes> falls = IntStream.range(0, options.extinction ? model.dimension() : 0)
                .mapToObj(i -> FirstZeros.passages(totals.falls, i, grid, source.paths()))
                .toList();
        FirstTimes passage = null;
        if (blocks.values.passage()) {
            double[] times = Arrays.stream(blocks.values.gathered(totals.perPath, 0))
                    .filter(time -> time <= grid.to())
                    .sorted()
                    .toArray();
            passage = new FirstTimes(times, source.paths(), 0, grid.to());
        }
        return new EnsembleStatistics(
                blocks.columns,
                new Engine.Prepared(source, engine.step(), warnings),
                choice.options().method,
                choice.describe(model, engine.step()),
                grid,
                blocks.marks,
                totals,
                options,
                quantiles,
                falls,
                passage);
    }

    private long lastStepOf(Steps position) {
        return EnsembleBlocks.isCubic(position, options, source)
                ? EnsembleBlocks.firstNode(position, source) + Cubic.NODES - 1
                : position.roundedUp();
    }

    private void handOver(List<EnsembleSummary.Row> rows, Consumer<EnsembleSummary.Row> consumer) {
        PathFailure failure = totals.failure.orElse(null);
        for (int index = 0; index < rows.size(); index++) {
            if (failure != null && lastStepOf(source.position(grid, index)) > failure.step()) {
                throw new ComputationException(failure.message());
            }
            EnsembleSummary.Row row = rows.get(index);
            for (String variable : model.variables()) {
                if (!Double.isFinite(row.sd(variable))) {
                    throw new ComputationException("at t = " + Numbers.show(row.time()) + ", " + variable
                            + " is too large for its spread to be computed; try a shorter step");
                }
            }
            consumer.accept(row);
        }
    }
}
