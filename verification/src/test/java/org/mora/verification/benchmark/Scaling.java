package org.mora.verification.benchmark;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mora.models.Models;
import org.mora.solver.Model;
import org.mora.solver.Simulation;
import org.mora.spectra.SpectralAccumulator;
import org.mora.spectra.Welch;

/** What ten times the work costs in time and in memory, when the output streams. */
final class Scaling {
    private static final double FLAT = 1.25;
    private static final long NANOS_BETWEEN_COLLECTIONS = 10_000_000;

    private Scaling() {}

    static void all(Scoreboard board) {
        Model model = Models.load("holling3");
        Simulation cycle = AnalysisWorkloads.cycle();
        double[][] chunk = AnalysisWorkloads.series(1 << 15);
        compare(
                board,
                "paths",
                "4096 paths",
                scale -> NoiseWorkloads.moments(NoiseWorkloads.euler(model, 4096 * scale), 25));
        compare(board, "cells", "5000 cells", scale -> {
            double[] sum = {0};
            AnalysisWorkloads.plane(model, 50 * scale, 100).chart(cell -> sum[0] += cell.re());
            return sum;
        });
        compare(board, "duration", "t = 10,000", scale -> {
            double[] sum = {0};
            cycle.stream(10_000.0 * scale, 0.1, (time, state) -> sum[0] += state[0]);
            return sum;
        });
        compare(board, "samples", "2²² samples", scale -> {
            SpectralAccumulator accumulator = Welch.segment(4096).accumulator(2);
            for (int k = 0; k < 128 * scale; k++) {
                accumulator.add(chunk, 0, chunk[0].length);
            }
            return AnalysisWorkloads.coherence(accumulator.estimate());
        });
    }

    private static void compare(Scoreboard board, String what, String base, IntFunction<double[]> work) {
        // The best of many short runs would be luckier than the best of a few long ones, so ten are timed as one.
        Warm tenSmall = new Warm(
                base,
                () -> IntStream.range(0, 10)
                        .mapToObj(k -> work.apply(1))
                        .toList()
                        .get(0));
        Warm large = new Warm("10× the " + what, () -> work.apply(10));
        Contender small = new Contender(base) {
            @Override
            void takeTurn() {
                tenSmall.takeTurn();
                finished(tenSmall.seconds() / 10, tenSmall.answer());
            }
        };
        Contender.inTurns(3, small, large);
        Agreement.require(DoubleStream.of(large.answer()).allMatch(Double::isFinite), "a result is not finite");
        board.time(large, small, 11);
        double smallHeap = liveHeap(() -> work.apply(1));
        board.memory(large.name, liveHeap(() -> work.apply(10)), base, smallHeap, FLAT);
    }

    /** The most that survives a full collection while the work runs. */
    private static double liveHeap(Runnable work) {
        List<MemoryPoolMXBean> pools = ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .toList();
        CompletableFuture<Void> running = CompletableFuture.runAsync(work);
        long most = 0;
        do {
            LockSupport.parkNanos(NANOS_BETWEEN_COLLECTIONS);
            System.gc();
            most = Math.max(
                    most,
                    pools.stream()
                            .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                            .sum());
        } while (!running.isDone());
        running.join();
        return most;
    }
}
