package org.mora.solver.internal.work;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.mora.solver.ComputationException;
import org.mora.solver.Progress;

/** Runs independent, numbered pieces of work and hands over their results in order, so threads change no result. */
public final class Pieces {
    /** Enough that one slow piece does not idle the other threads, and few enough to bound the memory. */
    private static final int WAITING_PER_THREAD = 4;

    private Pieces() {}

    public static int allCores() {
        return Runtime.getRuntime().availableProcessors();
    }

    public static <T> void run(int count, int threads, IntFunction<T> piece, Consumer<T> merge, Progress progress) {
        if (threads == 1 || count == 1) {
            for (int i = 0; i < count; i++) {
                merge.accept(piece.apply(i));
                progress.reached((i + 1.0) / count);
            }
            return;
        }
        ExecutorService pool = Executors.newFixedThreadPool(Math.min(threads, count), task -> {
            Thread thread = new Thread(task, "mora-worker");
            thread.setDaemon(true);
            return thread;
        });
        try {
            // Few results wait at any time, so memory does not grow with the count.
            Deque<Future<T>> waiting = new ArrayDeque<>();
            int submitted = 0;
            for (int merged = 0; merged < count; merged++) {
                while (submitted < count && waiting.size() < (long) WAITING_PER_THREAD * threads) {
                    int index = submitted++;
                    waiting.add(pool.submit(() -> piece.apply(index)));
                }
                merge.accept(result(waiting.remove()));
                progress.reached((merged + 1.0) / count);
            }
        } finally {
            pool.shutdownNow();
        }
    }

    private static <T> T result(Future<T> future) {
        try {
            return future.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ComputationException("the computation was interrupted");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RuntimeException failure) {
                throw failure;
            }
            if (e.getCause() instanceof Error failure) {
                throw failure;
            }
            throw new IllegalStateException(e);
        }
    }
}
