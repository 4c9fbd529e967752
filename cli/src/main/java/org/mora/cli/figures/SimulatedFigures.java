package org.mora.cli.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mora.cli.plot.Figure;
import org.mora.cli.plot.Ink;
import org.mora.solver.Equilibrium;
import org.mora.solver.Model;
import org.mora.spectra.Band;
import org.mora.spectra.CoherenceMap;
import org.mora.spectra.LinearNoise;
import org.mora.verification.Estimate;
import org.mora.verification.SimulatedNoise;

/** Simulated fluctuations beside their theory. */
public final class SimulatedFigures {
    private static final int MOST_PANELS = 6;
    private static final int MOST_CORRELATED = 2;
    private static final Ink THEORY = Ink.BLACK.with(Ink.Dash.DASHED).weight(0.8);

    private SimulatedFigures() {}

    /** The power of each of the first few variables, and the coherence of the first two. */
    public static List<Figure> spectra(LinearNoise theory, double[] omega, SimulatedNoise.Spectra spectra) {
        return spectra(theory.equilibrium(), theory.size(), theory, omega, spectra);
    }

    /** The same, with or without a theory. */
    public static List<Figure> spectra(
            Equilibrium start,
            double size,
            @Nullable LinearNoise theory,
            double[] omega,
            SimulatedNoise.Spectra spectra) {
        List<String> names = Labels.first(start.model().variables(), MOST_PANELS);
        String setting = setting(start, size, theory);
        List<Figure> figures = new ArrayList<>();
        for (String name : names) {
            Figure figure = new Figure("Power spectrum of " + name, Labels.OMEGA, "power P(ω)")
                    .subtitle(setting)
                    .logY();
            figures.add(compare(
                    figure, omega, k -> spectra.power(name, k), theory == null ? null : w -> theory.power(name, w)));
        }
        if (names.size() > 1) {
            String a = names.get(0);
            String b = names.get(1);
            Figure figure = new Figure(
                            "Coherence between " + a + " and " + b, Labels.OMEGA, "magnitude-squared coherence")
                    .subtitle(setting)
                    .yRange(0, 1.03);
            figures.add(compare(
                    figure,
                    omega,
                    k -> spectra.coherence(a, b, k),
                    theory == null ? null : w -> theory.coherence(a, b, w).orElse(Double.NaN)));
        }
        return figures;
    }

    /** Each variance as a multiple of the theory's, the amplifications, and the correlations of the first variables. */
    public static List<Figure> moments(LinearNoise theory, int lags, SimulatedNoise.Moments moments) {
        List<String> names = Labels.first(theory.equilibrium().model().variables(), NoiseFigures.MOST_VARIABLES);
        Function<Function<Estimate, Double>, double[]> ratio = part -> names.stream()
                .mapToDouble(name -> theory.variance(name) > 0
                        ? part.apply(moments.variance(name)) / theory.variance(name)
                        : Double.NaN)
                .toArray();
        List<Figure> figures = new ArrayList<>();
        figures.add(new Figure("Simulated variance", "variable", "variance / its theory")
                .subtitle(Labels.setting(theory))
                .xNames(names)
                .horizontalRule("theory", 1, THEORY)
                .errorBars(
                        "simulated, with 95% limits",
                        places(names),
                        ratio.apply(Estimate::value),
                        ratio.apply(Estimate::low),
                        ratio.apply(Estimate::high),
                        Ink.BLUE.weight(1.3)));
        figures.addAll(amplifications(names, Labels.setting(theory), theory, moments));
        figures.addAll(correlations(names, Labels.setting(theory), theory, lags, moments));
        return figures;
    }

    /** Where there is no theory: means with their standard deviations, coherences, amplifications and correlations. */
    public static List<Figure> moments(
            Equilibrium start, double size, Band band, int lags, SimulatedNoise.Moments moments) {
        List<String> names = Labels.first(start.model().variables(), NoiseFigures.MOST_VARIABLES);
        String setting = setting(start, size, null);
        DoubleFunction<double[]> away = deviations -> Labels.column(
                names,
                name -> moments.mean(name).value()
                        + deviations * Math.sqrt(moments.variance(name).value()));
        List<Figure> figures = new ArrayList<>();
        figures.add(new Figure("Size of the simulated fluctuations", "variable", "mean ± standard deviation")
                .subtitle(setting)
                .xNames(names)
                .errorBars("", places(names), away.apply(0), away.apply(-1), away.apply(1), Ink.BLUE.weight(1.3)));
        Figure coherence = new Figure("Simulated coherence", "variable", "share of the variance in the band " + band);
        figures.add(byVariable(coherence.subtitle(setting).yRange(0, 1.03), names, moments::coherence));
        figures.addAll(amplifications(names, setting, null, moments));
        figures.addAll(correlations(names, setting, null, lags, moments));
        return figures;
    }

    /** No figure if no amplification was measured. */
    private static List<Figure> amplifications(
            List<String> names, String setting, @Nullable LinearNoise theory, SimulatedNoise.Moments moments) {
        if (names.stream().allMatch(name -> moments.amplification(name).isEmpty())) {
            return List.of();
        }
        Figure figure = new Figure("Amplification", "variable", "power at the peak / power at zero")
                .subtitle(setting)
                .yRange(0, Double.NaN);
        byVariable(figure, names, moments::amplification);
        if (theory != null) {
            double[] exact =
                    Labels.column(names, name -> theory.amplification(name).orElse(Double.NaN));
            figure.points(
                    "theory",
                    places(names),
                    exact,
                    Ink.BLACK.with(Ink.Marker.DIAMOND).hollow());
        }
        return List.of(figure);
    }

