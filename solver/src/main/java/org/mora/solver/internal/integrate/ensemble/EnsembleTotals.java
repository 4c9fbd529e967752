package org.mora.solver.internal.integrate.ensemble;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.integrate.paths.PathFailure;
import org.mora.solver.internal.work.Codecs;
import org.mora.solver.internal.work.Workload;

/** What the blocks so far add up to. */
final class EnsembleTotals implements Workload.Totals {
    final List<double[]> samples = new ArrayList<>();
    final List<FirstZeros> falls = new ArrayList<>();
    final List<double[]> perPath = new ArrayList<>();
    final PathValues values;
    RunningMoments tally;

    /** The earliest. */
    Optional<PathFailure> failure = Optional.empty();

    private final int wantedSamples;
    private final @Nullable Quantiles quantiles;

    EnsembleTotals(RunningMoments empty, int wantedSamples, @Nullable Quantiles quantiles, PathValues values) {
        this.values = values;
        tally = empty;
        this.wantedSamples = wantedSamples;
        this.quantiles = quantiles;
    }

    /** Blocks must come in order. One that has not counted its own quantiles must have kept all its paths. */
    void merge(BlockResult block, boolean countQuantiles) {
        tally.merge(block.tally());
        samples.addAll(block.kept().subList(0, Math.min(block.kept().size(), wantedSamples - samples.size())));
        block.falls().ifPresent(falls::add);
        perPath.addAll(block.perPath());
        if (quantiles != null && countQuantiles) {
            quantiles.record(block.firstPath(), block.kept());
        }
        failure = Stream.concat(failure.stream(), block.failure().stream())
                .min(Comparator.comparingLong(PathFailure::step));
    }

    @Override
    public void save(DataOutput out) throws IOException {
        tally.write(out);
        Codecs.DOUBLES.list().write(samples, out);
        BlockResult.FALLS.list().write(falls, out);
        BlockResult.FAILURE.write(failure, out);
        values.codec().write(perPath, out);
        if (quantiles != null) {
            quantiles.save(out);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        tally = RunningMoments.read(in);
        samples.addAll(Codecs.DOUBLES.list().read(in));
        falls.addAll(BlockResult.FALLS.list().read(in));
        failure = BlockResult.FAILURE.read(in);
        perPath.addAll(values.codec().read(in));
        if (quantiles != null) {
            quantiles.restore(in);
        }
    }
}
