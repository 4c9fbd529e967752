package org.mora.cli.output;

import java.util.List;
import java.util.function.Consumer;
import org.mora.cli.internal.ensemble.EnsembleColumns;
import org.mora.cli.internal.ensemble.PassageText;
import org.mora.solver.EnsembleSummary;

/** The tables of an ensemble. Scripts rely on the names of these columns. */
public final class EnsembleTables {
    private EnsembleTables() {}

    public static Table summary(EnsembleSummary summary) {
        return table(
                new EnsembleColumns(
                        summary.variables(),
                        summary.outputs(),
                        summary.quantileLevels(),
                        summary.hasExtinction(),
                        summary.passage().isPresent()),
                summary.rows()::forEach);
    }

    /** A summary whose {@code ensemble} passes each row to its argument. The optional columns come last. */
    public static Table summary(
            List<String> variables,
            List<Double> levels,
            boolean extinction,
            Consumer<Consumer<EnsembleSummary.Row>> ensemble) {
        return table(new EnsembleColumns(variables, List.of(), levels, extinction, false), ensemble);
    }

    private static Table table(EnsembleColumns columns, Consumer<Consumer<EnsembleSummary.Row>> ensemble) {
        return new Table(
                columns.names(),
                rows -> ensemble.accept(row -> rows.add(columns.values(row)).endRow()));
    }

    /** The sample paths, one after another and numbered from 1. */
    public static Table paths(EnsembleSummary summary) {
        List<String> names = EnsembleColumns.quantities(summary);
        return new Table(Tables.columns(List.of("path", "t"), names), rows -> {
            for (int path = 0; path < summary.samplePaths(); path++) {
                for (EnsembleSummary.Row row : summary.rows()) {
                    rows.add(path + 1).add(row.time());
                    for (String name : names) {
                        rows.add(row.sample(path, name));
                    }
                    rows.endRow();
                }
            }
        });
    }

    public static Table extinction(EnsembleSummary summary) {
        return new Table(
                List.of(
                        "variable",
                        "probability",
                        "probability_low",
                        "probability_high",
                        "recovered",
                        "median_time",
                        "mean_time",
                        "restricted_mean_time",
                        "restricted_mean_error"),
                rows -> summary.variables().forEach(name -> {
                    EnsembleSummary.Extinction found = summary.extinction(name);
                    rows.add(name)
                            .add(found.probability())
                            .add(found.probabilityLow())
                            .add(found.probabilityHigh())
                            .add(found.recovered())
                            .add(found.medianTime())
                            .add(found.meanTime())
                            .add(found.restrictedMeanTime())
                            .add(found.restrictedMeanError())
                            .endRow();
                }));
    }

    /** The same as one sentence on a variable. */
    public static String extinction(EnsembleSummary summary, String name) {
        EnsembleSummary.Extinction found = summary.extinction(name);
        return PassageText.sentence(
                name + " fell to zero",
                found,
                found.recovered() == 0 ? "" : ", of which " + found.recovered() + " recovered");
    }
}
