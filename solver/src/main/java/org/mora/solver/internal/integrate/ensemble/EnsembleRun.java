package org.mora.solver.internal.integrate.ensemble;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.ComputationException;
import org.mora.solver.EnsembleSummary;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Progress;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.TimeGrid;
import org.mora.solver.internal.integrate.paths.Engine;
import org.mora.solver.internal.integrate.paths.PathFailure;
import org.mora.solver.internal.integrate.paths.PathSource;
import org.mora.solver.internal.integrate.paths.Steps;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.work.Pieces;
import org.mora.solver.internal.work.Venue;
import org.mora.solver.internal.work.Venues;
import org.mora.solver.internal.work.Workload;

/**
 * An ensemble's statistics on an output grid.
 *
 * <p>They are taken at the steps on either side of each row, called marks, and the statistics are interpolated:
 * interpolating the paths would shrink their spread.
 */
public final class EnsembleRun {
    private static final int MOST_VALUES = 1 << 28;

    private final List<String> variables;
    private final PathSource source;
    private final TimeGrid grid;
    private final EnsembleOptions options;
    private final int n;
    private final int sampled;
    private final int threads;
    private final long[] marks;
    /** Blocks need not run past a failure that is already known. */
    private final AtomicLong lastStep;

    private final EnsembleTotals totals;
    private final @Nullable Quantiles quantiles;
    /** The blocks that must end before any other starts. */
    private final int leadingBlocks;

    /** On plain threads, blocks count their quantiles themselves. Elsewhere their paths must travel to the merge. */
    private final boolean quantilesAtOnce;

    private EnsembleRun(List<String> variables, PathSource source, TimeGrid grid, EnsembleOptions options) {
        this.variables = variables;
        this.source = source;
        this.grid = grid;
        this.options = options;
        n = variables.size();
        sampled = Math.min(options.samplePaths, source.paths());
        if (n * Math.min(2.0 * grid.rows(), source.steps() + 1.0) > MOST_VALUES || grid.rows() > MOST_VALUES) {
            throw new InvalidInputException("an ensemble keeps its rows in memory, and " + grid.rows()
                    + " are too many; choose a wider spacing");
        }
        leadingBlocks = options.levels.isEmpty()
                ? 0
                : Math.min(source.blocks(), (Quantiles.FEWEST_EDGES - 1) / source.width() + 1);
        int edges = Math.min(source.paths(), leadingBlocks * source.width());
        double bytesPerValue = Double.BYTES * (double) n * Math.min(2.0 * grid.rows(), source.steps() + 1.0);
        // Three tallies: the total, the running block's, and one that waits to be merged.
        source.affordable(1, bytesPerValue * (3 * 2.5 + 1), 0);
        marks = marks();
        bytesPerValue = Double.BYTES * (double) n * marks.length;
        quantilesAtOnce = edges > 0 && Venues.current() == Venue.THREADS;
        threads = source.affordable(
                options.threads,
                bytesPerValue * (3 * 2.5 + 1 + (edges == 0 || quantilesAtOnce ? 0 : 5 * source.width())),
                bytesPerValue * (sampled + 2.0 * edges) + (options.extinction ? 24.0 * n * source.paths() : 0));
        lastStep = new AtomicLong(source.steps());

        quantiles = edges == 0 ? null : new Quantiles(marks.length, n, edges);
        totals = new EnsembleTotals(new RunningMoments(marks.length, n, 0), sampled, quantiles);
    }

    public static EnsembleSummary run(
            BoundModel model, EnsembleOptions options, TimeGrid grid, Consumer<EnsembleSummary.Row> consumer) {
        Engine.Prepared engine = Engines.forRows(model, options, grid);
        EnsembleRun run = new EnsembleRun(model.variables(), engine.source(), grid, options);
        run.runBlocks();
        EnsembleStatistics findings = run.findings();
        List<EnsembleSummary.Row> rows = rows(findings, engine.source(), grid, run.marks);
        run.handOver(rows, consumer);
        return findings.summary(rows, engine.step(), engine.warnings());
    }

    private long[] marks() {
        LongStream.Builder steps = LongStream.builder();
        long last = -1;
        for (long row = 0; row < grid.rows(); row++) {
            Steps position = source.position(grid, row);
            for (long step = Math.max(last + 1, position.whole()); step <= position.roundedUp(); step++) {
                steps.add(step);
                last = step;
            }
        }
        return steps.build().toArray();
    }

