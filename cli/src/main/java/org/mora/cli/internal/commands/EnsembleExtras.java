package org.mora.cli.internal.commands;

import java.util.List;
import java.util.stream.IntStream;
import org.mora.cli.internal.ensemble.EnsembleColumns;
import org.mora.cli.output.Table;
import org.mora.cli.plot.Figure;
import org.mora.cli.plot.Ink;
import org.mora.solver.EnsembleSummary;
import org.mora.solver.Model;
import org.mora.solver.internal.Numbers;

/** The tables and figures of an ensemble's passage times and of its distribution at the end. */
final class EnsembleExtras {
    private static final int MOST_PANELS = 6;

    private EnsembleExtras() {}

    static Table passage(EnsembleSummary.Passage found) {
        return new Table(List.of("quantity", "value"), rows -> {
            rows.add("probability").add(found.probability()).endRow();
            rows.add("mean_time").add(found.meanTime()).endRow();
            rows.add("median_time").add(found.medianTime()).endRow();
            rows.add("probability_low").add(found.probabilityLow()).endRow();
            rows.add("probability_high").add(found.probabilityHigh()).endRow();
            rows.add("restricted_mean_time").add(found.restrictedMeanTime()).endRow();
            rows.add("restricted_mean_error").add(found.restrictedMeanError()).endRow();
        });
    }

    static Table distribution(EnsembleSummary summary) {
        return new Table(List.of("variable", "value", "probability"), rows -> {
            for (String name : EnsembleColumns.quantities(summary)) {
                EnsembleSummary.Distribution distribution = summary.distribution(name);
                double[] values = distribution.values();
                double[] probabilities = distribution.probabilities();
                for (int k = 0; k < values.length; k++) {
                    rows.add(name).add(values[k]).add(probabilities[k]).endRow();
                }
            }
        });
    }

    static Figure passageFigure(Model model, EnsembleSummary summary, String condition) {
        List<EnsembleSummary.Row> rows = summary.rows();
        Figure figure = new Figure(
                        "First passage to " + condition,
                        model.isDiscrete() ? "generation t" : "time t",
                        "share of paths that have passed")
                .subtitle(model.name() + "; " + summary.paths() + " paths")
                .yRange(0, Double.NaN)
                .line(
                        "passed",
                        rows.stream().mapToDouble(EnsembleSummary.Row::time).toArray(),
                        rows.stream()
                                .mapToDouble(EnsembleSummary.Row::passedShare)
                                .toArray(),
                        Ink.BLUE);
        EnsembleSummary.Passage found = summary.passage().orElseThrow();
        found.medianTime()
                .ifPresent(time ->
                        figure.verticalRule("median " + Numbers.show(time, 4), time, Ink.GREEN.with(Ink.Dash.DOTTED)));
        found.meanTime()
                .ifPresent(time -> figure.verticalRule(
                        "mean " + Numbers.show(time, 4), time, Ink.VERMILION.with(Ink.Dash.DASHED)));
        return figure;
    }

    static List<Figure> distributionFigures(Model model, EnsembleSummary summary) {
        double end = summary.rows().get(summary.rows().size() - 1).time();
        return EnsembleColumns.quantities(summary).stream()
                .filter(name -> summary.distribution(name).values().length > 0)
                .limit(MOST_PANELS)
                .map(name ->
                        bars(name, end, summary.distribution(name), model.name() + "; " + summary.paths() + " paths"))
                .toList();
    }

    /** Exact values get bars as wide as their least distance. */
    private static Figure bars(String name, double end, EnsembleSummary.Distribution distribution, String setting) {
        double[] values = distribution.values();
        double[] probabilities = distribution.probabilities();
        double least = IntStream.range(1, values.length)
                .mapToDouble(k -> values[k] - values[k - 1])
                .min()
                .orElse(1);
        double width = distribution.width() > 0 ? distribution.width() : 0.8 * least;
        double[] xs = new double[4 * values.length];
        double[] ys = new double[xs.length];
        for (int k = 0; k < xs.length; k++) {
            // A population's paths at zero stand left of the first bin.
            boolean atom = distribution.width() > 0 && values[k / 4] == 0;
            xs[k] = values[k / 4] + (k % 4 < 2 ? -width / 2 : atom ? 0 : width / 2);
            ys[k] = k % 4 == 1 || k % 4 == 2 ? probabilities[k / 4] : 0;
        }
        return new Figure("Distribution of " + name + " at t = " + Numbers.show(end), name, "share of paths")
                .subtitle(setting + (distribution.width() > 0 ? "; bins of " + Numbers.show(width) : ""))
                .yRange(0, Double.NaN)
                .band("", xs, new double[xs.length], ys, Ink.BLUE)
                .line("", xs, ys, Ink.BLUE.weight(0.6));
    }
}
