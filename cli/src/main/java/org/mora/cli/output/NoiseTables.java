package org.mora.cli.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mora.solver.Range;
import org.mora.spectra.Band;
import org.mora.spectra.CoherenceMap;
import org.mora.spectra.LinearNoise;
import org.mora.verification.Estimate;
import org.mora.verification.SimulatedNoise;
import org.mora.verification.VerificationResult;

/** The tables of the theory of small fluctuations. Scripts rely on the names of these columns and quantities. */
public final class NoiseTables {
    private NoiseTables() {}

    /** A row of the moments, and where its values come from. */
    record Moment(
            String name,
            Function<LinearNoise, OptionalDouble> theory,
            Function<SimulatedNoise.Moments, Optional<Estimate>> simulated) {}

    public static Table spectrum(LinearNoise theory, Range frequencies) {
        return spectrum(theory.equilibrium().model().variables(), theory, frequencies);
    }

    /** Without a theory, its columns are empty. */
    public static Table spectrum(List<String> variables, @Nullable LinearNoise theory, Range frequencies) {
        List<SeriesPair> pairs = SeriesPair.all(variables);
        List<String> columns = new ArrayList<>(List.of("omega"));
        variables.forEach(variable -> columns.add("P_" + variable));
        pairs.forEach(pair -> columns.addAll(List.of(pair.label("coherence"), pair.label("phase"))));
        return new Table(columns, rows -> {
            for (int k = 0; k < frequencies.count(); k++) {
                double omega = frequencies.value(k);
                rows.add(omega);
                for (String variable : variables) {
                    rows.add(theory == null ? Double.NaN : theory.power(variable, omega));
                }
                for (SeriesPair pair : pairs) {
                    rows.add(theory == null ? OptionalDouble.empty() : theory.coherence(pair.a(), pair.b(), omega))
                            .add(theory == null ? OptionalDouble.empty() : theory.phase(pair.a(), pair.b(), omega));
                }
                rows.endRow();
            }
        });
    }

    /** With the correlations of every ordered pair, a variable with itself too, at lags of 1 to {@code lags}. */
    public static Table moments(LinearNoise theory, Band band, int lags) {
        return moments(theory.equilibrium().model().variables(), theory, band, lags);
    }

    /** Without a theory, its column is empty. */
    public static Table moments(List<String> variables, @Nullable LinearNoise theory, Band band, int lags) {
        return new Table(
                List.of("quantity", "value"),
                rows -> eachMoment(
                        variables,
                        band,
                        lags,
                        moment -> rows.add(moment.name())
                                .add(
                                        theory == null
                                                ? OptionalDouble.empty()
                                                : moment.theory().apply(theory))
                                .endRow()));
    }

    /** In the order of the table. Later additions come last, so that the other rows keep their places. */
    static void eachMoment(List<String> variables, Band band, int lags, Consumer<Moment> each) {
        for (String u : variables) {
            each.accept(new Moment("mean_" + u, t -> OptionalDouble.of(t.mean(u)), s -> Optional.of(s.mean(u))));
            each.accept(new Moment("var_" + u, t -> OptionalDouble.of(t.variance(u)), s -> Optional.of(s.variance(u))));
            each.accept(new Moment("cv2_" + u, t -> t.cv2(u), s -> s.cv2(u)));
            each.accept(new Moment("peak_" + u, t -> t.peak(u), s -> s.peak(u)));
            each.accept(new Moment("coherence_" + u, t -> t.coherence(u, band), s -> s.coherence(u)));
        }
        SeriesPair.all(variables).forEach(pair -> each.accept(correlation(pair.label("corr"), pair.a(), pair.b(), 0)));
        for (int lag = 1; lag <= lags; lag++) {
            for (String now : variables) {
                for (String later : variables) {
                    each.accept(correlation("corr_" + now + "_" + later + "_lag" + lag, now, later, lag));
                }
            }
        }
        for (String u : variables) {
            each.accept(new Moment("amplification_" + u, t -> t.amplification(u), s -> s.amplification(u)));
            each.accept(new Moment("quality_" + u, t -> t.quality(u), s -> s.quality(u)));
            each.accept(new Moment("fano_" + u, t -> t.fano(u), s -> s.fano(u)));
        }
    }

    private static Moment correlation(String name, String now, String later, int lag) {
        return new Moment(name, t -> t.correlation(now, later, lag), s -> s.correlation(now, later, lag));
    }

    public static Table coherence(CoherenceMap.Grid grid) {
        return coherence(grid.x(), grid.y(), grid.cells()::forEach);
    }

    /** A map whose {@code sweep} passes each cell to its argument. */
    public static Table coherence(Range x, Range y, Consumer<Consumer<CoherenceMap.Cell>> sweep) {
        return new Table(
                Tables.columns(
                        List.of(),
                        List.of(x.name(), y.name()),
                        "variance",
                        "peak",
                        "coherence",
                        "amplification",
                        "quality"),
                rows -> sweep.accept(cell -> add(rows, cell)
                        .add(cell.amplification())
                        .add(cell.quality())
                        .endRow()));
    }

    /** The first five columns. */
    static Rows add(Rows rows, CoherenceMap.Cell cell) {
        return rows.add(cell.x())
                .add(cell.y())
                .add(cell.variance())
                .add(cell.peak())
                .add(cell.coherence());
    }

    public static Table verification(VerificationResult result) {
        return verification(List.of(result), false);
    }

    /** One comparison after another, told apart by the column size. */
    public static Table verificationBySize(List<VerificationResult> results) {
        return verification(results, true);
    }

    private static Table verification(List<VerificationResult> results, boolean bySize) {
        List<String> columns = List.of("quantity", "theory", "simulated", "error", "agrees", "difference", "size");
        return new Table(bySize ? columns : columns.subList(0, columns.size() - 1), rows -> {
            for (VerificationResult result : results) {
                for (VerificationResult.Row row : result.rows()) {
                    rows.add(row.quantity())
                            .add(row.theory())
                            .add(row.simulated())
                            .add(row.error())
                            .add(row.agrees())
                            .add(row.difference().map(Estimate::value).orElse(Double.NaN));
                    (bySize ? rows.add(result.settings().size()) : rows).endRow();
                }
            }
        });
    }
}
