package org.mora.solver.internal.integrate.ensemble;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.TimeGrid;
import org.mora.solver.internal.integrate.paths.PathFailure;
import org.mora.solver.internal.integrate.paths.PathSource;
import org.mora.solver.internal.integrate.paths.Steps;
import org.mora.solver.internal.numerics.Cubic;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.OutputRows;
import org.mora.solver.internal.system.Past;
import org.mora.solver.internal.work.Algorithm;
import org.mora.solver.internal.work.Job;
import org.mora.solver.internal.work.PieceSet;

/**
 * Runs the blocks of an ensemble, and records in each what its statistics need.
 *
 * <p>Those are taken at the steps on either side of each row, called marks, and then interpolated: interpolating the
 * paths would shrink their spread.
 */
final class EnsembleBlocks {
    /** For each recorded value: 2.5 doubles in the total, in a running block and in a waiting one, and one spare. */
    static final double DOUBLES_PER_VALUE = 3 * 2.5 + 1;

    /** 2 GB of doubles, which is about the longest array of bytes. */
    private static final int MOST_VALUES = 1 << 28;

    /** The counts and lengths in an encoded block, and the message of a failure. */
    private static final int OTHER_BYTES = 4096;

    final long[] marks;

    /** How many paths, from the first, are kept whole. */
    final int sampled;

    /** The variables, and then the outputs if they are wanted. */
    final List<String> columns;

    final PathValues values;

    /** The step that is nearest to the end. */
    private final long endStep;

    private final int n;
    private final PathSource source;
    private final EnsembleOptions options;
    private volatile long lastStep;

    /** The options hold the step that was chosen, if the method takes one. */
    record EnsembleJob(EnsembleOptions options, TimeGrid grid) implements Job<BlockResult> {
        @Override
        public List<Algorithm> algorithms() {
            return List.of(EnsembleRun.ALGORITHM);
        }

        @Override
        public PieceSet<BlockResult> pieces(BoundModel model) {
            PathSource source = Engines.forRows(model, options, grid).source();
            return new EnsembleBlocks(source, grid, options).pieces(null);
        }
    }

    /** Refuses rows that this process has no room for, be it the driver or an executor. */
    EnsembleBlocks(PathSource source, TimeGrid grid, EnsembleOptions options) {
        this.source = source;
        this.options = options;
        BoundModel model = source.request().origin().model();
        columns = Stream.concat(model.variables().stream(), options.outputs ? model.outputs().stream() : Stream.empty())
                .toList();
        n = columns.size();
        values = PathValues.of(options, n);
        Steps end = source.position(grid, grid.rows() - 1);
        endStep = end.fraction() < 0.5 ? end.whole() : end.roundedUp();
        double mostValues = n * Math.min((options.cubicMeans ? Cubic.NODES : 2.0) * grid.rows(), source.steps() + 1.0);
        if (mostValues > MOST_VALUES || grid.rows() > MOST_VALUES) {
            throw new InvalidInputException("an ensemble keeps its rows in memory, and " + grid.rows()
                    + " are too many; choose a wider spacing");
        }
        source.affordable(1, Double.BYTES * mostValues * DOUBLES_PER_VALUE, 0);
        sampled = Math.min(options.samplePaths, source.paths());
        lastStep = source.steps();
        LongStream.Builder steps = LongStream.builder();
        for (long row = 0; row < grid.rows(); row++) {
            Steps position = source.position(grid, row);
            boolean cubic = isCubic(position, options, source);
            long first = cubic ? firstNode(position, source) : position.whole();
            for (long step = first; step <= (cubic ? first + Cubic.NODES - 1 : position.roundedUp()); step++) {
                steps.add(step);
            }
        }
        marks = steps.build().sorted().distinct().toArray();
    }

    static boolean isCubic(Steps position, EnsembleOptions options, PathSource source) {
        return options.cubicMeans && position.fraction() > 0 && source.steps() >= Cubic.NODES - 1;
    }

    /** The first of the steps that a cubic goes through. */
    static long firstNode(Steps position, PathSource source) {
        return Math.max(0, Math.min(position.whole() - 1, source.steps() + 1 - Cubic.NODES));
    }