    private static Figure byVariable(
            Figure figure, List<String> names, Function<String, Optional<Estimate>> estimator) {
        List<Optional<Estimate>> estimates = names.stream().map(estimator).toList();
        return figure.xNames(names)
                .errorBars(
                        "simulated, with 95% limits",
                        places(names),
                        values(names.size(), estimates::get, Estimate::value),
                        values(names.size(), estimates::get, Estimate::low),
                        values(names.size(), estimates::get, Estimate::high),
                        Ink.BLUE.weight(1.3));
    }

    private static double[] places(List<String> names) {
        return IntStream.range(0, names.size()).asDoubleStream().toArray();
    }

    private static String setting(Equilibrium start, double size, @Nullable LinearNoise theory) {
        return theory == null
                ? Labels.setting(start.model()) + Labels.size(start.model(), size) + "; around " + start.name()
                        + ", which is not stable"
                : Labels.setting(theory);
    }

    private static List<Figure> correlations(
            List<String> names,
            String setting,
            @Nullable LinearNoise theory,
            int lags,
            SimulatedNoise.Moments moments) {
        List<Figure> figures = new ArrayList<>();
        double[] times = IntStream.rangeClosed(0, lags).asDoubleStream().toArray();
        List<String> correlated = lags == 0 ? List.of() : Labels.first(names, MOST_CORRELATED);
        for (String a : correlated) {
            for (String b : correlated) {
                Figure figure = new Figure("Correlation of " + a + " now with " + b + " later", "lag", "correlation")
                        .subtitle(setting)
                        .yRange(-1.05, 1.05);
                figures.add(compare(
                        figure,
                        times,
                        lag -> moments.correlation(a, b, lag),
                        theory == null
                                ? null
                                : lag -> theory.correlation(a, b, lag).orElse(Double.NaN)));
            }
        }
        return figures;
    }

    /** The cells are in the order of the theory's grid. */
    public static List<Figure> map(
            Model model,
            CoherenceMap.Grid grid,
            List<SimulatedNoise.Cell> cells,
            String variable,
            double size,
            Band band) {
        List<Figure> maps = CoherenceFigures.maps(
                model,
                grid,
                size,
                band,
                "there is no value",
                Stream.of("variance", "coherence", "peak frequency", "amplification", "quality factor")
                        .map(what -> "Simulated " + what + " of " + variable)
                        .toList(),
                cells.stream()
                        .map(cell -> values(
                                5,
                                List.of(
                                        cell.variance(),
                                        cell.coherence(),
                                        cell.peak(),
                                        cell.amplification(),
                                        cell.quality())::get,
                                Estimate::value))
                        .toList());
        maps.forEach(map -> drawEdgeOfTheory(map, grid, cells));
        return maps;
    }

    /** Between neighbours that were both simulated, but of which only one has a theory. */
    private static void drawEdgeOfTheory(Figure map, CoherenceMap.Grid grid, List<SimulatedNoise.Cell> cells) {
        int rows = grid.y().count();
        double width = (grid.x().to() - grid.x().from()) / Math.max(1, grid.x().count() - 1);
        double height = (grid.y().to() - grid.y().from()) / Math.max(1, rows - 1);
        for (int k = 0; k < cells.size() && rows > 1 && grid.x().count() > 1; k++) {
            for (int next : new int[] {k + rows, (k + 1) % rows == 0 ? cells.size() : k + 1}) {
                if (next < cells.size()
                        && cells.get(k).variance().isPresent()
                        && cells.get(next).variance().isPresent()
                        && grid.cells().get(k).variance().isPresent()
                                != grid.cells().get(next).variance().isPresent()) {
                    double right = cells.get(k).x() + width / 2;
                    double top = cells.get(k).y() + height / 2;
                    map.line(
                            "edge of the stable region",
                            new double[] {next == k + rows ? right : right - width, right},
                            new double[] {next == k + rows ? top - height : top, top},
                            Ink.VERMILION.weight(1.3));
                }
            }
        }
    }

    private static Figure compare(
            Figure figure,
            double[] xs,
            IntFunction<Optional<Estimate>> simulated,
            @Nullable DoubleUnaryOperator theory) {
        double[] low = values(xs.length, simulated, Estimate::low);
        double[] high = values(xs.length, simulated, Estimate::high);
        double[] middle = values(xs.length, simulated, Estimate::value);
        if (xs.length == 1) {
            figure.errorBars("simulated", xs, middle, low, high, Ink.BLUE);
        } else {
            figure.band("95% limits", xs, low, high, Ink.BLUE).line("simulated", xs, middle, Ink.BLUE);
        }
        if (theory == null) {
            return figure;
        }
        double[] exact = Arrays.stream(xs).map(theory).toArray();
        return xs.length == 1
                ? figure.points("theory", xs, exact, Ink.BLACK)
                : figure.line("theory", xs, exact, THEORY);
    }

    private static double[] values(
            int count, IntFunction<Optional<Estimate>> estimates, Function<Estimate, Double> part) {
        return IntStream.range(0, count)
                .mapToDouble(k -> estimates.apply(k).map(part).orElse(Double.NaN))
                .toArray();
    }
}
