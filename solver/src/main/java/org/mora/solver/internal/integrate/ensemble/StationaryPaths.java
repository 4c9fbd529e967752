package org.mora.solver.internal.integrate.ensemble;

import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.mora.solver.ComputationException;
import org.mora.solver.Progress;
import org.mora.solver.internal.integrate.paths.InitialCondition;
import org.mora.solver.internal.integrate.paths.PathFailure;
import org.mora.solver.internal.integrate.paths.PathSource;
import org.mora.solver.internal.integrate.paths.PilotRun;
import org.mora.solver.internal.integrate.paths.Scheme;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.work.Pieces;

/**
 * Paths that start at a steady state and are sampled at equal intervals once they have forgotten it. Nothing is kept:
 * each block of paths streams to an observer of its own.
 *
 * @param burnIn the steps before the first sample
 * @param stride the steps from one sample to the next
 */
public record StationaryPaths(
        BoundModel model, double[] state, Scheme scheme, long burnIn, int stride, long samples, int paths, long seed) {
    /** Sees one block, on one thread. */
    public interface Observer<T> {
        /** The first arrays are the variables, with one value for each path. They are valid only during the call. */
        void sample(double[][] state);

        /** Called after the last sample, unless a path failed. */
        T result();
    }

    private record Piece<T>(@Nullable T result, @Nullable PathFailure failure) {}

    /**
     * Hands over the blocks' results in order, and throws a ComputationException at the first block that failed.
     *
     * @param keptPerPath how many numbers an observer keeps for each path; blocks are narrowed to make them fit
     * @param observers makes an observer for a number of paths
     */
    public <T> void run(
            long keptPerPath, IntFunction<Observer<T>> observers, Consumer<T> merge, int threads, Progress progress) {
        long lastStep = burnIn + (samples - 1) * stride;
        PathSource source = Engines.fromSteadyState(this, lastStep, keptPerPath);
        Pieces.run(
                source.blocks(),
                source.affordable(threads, 0, 0),
                block -> piece(source, block, lastStep, observers.apply(source.pathsIn(block))),
                piece -> {
                    if (piece.failure() != null) {
                        throw new ComputationException(piece.failure().message());
                    }
                    merge.accept(Objects.requireNonNull(piece.result()));
                },
                progress);
    }

    /** The fastest rate at which the model can change near a steady state: what a step must resolve. */
    public static double fastestRate(BoundModel model, double[] state) {
        return new PilotRun(InitialCondition.steadyAt(model, state), 0).rateAtStart();
    }

    private <T> Piece<T> piece(PathSource source, int block, long lastStep, Observer<T> observer) {
        PathFailure failure = source.run(block, lastStep, (step, values) -> {
            if (step < burnIn) {
                return burnIn;
            }
            observer.sample(values);
            return step + stride;
        });
        return new Piece<>(failure == null ? observer.result() : null, failure);
    }
}
