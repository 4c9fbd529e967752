package org.mora.cli.output;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.mora.solver.EnsembleSummary;
import org.mora.solver.internal.Numbers;

/** The tables of an ensemble. Scripts rely on the names of these columns. */
public final class EnsembleTables {
    private EnsembleTables() {}

    public static Table summary(EnsembleSummary summary) {
        return summary(summary.variables(), summary.quantileLevels(), summary.hasExtinction(), summary.rows()::forEach);
    }

    /** A summary whose {@code ensemble} passes each row to its argument. The optional columns come last. */
    public static Table summary(
            List<String> variables,
            List<Double> levels,
            boolean extinction,
            Consumer<Consumer<EnsembleSummary.Row>> ensemble) {
        List<String> columns = new ArrayList<>(List.of("t"));
        variables.forEach(name -> columns.addAll(List.of(name + "_mean", name + "_sd", name + "_zero")));
        variables.forEach(name -> levels.forEach(level -> columns.add(name + "_q" + Numbers.show(100 * level, 12))));
        List<String> withExtinction = extinction ? variables : List.of();
        withExtinction.forEach(name -> columns.add(name + "_extinct"));
        return new Table(
                columns,
                rows -> ensemble.accept(row -> {
                    rows.add(row.time());
                    variables.forEach(
                            name -> rows.add(row.mean(name)).add(row.sd(name)).add(row.zeroShare(name)));
                    variables.forEach(name -> levels.forEach(level -> rows.add(row.quantile(name, level))));
                    withExtinction.forEach(name -> rows.add(row.extinctShare(name)));
                    rows.endRow();
                }));
    }

    /** The sample paths, one after another and numbered from 1. */
    public static Table paths(EnsembleSummary summary) {
        return new Table(Tables.columns(List.of("path", "t"), summary.variables()), rows -> {
            for (int path = 0; path < summary.samplePaths(); path++) {
                for (EnsembleSummary.Row row : summary.rows()) {
                    rows.add(path + 1).add(row.time());
                    for (String name : summary.variables()) {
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
        String share = name + " fell to zero in " + percent(found.probability()) + " of the paths (95% interval "
                + percent(found.probabilityLow()) + " to " + percent(found.probabilityHigh()) + ")";
        if (found.probability() == 0) {
            return share;
        }
        return share + (found.recovered() == 0 ? "" : ", of which " + found.recovered() + " recovered")
                + "; the median time is "
                + (found.medianTime().isPresent()
                        ? Numbers.show(found.medianTime().getAsDouble(), 4)
                        : "beyond the end")
                + " and the mean " + (found.meanTime().isPresent() ? "" : "at least ")
                + Numbers.show(found.restrictedMeanTime(), 4) + " ± " + Numbers.show(found.restrictedMeanError(), 2);
    }

    private static String percent(double share) {
        return Numbers.show(100 * share, 4) + "%";
    }
}
