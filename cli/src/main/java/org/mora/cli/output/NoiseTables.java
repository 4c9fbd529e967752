package org.mora.cli.output;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.mora.solver.Range;
import org.mora.spectra.Band;
import org.mora.spectra.CoherenceMap;
import org.mora.spectra.LinearNoise;
import org.mora.verification.VerificationResult;

/** The tables of the theory of small fluctuations. Scripts rely on the names of these columns and quantities. */
public final class NoiseTables {
    private NoiseTables() {}

    public static Table spectrum(LinearNoise theory, Range frequencies) {
        List<String> variables = theory.equilibrium().model().variables();
        List<SeriesPair> pairs = SeriesPair.all(variables);
        List<String> columns = new ArrayList<>(List.of("omega"));
        variables.forEach(variable -> columns.add("P_" + variable));
        pairs.forEach(pair -> columns.addAll(List.of(pair.label("coherence"), pair.label("phase"))));
        return new Table(columns, rows -> {
            for (int k = 0; k < frequencies.count(); k++) {
                double omega = frequencies.value(k);
                rows.add(omega);
                for (String variable : variables) {
                    rows.add(theory.power(variable, omega));
                }
                for (SeriesPair pair : pairs) {
                    rows.add(theory.coherence(pair.a(), pair.b(), omega)).add(theory.phase(pair.a(), pair.b(), omega));
                }
                rows.endRow();
            }
        });
    }

    /** With the correlations of every ordered pair, a variable with itself too, at lags of 1 to {@code lags}. */
    public static Table moments(LinearNoise theory, Band band, int lags) {
        List<String> variables = theory.equilibrium().model().variables();
        return new Table(List.of("quantity", "value"), rows -> {
            for (String variable : variables) {
                rows.add("mean_" + variable).add(theory.mean(variable)).endRow();
                rows.add("var_" + variable).add(theory.variance(variable)).endRow();
                rows.add("cv2_" + variable).add(theory.cv2(variable)).endRow();
                rows.add("peak_" + variable).add(theory.peak(variable)).endRow();
                rows.add("coherence_" + variable)
                        .add(theory.coherence(variable, band))
                        .endRow();
            }
            for (SeriesPair pair : SeriesPair.all(variables)) {
                rows.add(pair.label("corr"))
                        .add(theory.correlation(pair.a(), pair.b()))
                        .endRow();
            }
            for (long lag = 1; lag <= lags; lag++) {
                for (String now : variables) {
                    for (String later : variables) {
                        rows.add("corr_" + now + "_" + later + "_lag" + lag)
                                .add(theory.correlation(now, later, (double) lag))
                                .endRow();
                    }
                }
            }
        });
    }

    public static Table coherence(CoherenceMap.Grid grid) {
        return coherence(grid.x(), grid.y(), grid.cells()::forEach);
    }

    /** A map whose {@code sweep} passes each cell to its argument. */
    public static Table coherence(Range x, Range y, Consumer<Consumer<CoherenceMap.Cell>> sweep) {
        return new Table(
                Tables.columns(List.of(), List.of(x.name(), y.name()), "variance", "peak", "coherence"),
                rows -> sweep.accept(cell -> add(rows, cell).endRow()));
    }

    static Rows add(Rows rows, CoherenceMap.Cell cell) {
        return rows.add(cell.x())
                .add(cell.y())
                .add(cell.variance())
                .add(cell.peak())
                .add(cell.coherence());
    }

    public static Table verification(VerificationResult result) {
        return new Table(List.of("quantity", "theory", "simulated", "error", "agrees"), rows -> {
            for (VerificationResult.Row row : result.rows()) {
                rows.add(row.quantity())
                        .add(row.theory())
                        .add(row.simulated())
                        .add(row.error())
                        .add(row.agrees())
                        .endRow();
            }
        });
    }
}
