package org.mora.solver.internal.integrate.ensemble;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.mora.solver.ComputationException;
import org.mora.solver.Progress;
import org.mora.solver.internal.integrate.paths.Engine;
import org.mora.solver.internal.integrate.paths.PathFailure;
import org.mora.solver.internal.integrate.paths.PathRequest;
import org.mora.solver.internal.integrate.paths.PathSource;
import org.mora.solver.internal.work.Pieces;

/**
 * Paths that start at a steady state and are sampled at equal intervals once they have forgotten it. A block's samples
 * are kept only until it has been reduced.
 *
 * @param burnIn the steps before the first sample
 * @param stride the steps from one sample to the next
 * @param channels the variables that are recorded
 */
public record StationaryPaths(
        Engine engine, PathRequest request, double step, long burnIn, int stride, int samples, int[] channels) {
    /**
     * Reduces the blocks on any thread and merges them in order. Throws a ComputationException at the first that failed.
     *
     * @return the engine's warnings
     */
    public <T> List<String> run(Function<SampledBlock, T> reduce, Consumer<T> merge, int threads, Progress progress) {
        long lastStep = burnIn + (samples - 1L) * stride;
        Engine.Prepared prepared = engine.stepped(request, step, lastStep);
        PathSource source = prepared.source();
        IntFunction<T> piece = index -> {
            SampledBlock block = new SampledBlock(this, source.pathsIn(index));
            PathFailure failure = source.run(index, lastStep, block);
            if (failure != null) {
                throw new ComputationException(failure.message());
            }
            return reduce.apply(block);
        };
        Pieces.run(source.blocks(), source.affordable(threads, 0, 0), piece, merge, progress);
        return prepared.warnings();
    }
}