    /** Blocks need not run past a failure that is already known. */
    void stopAt(long step) {
        lastStep = step;
    }

    /**
     * The blocks as pieces of work.
     *
     * @param shared where blocks count their quantiles themselves; if null, their paths travel to the merge for that
     */
    PieceSet<BlockResult> pieces(@Nullable Quantiles shared) {
        String shape = source.paths() + " paths in blocks of " + source.width() + ", with " + marks.length + " of "
                + source.steps() + " steps recorded and " + sampled + " kept whole"
                + (options.extinction ? ", with extinction times" : "")
                + (values.count() > 0 ? ", with " + values.count() + " values of each path" : "");
        long numbers = (long) marks.length * n;
        long bytes = OTHER_BYTES
                + numbers * (2 * Double.BYTES + Integer.BYTES)
                + values.count() * (Integer.BYTES + (long) source.width() * Double.BYTES)
                + keptIn(0, shared) * (Integer.BYTES + numbers * Double.BYTES)
                + (options.extinction ? n * (Integer.BYTES + source.width() * (Double.BYTES + 1L)) : 0);
        return new PieceSet<>(
                shape, source.blocks(), bytes, block -> new Recorder(block, shared).run(), BlockResult.codec(values));
    }

    private int keptIn(int block, @Nullable Quantiles shared) {
        int paths = source.pathsIn(block);
        return shared == null && !options.levels.isEmpty()
                ? paths
                : Math.max(0, Math.min(paths, sampled - block * source.width()));
    }

    private final class Recorder implements PathSource.Visitor {
        private final int block;
        private final @Nullable Quantiles quantiles;
        private final RunningMoments moments;
        private final double[][] kept;
        private final @Nullable FirstZeros fallen;
        private final double[][] perPath;
        private final @Nullable OutputRows outputs;
        private final double[][] withOutputs;
        private IntFunction<Past> pasts = path -> Past.NONE;
        private int mark;

        Recorder(int block, @Nullable Quantiles quantiles) {
            this.block = block;
            this.quantiles = quantiles;
            moments = new RunningMoments(marks.length, n, source.pathsIn(block));
            kept = new double[keptIn(block, quantiles)][marks.length * n];
            BoundModel model = source.request().origin().model();
            fallen = options.extinction ? new FirstZeros(model.dimension(), source.pathsIn(block)) : null;
            perPath = values.empty(source.pathsIn(block));
            outputs = n > model.dimension() ? new OutputRows(model) : null;
            withOutputs = new double[outputs == null ? 0 : n][source.pathsIn(block)];
        }

        BlockResult run() {
            PathFailure failed = source.run(block, lastStep, this);
            return new BlockResult(
                    block * source.width(),
                    moments,
                    List.of(kept),
                    Optional.ofNullable(fallen),
                    Optional.ofNullable(failed),
                    List.of(perPath));
        }

        @Override
        public long visit(long step, double[][] state) {
            if (mark < marks.length && step == marks[mark]) {
                record(step, outputs == null ? state : withOutputs(source.time(step), state, outputs));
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

        @Override
        public void passed(int path, double time) {
            perPath[0][path] = time;
        }

        @Override
        public void begin(IntFunction<Past> given) {
            pasts = given;
        }

        private double[][] withOutputs(double time, double[][] state, OutputRows rows) {
            double[] x = new double[source.request().origin().start().length];
            for (int path = 0; path < withOutputs[0].length; path++) {
                for (int i = 0; i < x.length; i++) {
                    x[i] = state[i][path];
                }
                Past past = pasts.apply(path);
                double[] row = rows.row(x, (kernel, out) -> kernel.evaluate(time, x, past, out));
                for (int i = 0; i < n; i++) {
                    withOutputs[i][path] = row[i];
                }
            }
            return withOutputs;
        }

        private void record(long step, double[][] state) {
            for (int i = 0; i < values.endValues() && step == endStep; i++) {
                System.arraycopy(state[i], 0, perPath[values.firstEnd() + i], 0, state[i].length);
            }
            moments.record(mark, state);
            if (quantiles != null) {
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
}
