package org.mora.cli.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.Numbers;
import org.mora.spectra.AnalysisResult;
import org.mora.spectra.Confidence;
import org.mora.spectra.SpectralEstimate;

/** The tables of an analysis of data. */
public final class DataTables {
    private final List<String> names = new ArrayList<>();
    private final List<BiConsumer<Rows, Integer>> cells = new ArrayList<>();

    private DataTables() {}

    public static Table spectra(AnalysisResult result, Confidence limits, @Nullable Overlay model) {
        SpectralEstimate estimate = result.spectrum();
        List<String> series = result.names();
        DataTables table = new DataTables();
        table.add("frequency", bin -> OptionalDouble.of(estimate.frequency(bin)));
        IntStream.range(0, series.size())
                .forEach(a -> table.add("P_" + series.get(a), bin -> OptionalDouble.of(estimate.power(a, bin))));
        SeriesPair.all(series).forEach(pair -> {
            table.add(
                    pair.label("coherence"),
                    bin -> estimate.segments() < 2
                            ? OptionalDouble.empty()
                            : estimate.coherence(pair.first(), pair.second(), bin));
            table.add(pair.label("phase"), bin -> estimate.phase(pair.first(), pair.second(), bin));
        });
        IntStream.range(0, series.size())
                .forEach(a -> table.addLimits("P_" + series.get(a), bin -> Optional.of(limits.power(a, bin))));
        SeriesPair.all(series).forEach(pair -> {
            table.addLimits(pair.label("coherence"), bin -> limits.coherence(pair.first(), pair.second(), bin));
            table.addLimits(pair.label("phase"), bin -> limits.phase(pair.first(), pair.second(), bin));
        });
        if (series.size() > 1) {
            table.add("coherence_threshold", limits::coherenceThreshold);
        }
        if (model != null) {
            IntStream.range(0, series.size())
                    .filter(model::has)
                    .forEach(a ->
                            table.add("P_" + series.get(a) + "_model", bin -> OptionalDouble.of(model.power(a, bin))));
            SeriesPair.all(series).forEach(pair -> {
                if (model.has(pair.first()) && model.has(pair.second())) {
                    table.add(
                            pair.label("coherence") + "_model",
                            bin -> model.coherence(pair.first(), pair.second(), bin));
                    table.add(pair.label("phase") + "_model", bin -> model.phase(pair.first(), pair.second(), bin));
                }
            });
        }
        return table.over(0, estimate.bins() - 1);
    }

    public static Table correlations(AnalysisResult result, Confidence limits, int lags) {
        List<String> series = result.names();
        DataTables table = new DataTables();
        table.add("lag", steps -> OptionalDouble.of(Numbers.tidy(steps * result.interval(), lags * result.interval())));
        IntStream.range(0, series.size())
                .forEach(a -> table.add(
                        "corr_" + series.get(a) + "_" + series.get(a), steps -> result.correlation(a, a, steps)));
        SeriesPair.all(series)
                .forEach(pair ->
                        table.add(pair.label("corr"), steps -> result.correlation(pair.first(), pair.second(), steps)));
        table.add("corr_threshold", steps -> OptionalDouble.of(limits.correlationThreshold(result.pairs(steps))));
        return table.over(-lags, lags);
    }

    private void add(String name, IntFunction<OptionalDouble> value) {
        names.add(name);
        cells.add((rows, index) -> rows.add(value.apply(index)));
    }

    private void addLimits(String name, IntFunction<Optional<Confidence.Limits>> limits) {
        names.addAll(List.of(name + "_low", name + "_high"));
        cells.add((rows, index) -> {
            Confidence.Limits found = limits.apply(index).orElse(new Confidence.Limits(Double.NaN, Double.NaN));
            rows.add(found.low()).add(found.high());
        });
    }

    private Table over(int first, int last) {
        return new Table(
                names,
                rows -> IntStream.rangeClosed(first, last).forEach(index -> {
                    cells.forEach(cell -> cell.accept(rows, index));
                    rows.endRow();
                }));
    }
}
