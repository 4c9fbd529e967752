package org.mora.solver.internal.integrate.stepsize;

import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.LongStream;
import org.mora.solver.Progress;
import org.mora.solver.internal.integrate.paths.Engine;
import org.mora.solver.internal.integrate.paths.PathFailure;
import org.mora.solver.internal.integrate.paths.PathRequest;
import org.mora.solver.internal.integrate.paths.PathSource;
import org.mora.solver.internal.integrate.paths.Steps;
import org.mora.solver.internal.work.Pieces;

/**
 * Trial paths with a step, and the same paths with a better method or half of that step, seen at marks all over the
 * run. Both have the same noise, so their difference shows the bias with little sampling error.
 */
final class CoupledRuns {
    /** Marks are every one of the first steps, then ever further apart until they are about this many in the run. */
    private static final int EVEN_MARKS = 100;

    private static final int FEWEST_EVEN_MARKS = 12;
    private static final double GROWTH = 1.25;

    /** The even marks are thinned so that their values stay near this many, in each of four records. */
    private static final double MOST_VALUES = 1e6;

    /** In steps of the coarse run. */
    final long[] marks;

    /** By mark, variable and path. */
    final double[][][] coarse;

    final double[][][] fine;

    /** How far the fine path, half a step before a mark, is from the straight line between the marks' steps. */
    final double[][][] sags;

    /** The times at which a path failed, or infinity. */
    double coarseFailure = Double.POSITIVE_INFINITY;

    double fineFailure = Double.POSITIVE_INFINITY;

    /** Conditional events in the mean path. */
    double firings;

    private record Outcome(boolean isFine, double failure, int firings) {}

    /** The fine run has one or two steps for each of the coarse run's. */
    CoupledRuns(Trial trial, Engine coarseEngine, Engine fineEngine, double step, int parts) {
        PathRequest request = trial.request();
        int n = request.origin().model().dimension();
        long steps = Steps.of(trial.span(), step).roundedUp();
        double[] shared = fineEngine.parts(step / parts);
        PathSource widest = fineEngine
                .stepped(request.trial(trial.paths(), 0, shared), step / parts, parts * steps)
                .source();
        int batches = widest.blocks();
        int width = (trial.paths() - 1) / batches + 1;
        int paths = batches * width;
        marks = marks(steps, Math.max(FEWEST_EVEN_MARKS, Math.min(EVEN_MARKS, MOST_VALUES / n / paths)));
        coarse = new double[marks.length][n][paths];
        fine = new double[marks.length][n][paths];
        sags = new double[marks.length][n][paths];
        IntFunction<Outcome> piece = index -> {
            boolean isFine = index % 2 == 0;
            int scale = isFine ? parts : 1;
            PathSource source = (isFine ? fineEngine : coarseEngine)
                    .stepped(request.trial(width, index / 2, shared), step / scale, scale * steps)
                    .source();
            Recorder recorder = new Recorder(isFine ? fine : coarse, scale, index / 2 * width);
            PathFailure failure = source.run(0, source.steps(), recorder);
            return new Outcome(
                    isFine,
                    failure == null ? Double.POSITIVE_INFINITY : (failure.step() + 1) * step / scale,
                    recorder.firings);
        };
        Consumer<Outcome> merge = outcome -> {
            if (outcome.isFine()) {
                fineFailure = Math.min(fineFailure, outcome.failure());
                firings += (double) outcome.firings() / paths;
            } else {
                coarseFailure = Math.min(coarseFailure, outcome.failure());
            }
        };
        Pieces.run(2 * batches, widest.affordable(trial.threads(), 0, 0), piece, merge, Progress.NONE);
    }

    private static long[] marks(long steps, double even) {
        LongStream.Builder marks = LongStream.builder();
        for (long mark = 1; mark < steps; mark += (long) Math.max(1, Math.min(mark * (GROWTH - 1), steps / even))) {
            marks.add(mark);
        }
        return marks.add(steps).build().toArray();
    }

    private final class Recorder implements PathSource.Visitor {
        private final double[][][] values;
        private final int scale;
        private final int firstPath;
        private int mark;
        private int firings;

        Recorder(double[][][] values, int scale, int firstPath) {
            this.values = values;
            this.scale = scale;
            this.firstPath = firstPath;
        }

        @Override
        public long visit(long step, double[][] state) {
            if (step == scale * marks[mark]) {
                for (int i = 0; i < values[mark].length; i++) {
                    System.arraycopy(state[i], 0, values[mark][i], firstPath, state[i].length);
                }
                addToSag(-0.5, state);
                if (++mark == marks.length) {
                    return -1;
                }
            }
            long before = scale * marks[mark] - step;
            if (before > scale) {
                return scale * (marks[mark] - 1);
            }
            addToSag(before == 1 ? 1 : -0.5, state);
            return step + 1;
        }

        private void addToSag(double weight, double[][] state) {
            for (int i = 0; i < sags[mark].length && scale == 2; i++) {
                for (int path = 0; path < state[i].length; path++) {
                    sags[mark][i][firstPath + path] += weight * state[i][path];
                }
            }
        }

        @Override
        public void fired() {
            firings++;
        }
    }
}
