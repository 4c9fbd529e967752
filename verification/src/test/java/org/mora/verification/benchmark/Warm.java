package org.mora.verification.benchmark;

import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** A call of the library, timed by JMH. JMH does not fork, so that the code stays warm while others take their turns. */
public final class Warm extends Contender {
    private static final TimeValue WARM_UP = TimeValue.seconds(1);
    private static final TimeValue TURN = TimeValue.milliseconds(250);

    private static volatile Warm current;

    private final Supplier<double[]> work;
    private double[] latest;

    /** What JMH runs. */
    public static class Call {
        @Benchmark
        public double[] run() {
            current.latest = current.work.get();
            return current.latest;
        }
    }

    Warm(String name, Supplier<double[]> work) {
        super(name);
        this.work = work;
    }

    @Override
    void takeTurn() {
        current = this;
        Options options = new OptionsBuilder()
                .include(Call.class.getCanonicalName())
                .forks(0)
                .mode(Mode.SampleTime)
                .timeUnit(TimeUnit.SECONDS)
                .syncIterations(false)
                .warmupIterations(latest == null ? 1 : 0)
                .warmupTime(WARM_UP)
                .measurementIterations(1)
                .measurementTime(TURN)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build();
        try {
            double seconds = new Runner(options)
                    .runSingle()
                    .getPrimaryResult()
                    .getStatistics()
                    .getMin();
            finished(seconds, latest);
        } catch (RunnerException e) {
            throw new IllegalStateException(name + ": " + e.getMessage(), e);
        }
    }
}
