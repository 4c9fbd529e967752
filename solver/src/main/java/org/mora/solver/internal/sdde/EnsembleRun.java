package org.mora.solver.internal.sdde;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.ComputationException;
import org.mora.solver.EnsembleSummary;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.Pieces;
import org.mora.solver.internal.Require;
import org.mora.solver.internal.TimeGrid;
import org.mora.solver.internal.system.BoundModel;

/**
 * An ensemble's statistics on an output grid.
 *
 * <p>They are taken at the steps on either side of each row, called marks, and the statistics are interpolated:
 * interpolating the paths would shrink their spread.
 */
public final class EnsembleRun {
    private static final double DEFAULT_THETA = 1.0 / 7;
    private static final int MOST_VALUES = 1 << 28;

    private final Job job;
    private final TimeGrid grid;
    private final int n;
    private final int sampled;
    private final int threads;
    private final long[] marks;
    /** Blocks need not run past a failure that is already known. */
    private final AtomicLong lastStep;

    private final Tally total;
    private final List<double[]> samples = new ArrayList<>();
    private @Nullable Failure failure;

    /** The samples are by path, then by mark and variable. */
    private record Piece(
            Tally tally, double[][] samples, @Nullable Failure failure) {}

    private record Summary(
            List<String> variables,
            List<EnsembleSummary.Row> rows,
            int paths,
            int samplePaths,
            double step,
            List<String> warnings)
            implements EnsembleSummary {}

    private EnsembleRun(Job job, TimeGrid grid, EnsembleOptions options) {
        this.job = job;
        this.grid = grid;
        n = job.model().dimension();
        sampled = Math.min(options.samplePaths, job.paths());
        double cells = n * Math.min(2.0 * grid.rows(), job.steps() + 1.0);
        if (cells > MOST_VALUES || grid.rows() > MOST_VALUES) {
            throw new InvalidInputException("an ensemble keeps its rows in memory, and " + grid.rows()
                    + " are too many; choose a wider spacing");
        }
        // Three tallies: the total, the running block's, and one that waits to be merged.
        threads = job.affordable(options.threads, Double.BYTES * cells * (3 * 2.5 + 1 + sampled));
        marks = marks();
        lastStep = new AtomicLong(job.steps());
        total = new Tally(marks.length, n, 0);
    }

    public static void requireSupported(BoundModel model) {
        Origin.requireSupported(model);
    }

    public static EnsembleSummary run(
            BoundModel model, EnsembleOptions options, TimeGrid grid, Consumer<EnsembleSummary.Row> consumer) {
        double theta = options.weight(DEFAULT_THETA);
        Origin origin = Origin.declared(model);
        StepChoice choice = Double.isNaN(options.step)
                ? StepChoice.automatic(origin, grid.to())
                : StepChoice.given(origin, options.step, grid.to());
        Job job = Job.of(
                origin, new Scheme(choice.step(), theta, options.size), grid.to(), options.paths, options.seed, 0);
        EnsembleRun run = new EnsembleRun(job, grid, options);
        Pieces.run(job.blocks(), run.threads, run::piece, run::merge, options.progress);
        run.handOver(consumer);
        return new Summary(model.variables(), run.rows(), job.paths(), run.sampled, choice.step(), choice.warnings());
    }

    private long[] marks() {
        LongStream.Builder steps = LongStream.builder();
        long last = -1;
        for (long row = 0; row < grid.rows(); row++) {
            Steps position = position(row);
            for (long step = Math.max(last + 1, position.whole()); step <= position.roundedUp(); step++) {
                steps.add(step);
                last = step;
            }
        }
        return steps.build().toArray();
    }

    private Steps position(long row) {
        return Steps.of(grid.time(row), job.scheme().step());
    }

    private Piece piece(int block) {
        int paths = job.pathsIn(block);
        Tally tally = new Tally(marks.length, n, paths);
        double[][] kept = new double[Math.max(0, Math.min(paths, sampled - block * job.width()))][marks.length * n];
        int[] next = {0};
        Failure failed = Block.run(job, block, lastStep.get(), (step, state) -> {
            int mark = next[0]++;
            tally.record(mark, state);
            for (int path = 0; path < kept.length; path++) {
                for (int i = 0; i < n; i++) {
                    kept[path][mark * n + i] = state[i][path];
                }
            }
            return mark + 1 < marks.length ? marks[mark + 1] : -1;
        });
        return new Piece(tally, kept, failed);
    }

    private void merge(Piece piece) {
        total.merge(piece.tally());
        samples.addAll(Arrays.asList(piece.samples()));
        Failure failed = piece.failure();
        if (failed != null && (failure == null || failed.step() < failure.step())) {
            failure = failed;
            lastStep.set(failed.step());
        }
    }

    private void handOver(Consumer<EnsembleSummary.Row> consumer) {
        for (int index = 0; index < grid.rows(); index++) {
            if (failure != null && position(index).roundedUp() > failure.step()) {
                throw new ComputationException(failure.message());
            }
            Row row = row(index);
            for (String variable : job.model().variables()) {
                if (!Double.isFinite(row.sd(variable))) {
                    throw new ComputationException("at t = " + Numbers.show(row.time()) + ", " + variable
                            + " is too large for its spread to be computed; try a shorter step");
                }
            }
            consumer.accept(row);
        }
    }

    private List<EnsembleSummary.Row> rows() {
        return new AbstractList<>() {
            @Override
            public EnsembleSummary.Row get(int index) {
                return row(Objects.checkIndex(index, size()));
            }

            @Override
            public int size() {
                return (int) grid.rows();
            }
        };
    }

    private Row row(int index) {
        Steps position = position(index);
        return new Row(
                job.model().variables(),
                total,
                samples,
                grid.time(index),
                Arrays.binarySearch(marks, position.whole()),
                position.fraction());
    }

    private record Row(
            List<String> variables, Tally tally, List<double[]> samples, double time, int mark, double fraction)
            implements EnsembleSummary.Row {
        @Override
        public double mean(String variable) {
            int i = index(variable);
            return between(at -> tally.mean(at, i));
        }

        @Override
        public double sd(String variable) {
            int i = index(variable);
            return Math.sqrt(between(at -> tally.variance(at, i)));
        }

        @Override
        public double zeroShare(String variable) {
            int i = index(variable);
            return between(at -> tally.zeroShare(at, i));
        }

        @Override
        public double sample(int path, String variable) {
            if (path < 0 || path >= samples.size()) {
                throw new InvalidInputException("there is no sample path " + path + ": " + samples.size()
                        + " were kept, numbered from 0. Ask for more with samplePaths");
            }
            int i = index(variable);
            return between(at -> samples.get(path)[at * variables.size() + i]);
        }

        private int index(String variable) {
            return Require.known("variable", variable, variables);
        }

        private double between(IntToDoubleFunction atMark) {
            double before = atMark.applyAsDouble(mark);
            return fraction == 0 ? before : before + fraction * (atMark.applyAsDouble(mark + 1) - before);
        }
    }
}
