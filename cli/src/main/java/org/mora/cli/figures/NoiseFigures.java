package org.mora.cli.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mora.cli.plot.Figure;
import org.mora.cli.plot.Ink;
import org.mora.solver.internal.Numbers;
import org.mora.spectra.Band;
import org.mora.spectra.LinearNoise;

/** The spectra and moments of the linear-noise theory. */
public final class NoiseFigures {
    private static final int MOST_SPECTRA = 12;
    private static final int MOST_PAIRS = 6;
    static final int MOST_VARIABLES = 40;

    private NoiseFigures() {}

    /** The power spectra and, for several variables, the coherence and phase of pairs. */
    public static List<Figure> spectra(LinearNoise theory, double[] omega) {
        List<String> names = Labels.first(theory.equilibrium().model().variables(), MOST_SPECTRA);
        List<Figure> figures = new ArrayList<>(List.of(power(theory, omega, names)));
        figures.addAll(pairs(theory, omega, names));
        return figures;
    }

    /** The same with one variable first, and the band around its peak shaded. */
    public static List<Figure> spectra(LinearNoise theory, double[] omega, String variable, Band band) {
        List<String> names = Stream.concat(Stream.of(variable), theory.equilibrium().model().variables().stream())
                .distinct()
                .limit(MOST_SPECTRA)
                .toList();
        Figure power = power(theory, omega, names);
        theory.peak(variable).ifPresent(peak -> {
            if (band.to(peak) > 0) {
                power.strip(
                        "band " + band + " around the peak of " + variable, band.from(peak), band.to(peak), Ink.ORANGE);
            }
        });
        return Stream.concat(Stream.of(power), pairs(theory, omega, names).stream())
                .toList();
    }

    private static Figure power(LinearNoise theory, double[] omega, List<String> names) {
        int all = theory.equilibrium().model().variables().size();
        Figure figure = new Figure("Power spectra", Labels.OMEGA, "power P(ω)")
                .subtitle(Labels.setting(theory) + Labels.leftOut(names.size(), all, "variables"))
                .logY();
        for (int i = 0; i < names.size(); i++) {
            String name = names.get(i);
            curve(figure, name, omega, w -> theory.power(name, w), i);
        }
        return figure;
    }

    private static List<Figure> pairs(LinearNoise theory, double[] omega, List<String> names) {
        if (names.size() < 2) {
            return List.of();
        }
        int all = theory.equilibrium().model().variables().size();
        int pairs = all * (all - 1) / 2;
        String setting = Labels.setting(theory) + Labels.leftOut(Math.min(pairs, MOST_PAIRS), pairs, "pairs");
        Figure coherence = new Figure("Coherence between variables", Labels.OMEGA, "magnitude-squared coherence")
                .subtitle(setting)
                .yRange(0, 1.03);
        Figure phase = new Figure("Phase, negative where the second lags", Labels.OMEGA, "phase (radians)")
                .subtitle(setting)
                .yRange(-3.3, 3.3)
                .horizontalRule("", 0, Labels.GUIDE);
        int drawn = 0;
        for (int i = 0; i < names.size(); i++) {
            for (int j = i + 1; j < names.size() && drawn < MOST_PAIRS; j++, drawn++) {
                String a = names.get(i);
                String b = names.get(j);
                curve(
                        coherence,
                        a + " and " + b,
                        omega,
                        w -> theory.coherence(a, b, w).orElse(Double.NaN),
                        drawn);
                double[] angles = Arrays.stream(omega)
                        .map(w -> theory.phase(a, b, w).orElse(Double.NaN))
                        .toArray();
                // A phase that wraps round has not jumped, so the line is broken there.
                int start = 0;
                for (int end = 1; end <= omega.length; end++) {
                    if (end == omega.length || Math.abs(angles[end] - angles[end - 1]) > Math.PI) {
                        phase.line(
                                a + " and " + b,
                                Arrays.copyOfRange(omega, start, end),
                                Arrays.copyOfRange(angles, start, end),
                                Ink.series(drawn));
                        start = end;
                    }
                }
            }
        }
        return List.of(coherence, phase);
    }

