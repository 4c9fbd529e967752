package org.mora.spectra.internal.data;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.InvalidInputException;
import org.mora.spectra.AnalysisResult;
import org.mora.spectra.SpectralEstimate;

/** The result of an analysis. */
record StoredAnalysis(
        List<String> names,
        long samples,
        double interval,
        boolean even,
        String method,
        SpectralEstimate spectrum,
        SeriesMoments spread,
        List<Optional<Cycle>> cycles,
        CycleFinder finder,
        @Nullable Correlogram correlogram,
        List<String> notes)
        implements AnalysisResult {

    @Override
    public double mean(int series) {
        return spread.mean(series);
    }

    @Override
    public double variance(int series) {
        return spread.variance(series);
    }

    @Override
    public Optional<Cycle> cycle(int series) {
        return cycles.get(series);
    }

    @Override
    public Optional<Lag> lag(int a, int b) {
        if (variance(a) == 0 || variance(b) == 0) {
            return Optional.empty();
        }
        // Choosing the frequency by power alone leaves the coherence there a fair test.
        return Stream.concat(cycle(a).stream(), cycle(b).stream())
                .max(Comparator.comparingDouble(Cycle::share))
                .map(cycle -> finder.lag(a, b, cycle.frequency()));
    }

    @Override
    public OptionalDouble correlation(int a, int b, int steps) {
        double[][][] values = correlogram(steps).values();
        double value = steps < 0 ? values[b][a][-steps] : values[a][b][steps];
        return Double.isFinite(value) ? OptionalDouble.of(Math.max(-1, Math.min(1, value))) : OptionalDouble.empty();
    }

    @Override
    public long pairs(int steps) {
        return correlogram(steps).pairs()[Math.abs(steps)];
    }

    private Correlogram correlogram(int steps) {
        if (correlogram == null || Math.abs((long) steps) >= correlogram.pairs().length) {
            throw new InvalidInputException(
                    "the analysis did not keep a lag of " + steps + " steps; ask for it with lags()");
        }
        return correlogram;
    }
}