    private void runBlocks() {
        String shape = source.paths() + " paths in blocks of " + source.width() + ", with " + marks.length + " of "
                + source.steps() + " steps recorded and " + sampled + " kept whole"
                + (options.extinction ? ", with extinction times" : "");
        Workload<BlockResult> work = new Workload<>(
                shape,
                source.blocks(),
                threads,
                block -> new Piece(block).run(),
                BlockResult.CODEC,
                this::merge,
                totals,
                options.progress);
        if (quantilesAtOnce) {
            Pieces.run(leadingBlocks, threads, work.piece(), work.merge(), Progress.NONE);
            Venue.THREADS.run(work, leadingBlocks);
        } else {
            work.run();
        }
    }

    /** Watches one block. */
    private final class Piece implements PathSource.Visitor {
        private final int block;
        private final RunningMoments tally;
        private final double[][] kept;
        private final @Nullable FirstZeros fallen;

        private int mark;

        Piece(int block) {
            this.block = block;
            int paths = source.pathsIn(block);
            tally = new RunningMoments(marks.length, n, paths);
            boolean all = quantiles != null && !quantilesAtOnce;
            kept = new double[all ? paths : Math.max(0, Math.min(paths, sampled - block * source.width()))]
                    [marks.length * n];
            fallen = options.extinction ? new FirstZeros(n, paths) : null;
        }

        BlockResult run() {
            PathFailure failed = source.run(block, lastStep.get(), this);
            return new BlockResult(
                    block * source.width(),
                    tally,
                    List.of(kept),
                    Optional.ofNullable(fallen),
                    Optional.ofNullable(failed));
        }

        @Override
        public long visit(long step, double[][] state) {
            if (mark < marks.length && step == marks[mark]) {
                record(state);
            }
            if (fallen != null && !source.reportsFalls()) {
                fallen.watch(source.time(step), state);
                return step + 1;
            }
            return mark < marks.length ? marks[mark] : -1;
        }

        @Override
        public void fell(int variable, int path, double time) {
            if (fallen != null) {
                fallen.set(variable, path, time);
            }
        }

        private void record(double[][] state) {
            tally.record(mark, state);
            if (quantiles != null && quantilesAtOnce) {
                quantiles.record(mark, block * source.width(), state);
            }
            for (int path = 0; path < kept.length; path++) {
                for (int i = 0; i < n; i++) {
                    kept[path][mark * n + i] = state[i][path];
                }
            }
            if (++mark == marks.length && fallen != null) {
                fallen.end(state);
            }
        }
    }

    private void merge(BlockResult block) {
        totals.merge(block, !quantilesAtOnce);
        totals.failure.ifPresent(failed -> lastStep.set(failed.step()));
    }

    private EnsembleStatistics findings() {
        List<Passages> passages = IntStream.range(0, options.extinction ? n : 0)
                .mapToObj(i -> FirstZeros.passages(totals.falls, i, grid, source.paths()))
                .toList();
        return new EnsembleStatistics(
                variables, source.paths(), totals.tally, totals.samples, options.levels, quantiles, passages);
    }

    private void handOver(List<EnsembleSummary.Row> rows, Consumer<EnsembleSummary.Row> consumer) {
        PathFailure failure = totals.failure.orElse(null);
        for (int index = 0; index < rows.size(); index++) {
            if (failure != null && source.position(grid, index).roundedUp() > failure.step()) {
                throw new ComputationException(failure.message());
            }
            EnsembleSummary.Row row = rows.get(index);
            for (String variable : variables) {
                if (!Double.isFinite(row.sd(variable))) {
                    throw new ComputationException("at t = " + Numbers.show(row.time()) + ", " + variable
                            + " is too large for its spread to be computed; try a shorter step");
                }
            }
            consumer.accept(row);
        }
    }

    private static List<EnsembleSummary.Row> rows(
            EnsembleStatistics findings, PathSource source, TimeGrid grid, long[] marks) {
        return new AbstractList<>() {
            @Override
            public EnsembleSummary.Row get(int index) {
                Steps position = source.position(grid, Objects.checkIndex(index, size()));
                return findings.row(
                        grid.time(index), Arrays.binarySearch(marks, position.whole()), position.fraction());
            }

            @Override
            public int size() {
                return (int) grid.rows();
            }
        };
    }
}
