package org.mora.cli.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mora.cli.plot.Figure;
import org.mora.cli.plot.Ink;
import org.mora.solver.EnsembleSummary;
import org.mora.solver.Model;
import org.mora.solver.Trajectory;
import org.mora.solver.internal.Numbers;

/** The spread of an ensemble's paths over time, beside one of them and the deterministic solution. */
public final class EnsembleFigures {
    private static final int MOST_PANELS = 6;
    private static final Ink PATH = Ink.VERMILION.weight(0.6);

    private EnsembleFigures() {}

    /**
     * A panel for each of the first few variables and outputs, and one for the share of paths at zero if any got there. One path is
     * drawn if the summary kept any, and the deterministic solution as far as it goes.
     */
    public static List<Figure> of(
            Model model, double size, EnsembleSummary summary, @Nullable Trajectory deterministic) {
        List<String> names = Stream.concat(
                        Labels.first(summary.variables(), MOST_PANELS).stream(),
                        Labels.first(summary.outputs(), MOST_PANELS).stream())
                .toList();
        return of(model, size, summary, deterministic, names);
    }

    public static List<Figure> of(
            Model model,
            double size,
            EnsembleSummary summary,
            @Nullable Trajectory deterministic,
            List<String> variables) {
        String setting = Labels.setting(model) + Labels.size(model, size) + "; " + summary.paths()
                + (summary.paths() == 1 ? " path" : " paths")
                + Labels.leftOut(
                        variables.size(),
                        summary.variables().size() + summary.outputs().size(),
                        "variables");
        double[] times = column(summary, EnsembleSummary.Row::time);
        List<Figure> figures = new ArrayList<>();
        for (String name : variables) {
            Figure figure = new Figure("Ensemble of " + name, Labels.time(model), name).subtitle(setting);
            List<Double> levels = summary.quantileLevels();
            // A population is never below zero, however skewed it is.
            double least = model.hasReactions()
                            && summary.rows().stream().allMatch(row -> row.mean(name) >= 0)
                            && summary.rows().stream().skip(1).anyMatch(row -> row.zeroShare(name) > 0)
                    ? 0
                    : Double.NEGATIVE_INFINITY;
            if (levels.size() < 2) {
                figure.band(
                        "mean ± sd",
                        times,
                        column(summary, row -> Math.max(least, row.mean(name) - row.sd(name))),
                        column(summary, row -> row.mean(name) + row.sd(name)),
                        Ink.BLUE);
            }
            addQuantiles(figure, summary, name, times);
            if (summary.samplePaths() > 0) {
                Labels.course(figure, model, "one path", times, column(summary, row -> row.sample(0, name)), PATH);
            }
            figure.line("mean", times, column(summary, row -> row.mean(name)), Ink.BLUE.weight(1.2));
            if (deterministic != null && summary.variables().contains(name)) {
                double[] values = Arrays.stream(times)
                        .map(t -> t <= deterministic.end() ? deterministic.at(t, name) : Double.NaN)
                        .toArray();
                figure.line(
                        "deterministic",
                        times,
                        values,
                        Ink.BLACK.with(Ink.Dash.DASHED).weight(0.8));
            }
            figures.add(figure);
        }
        List<String> atZero = variables.stream()
                .filter(summary.variables()::contains)
                .filter(name -> (model.hasReactions() || model.isDiscrete())
                        && summary.rows().stream().anyMatch(row -> row.time() > 0 && row.zeroShare(name) > 0))
                .toList();
        if (!atZero.isEmpty()) {
            Figure figure = new Figure("Paths at zero", Labels.time(model), "share of paths")
                    .subtitle(setting)
                    .yRange(0, Double.NaN);
            for (String name : atZero) {
                figure.line(name, times, column(summary, row -> row.zeroShare(name)), Ink.series(atZero.indexOf(name)));
                if (summary.hasExtinction()) {
                    figure.line(
                            name + ", now or earlier",
                            times,
                            column(summary, row -> row.extinctShare(name)),
                            Ink.series(atZero.indexOf(name)).weight(0.45));
                }
            }
            figures.add(figure);
        }
        return figures;
    }

    /** Levels are paired from the outside in; one that is left over is a line. */
    private static void addQuantiles(Figure figure, EnsembleSummary summary, String name, double[] times) {
        List<Double> levels = summary.quantileLevels();
        for (int k = 0; 2 * k < levels.size(); k++) {
            double low = levels.get(k);
            double high = levels.get(levels.size() - 1 - k);
            double[] lower = column(summary, row -> row.quantile(name, low));
            String label = Numbers.show(100 * low) + "%";
            if (low == high) {
                figure.line(label + " quantile", times, lower, Ink.GREEN);
            } else {
                figure.band(
                        label + " to " + Numbers.show(100 * high) + "%",
                        times,
                        lower,
                        column(summary, row -> row.quantile(name, high)),
                        k % 2 == 0 ? Ink.SKY : Ink.BLUE);
            }
        }
    }

    /** The same with the deterministic solution taken away, which shows even small noise, and an expected spread. */
    public static Figure departures(
            EnsembleSummary summary, String name, Trajectory deterministic, double stationarySd) {
        double[] times = column(summary, EnsembleSummary.Row::time);
        ToDoubleFunction<EnsembleSummary.Row> base = row -> deterministic.at(row.time(), name);
        ToDoubleFunction<EnsembleSummary.Row> mean = row -> row.mean(name) - base.applyAsDouble(row);
        Figure figure = new Figure("Fluctuations of " + name, "time t", name + " − deterministic solution")
                .subtitle("The same paths, with the deterministic solution taken away")
                .band(
                        "mean ± sd",
                        times,
                        column(summary, row -> mean.applyAsDouble(row) - row.sd(name)),
                        column(summary, row -> mean.applyAsDouble(row) + row.sd(name)),
                        Ink.BLUE);
        if (summary.samplePaths() > 0) {
            figure.line("one path", times, column(summary, row -> row.sample(0, name) - base.applyAsDouble(row)), PATH);
        }
        figure.line("mean", times, column(summary, mean), Ink.BLUE);
        if (stationarySd > 0) {
            Ink theory = Ink.BLACK.with(Ink.Dash.DOTTED).weight(0.8);
            figure.horizontalRule("± stationary sd in theory", stationarySd, theory)
                    .horizontalRule("", -stationarySd, theory);
        }
        return figure;
    }

    private static double[] column(EnsembleSummary summary, ToDoubleFunction<EnsembleSummary.Row> value) {
        return summary.rows().stream().mapToDouble(value).toArray();
    }
}
