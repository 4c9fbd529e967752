package org.mora.cluster;

import java.io.Serializable;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.mora.cli.Recipe;
import org.mora.solver.ComputationException;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.work.Codec;
import org.mora.solver.internal.work.Codecs;
import org.mora.solver.internal.work.Workload;

/** Computes one piece on an executor, which sets each workload up once and shares it among its cores. */
final class Task implements Function<Integer, Task.Result> {
    private static final long serialVersionUID = 1;
    private static final Map<Key, Workload<?>> WORKLOADS = new ConcurrentHashMap<>();

    private record Key(Recipe recipe, int stage) {}

    /** A failure that Mora reports is a result like any other: trying again would give the same. */
    record Result(boolean failed, byte[] bytes, long nanos) implements Serializable {
        private static final long serialVersionUID = 1;

        <T> T decode(Codec<T> codec) {
            if (failed) {
                throw Codecs.FAILURE.decode(bytes);
            }
            return codec.decode(bytes);
        }
    }

    private final Broadcast<Recipe> recipe;
    private final int stage;
    private final String shape;

    Task(Broadcast<Recipe> recipe, int stage, String shape) {
        this.recipe = recipe;
        this.stage = stage;
        this.shape = shape;
    }

    @Override
    public Result call(Integer index) throws InterruptedException {
        long start = System.nanoTime();
        try {
            Workload<?> work = WORKLOADS.computeIfAbsent(
                    new Key(recipe.value(), stage), key -> key.recipe().workload(key.stage()));
            if (!work.shape().equals(shape)) {
                throw new ComputationException("an executor makes " + work.shape() + ", but the driver makes " + shape
                        + ". Run the same Mora and Java on both");
            }
            start = System.nanoTime();
            return new Result(false, compute(work, index), System.nanoTime() - start);
        } catch (InvalidInputException | ComputationException e) {
            if (Thread.interrupted()) {
                throw new InterruptedException("Spark stopped the task");
            }
            return new Result(true, Codecs.FAILURE.encode(e), System.nanoTime() - start);
        }
    }

    private static <T> byte[] compute(Workload<T> work, int index) {
        return work.codec().encode(work.piece().apply(index));
    }
}
