package org.mora.cluster;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.mora.solver.ComputationException;
import org.mora.solver.Progress;
import org.mora.solver.internal.work.ModelDescription;
import org.mora.solver.internal.work.Venue;
import org.mora.solver.internal.work.Workload;

/**
 * Hands the pieces to Spark in waves, and merges their results in order. Two waves are under way at a time, so cores
 * stay busy at the end of one while the driver holds only a bounded number of results.
 */
final class SparkVenue implements Venue {
    private static final int WAVES_UNDER_WAY = 2;

    private final LazyContext context;
    private final ModelDescription model;

    SparkVenue(LazyContext context, ModelDescription model) {
        this.context = context;
        this.model = model;
    }

    @Override
    public <T> void run(Workload<T> work, int first) {
        int count = work.pieces().count();
        if (first == count) {
            return;
        }
        Task task = new Task(context.get().broadcast(work.describe(model)));
        WaveSizer sizer = new WaveSizer(work.pieces().bytesPerPiece());
        Deque<Future<List<Task.Result>>> waves = new ArrayDeque<>();
        int submitted = first;
        int merged = first;
        while (merged < count) {
            while (waves.size() < WAVES_UNDER_WAY && submitted < count) {
                // Asked each time, since executors come and go.
                int cores = context.get().defaultParallelism();
                List<Integer> indices = IntStream.range(submitted, submitted + sizer.pieces(cores, count - submitted))
                        .boxed()
                        .toList();
                waves.add(context.get()
                        .parallelize(indices, WaveSizer.tasks(cores, indices.size()))
                        .map(task)
                        .collectAsync());
                submitted += indices.size();
            }
            List<Task.Result> results = await(waves.remove());
            long nanos = 0;
            long largest = 0;
            for (Task.Result result : results) {
                work.merge().accept(result.decode(work.pieces().codec()));
                nanos += result.nanos();
                largest = Math.max(largest, result.bytes().length);
                report(work.progress(), ++merged, count);
            }
            sizer.finished(results.size(), nanos, largest);
        }
    }

    private static List<Task.Result> await(Future<List<Task.Result>> wave) {
        try {
            return wave.get();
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
    private static void report(Progress progress, int done, int count) {
        progress.reached((double) done / count);
        if (10L * done / count > 10L * (done - 1) / count) {
            System.err.println("progress: " + done + " of " + count + " pieces");
        }
    }
}
