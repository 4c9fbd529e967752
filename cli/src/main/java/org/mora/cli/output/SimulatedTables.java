package org.mora.cli.output;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.mora.spectra.Band;
import org.mora.spectra.CoherenceMap;
import org.mora.verification.Estimate;
import org.mora.verification.SimulatedNoise;

/** The tables of the theory of small fluctuations, with simulated values in further columns. */
public final class SimulatedTables {
    private SimulatedTables() {}

    /** Each value u of the theory gains u_sim, and the confidence limits u_sim_low and u_sim_high. */
    public static Table spectrum(Table theory, List<String> variables, SimulatedNoise.Spectra spectra) {
        List<IntFunction<Optional<Estimate>>> estimates = new ArrayList<>();
        variables.forEach(name -> estimates.add(row -> spectra.power(name, row)));
        for (SeriesPair pair : SeriesPair.all(variables)) {
            estimates.add(row -> spectra.coherence(pair.a(), pair.b(), row));
            estimates.add(row -> spectra.phase(pair.a(), pair.b(), row));
        }
        List<String> columns = theory.columns().stream()
                .skip(1)
                .flatMap(name -> Stream.of(name + "_sim", name + "_sim_low", name + "_sim_high"))
                .toList();
        return widened(
                theory,
                columns,
                (row, rows) -> estimates.forEach(column -> {
                    Optional<Estimate> estimate = column.apply(row);
                    rows.add(part(estimate, Estimate::value))
                            .add(part(estimate, Estimate::low))
                            .add(part(estimate, Estimate::high));
                }));
    }

    /** The estimates are listed in the order of {@link NoiseTables#moments}. */
    public static Table moments(Table theory, List<String> variables, int lags, SimulatedNoise.Moments moments) {
        List<Optional<Estimate>> estimates = new ArrayList<>();
        // The simulation has its band already.
        NoiseTables.eachMoment(
                variables,
                Band.DEFAULT,
                lags,
                moment -> estimates.add(moment.simulated().apply(moments)));
        return widened(theory, List.of("simulated", "error"), (row, rows) -> addWithError(rows, estimates.get(row)));
    }

    /** A map whose {@code sweep} passes each simulated cell to its argument. */
    public static Table coherence(CoherenceMap.Grid theory, Consumer<Consumer<SimulatedNoise.Cell>> sweep) {
        List<String> columns = new ArrayList<>(List.of("variance", "peak", "coherence"));
        columns.addAll(withErrors("variance", "peak", "coherence"));
        columns.addAll(List.of("amplification", "quality"));
        columns.addAll(withErrors("amplification", "quality"));
        List<String> axes = List.of(theory.x().name(), theory.y().name());
        return new Table(Tables.columns(List.of(), axes, columns.toArray(String[]::new)), rows -> {
            Iterator<CoherenceMap.Cell> exact = theory.cells().iterator();
            sweep.accept(cell -> {
                CoherenceMap.Cell linear = exact.next();
                NoiseTables.add(rows, linear);
                Stream.of(cell.variance(), cell.peak(), cell.coherence())
                        .forEach(estimate -> addWithError(rows, estimate));
                rows.add(linear.amplification()).add(linear.quality());
                Stream.of(cell.amplification(), cell.quality()).forEach(estimate -> addWithError(rows, estimate));
                rows.endRow();
            });
        });
    }

    private static List<String> withErrors(String... names) {
        return Stream.of(names)
                .flatMap(name -> Stream.of(name + "_sim", name + "_sim_error"))
                .toList();
    }

    private static void addWithError(Rows rows, Optional<Estimate> estimate) {
        rows.add(part(estimate, Estimate::value)).add(part(estimate, Estimate::error));
    }

    private static double part(Optional<Estimate> estimate, Function<Estimate, Double> part) {
        return estimate.map(part).orElse(Double.NaN);
    }

    /** The table with more cells at the end of each row, which is given by its number. */
    private static Table widened(Table table, List<String> columns, BiConsumer<Integer, Rows> more) {
        return new Table(
                Stream.concat(table.columns().stream(), columns.stream()).toList(),
                rows -> table.content().accept(new Rows() {
                    private int row;

                    @Override
                    public Rows add(double number) {
                        rows.add(number);
                        return this;
                    }

                    @Override
                    public Rows add(String text) {
                        rows.add(text);
                        return this;
                    }

                    @Override
                    public Rows add(boolean truth) {
                        rows.add(truth);
                        return this;
                    }

                    @Override
                    public void endRow() {
                        more.accept(row++, rows);
                        rows.endRow();
                    }
                }));
    }
}
