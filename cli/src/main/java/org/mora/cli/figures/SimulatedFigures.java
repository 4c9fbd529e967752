package org.mora.cli.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mora.cli.plot.Figure;
import org.mora.cli.plot.Ink;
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
        List<String> names = Labels.first(theory.equilibrium().model().variables(), MOST_PANELS);
        List<Figure> figures = new ArrayList<>();
        for (String name : names) {
            Figure figure = new Figure("Power spectrum of " + name, Labels.OMEGA, "power P(ω)")
                    .subtitle(Labels.setting(theory))
                    .logY();
            figures.add(compare(figure, omega, k -> spectra.power(name, k), w -> theory.power(name, w)));
        }
        if (names.size() > 1) {
            String a = names.get(0);
            String b = names.get(1);
            Figure figure = new Figure(
                            "Coherence between " + a + " and " + b, Labels.OMEGA, "magnitude-squared coherence")
                    .subtitle(Labels.setting(theory))
                    .yRange(0, 1.03);
            figures.add(compare(
                    figure,
                    omega,
                    k -> spectra.coherence(a, b, k),
                    w -> theory.coherence(a, b, w).orElse(Double.NaN)));
        }
        return figures;
    }

    /** Each variance as a multiple of the theory's, and the correlations of the first variables. */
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
                        IntStream.range(0, names.size()).asDoubleStream().toArray(),
                        ratio.apply(Estimate::value),
                        ratio.apply(Estimate::low),
                        ratio.apply(Estimate::high),
                        Ink.BLUE.weight(1.3)));
        double[] times = IntStream.rangeClosed(0, lags).asDoubleStream().toArray();
        List<String> correlated = lags == 0 ? List.of() : Labels.first(names, MOST_CORRELATED);
        for (String a : correlated) {
            for (String b : correlated) {
                Figure figure = new Figure("Correlation of " + a + " now with " + b + " later", "lag", "correlation")
                        .subtitle(Labels.setting(theory))
                        .yRange(-1.05, 1.05);
                figures.add(compare(
                        figure,
                        times,
                        lag -> moments.correlation(a, b, lag),
                        lag -> theory.correlation(a, b, lag).orElse(Double.NaN)));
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
        return CoherenceFigures.maps(
                model,
                grid,
                size,
                band,
                "there is no value",
                Stream.of("variance", "coherence", "peak frequency")
                        .map(what -> "Simulated " + what + " of " + variable)
                        .toList(),
                cells.stream()
                        .map(cell -> values(
                                3, List.of(cell.variance(), cell.coherence(), cell.peak())::get, Estimate::value))
                        .toList());
    }

    private static Figure compare(
            Figure figure, double[] xs, IntFunction<Optional<Estimate>> simulated, DoubleUnaryOperator theory) {
        double[] low = values(xs.length, simulated, Estimate::low);
        double[] high = values(xs.length, simulated, Estimate::high);
        double[] middle = values(xs.length, simulated, Estimate::value);
        double[] exact = Arrays.stream(xs).map(theory).toArray();
        return xs.length == 1
                ? figure.errorBars("simulated", xs, middle, low, high, Ink.BLUE).points("theory", xs, exact, Ink.BLACK)
                : figure.band("95% limits", xs, low, high, Ink.BLUE)
                        .line("simulated", xs, middle, Ink.BLUE)
                        .line("theory", xs, exact, THEORY);
    }

    private static double[] values(
            int count, IntFunction<Optional<Estimate>> estimates, Function<Estimate, Double> part) {
        return IntStream.range(0, count)
                .mapToDouble(k -> estimates.apply(k).map(part).orElse(Double.NaN))
                .toArray();
    }
}