    private static void curve(Figure figure, String label, double[] omega, DoubleUnaryOperator value, int index) {
        double[] values = Arrays.stream(omega).map(value).toArray();
        if (omega.length == 1) {
            figure.points(label, omega, values, Ink.series(index));
        } else {
            figure.line(label, omega, values, Ink.series(index));
        }
    }

    /** Means with their standard deviations, coherences, amplifications, and correlations up to a lag. */
    public static List<Figure> moments(LinearNoise theory, Band band, int lags) {
        List<String> all = theory.equilibrium().model().variables();
        List<String> names = Labels.first(all, MOST_VARIABLES);
        String setting =
                Labels.setting(theory) + "; band " + band + Labels.leftOut(names.size(), all.size(), "variables");
        double[] places = IntStream.range(0, names.size()).asDoubleStream().toArray();
        List<Figure> figures = new ArrayList<>();
        figures.add(new Figure("Size of the fluctuations", "variable", "mean ± standard deviation")
                .subtitle(setting)
                .xNames(names)
                .errorBars(
                        "",
                        places,
                        Labels.column(names, theory::mean),
                        Labels.column(names, name -> theory.mean(name) - Math.sqrt(theory.variance(name))),
                        Labels.column(names, name -> theory.mean(name) + Math.sqrt(theory.variance(name))),
                        Ink.BLUE.weight(1.3)));
        double[] coherence =
                Labels.column(names, name -> theory.coherence(name, band).orElse(Double.NaN));
        Figure regularity = new Figure("Coherence", "variable", "share of the variance in the band " + band)
                .subtitle(setting)
                .xNames(names)
                .yRange(0, 1)
                .errorBars("", places, coherence, new double[places.length], coherence, Ink.BLUE.weight(1.3));
        for (int i = 0; i < names.size() && names.size() <= MOST_PAIRS; i++) {
            OptionalDouble peak = theory.peak(names.get(i));
            if (peak.isPresent()) {
                regularity.note("peak at ω = " + Numbers.show(peak.getAsDouble(), 3), i, coherence[i]);
            }
        }
        figures.add(regularity);
        double[] amplification =
                Labels.column(names, name -> theory.amplification(name).orElse(Double.NaN));
        if (Arrays.stream(amplification).anyMatch(ratio -> ratio > 1)) {
            Figure resonance = new Figure("Amplification", "variable", "power at the peak / power at zero")
                    .subtitle(setting)
                    .xNames(names)
                    .errorBars(
                            "", places, amplification, new double[places.length], amplification, Ink.BLUE.weight(1.3));
            for (int i = 0; i < names.size() && names.size() <= MOST_PAIRS; i++) {
                OptionalDouble quality = theory.quality(names.get(i));
                if (quality.isPresent()) {
                    resonance.note("quality " + Numbers.show(quality.getAsDouble(), 3), i, amplification[i]);
                }
            }
            figures.add(resonance);
        }
        if (lags > 0) {
            figures.add(correlations(theory, Labels.first(names, 3), lags));
        }
        return figures;
    }

    private static Figure correlations(LinearNoise theory, List<String> names, int lags) {
        Figure figure = new Figure("Correlations", "lag", "correlation")
                .subtitle(Labels.setting(theory)
                        + Labels.leftOut(
                                names.size(),
                                theory.equilibrium().model().variables().size(),
                                "variables"))
                .yRange(-1.05, 1.05)
                .horizontalRule("", 0, Labels.GUIDE);
        double[] times = IntStream.rangeClosed(0, lags).asDoubleStream().toArray();
        int index = 0;
        for (String a : names) {
            for (String b : names) {
                double[] values = Arrays.stream(times)
                        .map(lag -> theory.correlation(a, b, lag).orElse(Double.NaN))
                        .toArray();
                Labels.course(
                        figure,
                        theory.equilibrium().model(),
                        a + " now, " + b + " later",
                        times,
                        values,
                        Ink.series(index++));
            }
        }
        return figure;
    }
}
