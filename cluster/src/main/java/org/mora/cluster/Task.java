package org.mora.cluster;

import java.io.Serializable;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.mora.solver.ComputationException;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.work.Codec;
import org.mora.solver.internal.work.Codecs;
import org.mora.solver.internal.work.PieceSet;
import org.mora.solver.internal.work.WorkloadDescription;

/** Computes one piece on an executor, which sets each workload up once and shares it among its cores. */
final class Task implements Function<Integer, Task.Result> {
    private static final long serialVersionUID = 1;

    /** By the number of the broadcast, which is unique within the application that an executor serves. */
    private static final Map<Long, PieceSet<?>> PIECE_SETS = new ConcurrentHashMap<>();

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

    private final Broadcast<? extends WorkloadDescription<?>> description;

    Task(Broadcast<? extends WorkloadDescription<?>> description) {
        this.description = description;
    }

    @Override
    public Result call(Integer index) throws InterruptedException {
        long start = System.nanoTime();
        try {
            PieceSet<?> pieces = PIECE_SETS.computeIfAbsent(
                    description.id(), id -> description.value().pieces());
            start = System.nanoTime();
            return new Result(false, pieces.encodedPiece(index), System.nanoTime() - start);
        } catch (InvalidInputException | ComputationException e) {
            if (Thread.interrupted()) {
                throw new InterruptedException("Spark stopped the task");
            }
            return new Result(true, Codecs.FAILURE.encode(e), System.nanoTime() - start);
        }
    }
}
