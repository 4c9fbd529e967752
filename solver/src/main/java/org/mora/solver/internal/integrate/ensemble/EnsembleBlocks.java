package org.mora.solver.internal.integrate.ensemble;

import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.TimeGrid;
import org.mora.solver.internal.integrate.paths.PathFailure;
import org.mora.solver.internal.integrate.paths.PathSource;
import org.mora.solver.internal.integrate.paths.Steps;
import org.mora.solver.internal.system.BoundModel;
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
            return new EnsembleBlocks(model.dimension(), source, grid, options).pieces(null);
        }
    }

    /** Refuses rows that this process has no room for, be it the driver or an executor. */
    EnsembleBlocks(int dimension, PathSource source, TimeGrid grid, EnsembleOptions options) {
        this.source = source;
        this.options = options;
        n = dimension;
        double mostValues = n * Math.min(2.0 * grid.rows(), source.steps() + 1.0);
        if (mostValues > MOST_VALUES || grid.rows() > MOST_VALUES) {
            throw new InvalidInputException("an ensemble keeps its rows in memory, and " + grid.rows()
                    + " are too many; choose a wider spacing");
        }
        source.affordable(1, Double.BYTES * mostValues * DOUBLES_PER_VALUE, 0);
        sampled = Math.min(options.samplePaths, source.paths());
        lastStep = source.steps();
        LongStream.Builder steps = LongStream.builder();
        long last = -1;
        for (long row = 0; row < grid.rows(); row++) {
            Steps position = source.position(grid, row);
            for (long step = Math.max(last + 1, position.whole()); step <= position.roundedUp(); step++) {
                steps.add(step);
                last = step;
            }
        }
        marks = steps.build().toArray();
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
                + (options.extinction ? ", with extinction times" : "");
        long values = (long) marks.length * n;
        long bytes = OTHER_BYTES
                + values * (2 * Double.BYTES + Integer.BYTES)
                + keptIn(0, shared) * (Integer.BYTES + values * Double.BYTES)
                + (options.extinction ? n * (Integer.BYTES + source.width() * (Double.BYTES + 1L)) : 0);
        return new PieceSet<>(
                shape, source.blocks(), bytes, block -> new Recorder(block, shared).run(), BlockResult.CODEC);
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
        private int mark;

        Recorder(int block, @Nullable Quantiles quantiles) {
            this.block = block;
            this.quantiles = quantiles;
            moments = new RunningMoments(marks.length, n, source.pathsIn(block));
            kept = new double[keptIn(block, quantiles)][marks.length * n];
            fallen = options.extinction ? new FirstZeros(n, source.pathsIn(block)) : null;
        }

        BlockResult run() {
            PathFailure failed = source.run(block, lastStep, this);
            return new BlockResult(
                    block * source.width(),
                    moments,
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
