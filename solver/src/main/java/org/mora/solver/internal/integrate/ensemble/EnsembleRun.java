package org.mora.solver.internal.integrate.ensemble;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.ComputationException;
import org.mora.solver.EnsembleSummary;
import org.mora.solver.Progress;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.TimeGrid;
import org.mora.solver.internal.integrate.paths.Engine;
import org.mora.solver.internal.integrate.paths.PathFailure;
import org.mora.solver.internal.integrate.paths.PathSource;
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
    public static final Algorithm ALGORITHM = Algorithm.of("the simulation of noisy paths");

    /** The blocks whose paths a thread may hold at once: the running one, and those that wait to be merged. */
    private static final int BLOCKS_PER_THREAD = 5;

    /** For each path and variable: its time in the block, in the sorted times, and in the buffer between them. */
    private static final double BYTES_PER_EXTINCTION = 3 * Double.BYTES;

    private final BoundModel model;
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

    private EnsembleRun(BoundModel model, PathSource source, TimeGrid grid, EnsembleOptions options) {
        this.model = model;
        this.source = source;
        this.grid = grid;
        this.options = options;
        int n = model.dimension();
        blocks = new EnsembleBlocks(n, source, grid, options);
        leadingBlocks = options.levels.isEmpty()
                ? 0
                : Math.min(source.blocks(), (Quantiles.FEWEST_EDGES - 1) / source.width() + 1);
        int edges = Math.min(source.paths(), leadingBlocks * source.width());

        double bytesPerPath = Double.BYTES * (double) n * blocks.marks.length;
        quantilesAtOnce = edges > 0 && Venues.current() == Venue.THREADS;
        int travelling = edges == 0 || quantilesAtOnce ? 0 : BLOCKS_PER_THREAD * source.width();
        double shared = bytesPerPath * (blocks.sampled + 2.0 * edges)
                + (options.extinction ? BYTES_PER_EXTINCTION * n * source.paths() : 0);
        threads = source.affordable(
                options.threads, bytesPerPath * (EnsembleBlocks.DOUBLES_PER_VALUE + travelling), shared);
        quantiles = edges == 0 ? null : new Quantiles(blocks.marks.length, n, edges);
        totals = new EnsembleTotals(new RunningMoments(blocks.marks.length, n, 0), blocks.sampled, quantiles);
    }

    public static EnsembleSummary run(
            BoundModel model, EnsembleOptions options, TimeGrid grid, Consumer<EnsembleSummary.Row> consumer) {
        Engine.Prepared engine = Engines.forRows(model, options, grid);
        EnsembleOptions decided = options.copy();
        decided.step = engine.step() > 0 ? engine.step() : options.step;
        EnsembleRun run = new EnsembleRun(model, engine.source(), grid, decided);
        run.runBlocks();
        EnsembleSummary summary = run.summary(engine);
        run.handOver(summary.rows(), consumer);
        return summary;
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

    private EnsembleSummary summary(Engine.Prepared engine) {
        List<ExtinctionTimes> passages = IntStream.range(0, options.extinction ? model.dimension() : 0)
                .mapToObj(i -> FirstZeros.passages(totals.falls, i, grid, source.paths()))
                .toList();
        return new EnsembleStatistics(
                model.variables(), engine, grid, blocks.marks, totals, options.levels, quantiles, passages);
    }

    private void handOver(List<EnsembleSummary.Row> rows, Consumer<EnsembleSummary.Row> consumer) {
        PathFailure failure = totals.failure.orElse(null);
        for (int index = 0; index < rows.size(); index++) {
            if (failure != null && source.position(grid, index).roundedUp() > failure.step()) {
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
