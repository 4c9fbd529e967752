package org.mora.cluster;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.broadcast.Broadcast;
import org.mora.cli.Recipe;
import org.mora.solver.ComputationException;
import org.mora.solver.internal.work.Venue;
import org.mora.solver.internal.work.Workload;

/**
 * Hands the pieces to Spark in waves, and merges their results in order. Two waves are under way at a time, so cores
 * stay busy at the end of one while the driver holds only a bounded number of results.
 */
final class SparkVenue implements Venue {
    private static final int WAVES_UNDER_WAY = 2;
    private static final int TASKS_PER_CORE = 2;
    private static final long BYTES_PER_WAVE = 32L << 20;
    private static final double NANOS_PER_TASK = 2e9;
    private static final int MOST_GROWTH = 8;

    private record Wave(int pieces, JavaFutureAction<List<Task.Result>> results) {}

    private final LazyContext context;
    private final Recipe recipe;
    private int stages;

    SparkVenue(LazyContext context, Recipe recipe) {
        this.context = context;
        this.recipe = recipe;
    }

    @Override
    public <T> void run(Workload<T> work, int first) {
        int stage = stages++;
        if (first == work.count()) {
            return;
        }
        Broadcast<Recipe> shared = context.get().broadcast(recipe);
        Deque<Wave> waves = new ArrayDeque<>();
        int submitted = first;
        int merged = first;
        int perTask = 1;
        long bytesPerPiece = 1;
        while (merged < work.count()) {
            while (waves.size() < WAVES_UNDER_WAY && submitted < work.count()) {
                int tasks = TASKS_PER_CORE * context.get().defaultParallelism();
                int pieces = (int) Math.min(
                        Math.min((long) tasks * perTask, Math.max(1, BYTES_PER_WAVE / bytesPerPiece)),
                        work.count() - submitted);
                waves.add(submit(new Task(shared, stage, work.shape()), submitted, pieces, Math.min(tasks, pieces)));
                submitted += pieces;
            }
            Wave wave = waves.remove();
            long nanos = 1;
            for (Task.Result result : await(wave)) {
                work.merge().accept(result.decode(work.codec()));
                nanos += result.nanos();
                bytesPerPiece = Math.max(bytesPerPiece, result.bytes().length);
                report(work, ++merged);
            }
            perTask = (int) Math.max(
                    1,
                    Math.min(
                            Math.min((double) MOST_GROWTH * perTask, work.count()),
                            NANOS_PER_TASK * wave.pieces() / nanos));
        }
    }

    private Wave submit(Task task, int first, int pieces, int tasks) {
        return new Wave(
                pieces,
                context.get()
                        .parallelize(
                                IntStream.range(first, first + pieces).boxed().toList(), tasks)
                        .map(task)
                        .collectAsync());
    }

    private static List<Task.Result> await(Wave wave) {
        try {
            return wave.results().get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ComputationException("the computation was interrupted");
        } catch (ExecutionException e) {
            throw new ComputationException("Spark gave up on the job: "
                    + String.valueOf(e.getMessage()).lines().findFirst().orElse("")
                    + ". See the executors' logs; with --checkpoint, a new run goes on from here");
        }
    }

    /** A batch job has no terminal for a bar, so the log gets a line at each tenth. */
    private static void report(Workload<?> work, int done) {
        work.progress().reached((double) done / work.count());
        if (10L * done / work.count() > 10L * (done - 1) / work.count()) {
            System.err.println("progress: " + done + " of " + work.count() + " pieces");
        }
    }
}
