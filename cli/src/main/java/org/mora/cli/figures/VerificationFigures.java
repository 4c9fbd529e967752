package org.mora.cli.figures;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mora.cli.plot.Figure;
import org.mora.cli.plot.Ink;
import org.mora.solver.Model;
import org.mora.verification.VerificationResult;

/** Simulated spectra and moments against the linear-noise theory. */
public final class VerificationFigures {
    private static final int MOST_SPECTRA = 3;
    private static final int MOST_MARKERS = 50;

    private VerificationFigures() {}

    /** The spectra of the first few variables that fluctuate, and then every compared quantity. */
    public static List<Figure> of(Model model, VerificationResult result) {
        List<Figure> figures = new ArrayList<>();
        model.variables().stream()
                .filter(name -> !result.spectrum(name).isEmpty())
                .limit(MOST_SPECTRA)
                .forEach(name -> figures.add(spectrum(model, result, name)));
        figures.add(differences(model, result));
        return figures;
    }

    public static Figure spectrum(Model model, VerificationResult result, String variable) {
        List<VerificationResult.SpectrumPoint> points = result.spectrum(variable).stream()
                .filter(point -> point.omega() > 0)
                .toList();
        // On a logarithmic axis the higher frequencies crowd together, so only some get a marker.
        List<VerificationResult.SpectrumPoint> marked = new ArrayList<>();
        double spacing = points.isEmpty()
                ? 1
                : Math.pow(points.get(points.size() - 1).omega() / points.get(0).omega(), 1.0 / MOST_MARKERS);
        for (VerificationResult.SpectrumPoint point : points) {
            if (marked.isEmpty()
                    || point.omega() >= spacing * marked.get(marked.size() - 1).omega()) {
                marked.add(point);
            }
        }
        double[] omega = Labels.column(points, VerificationResult.SpectrumPoint::omega);
        return new Figure("Spectrum of " + variable + ": theory and simulation", Labels.OMEGA, "power P(ω)")
                .subtitle(setting(model, result))
                .logX()
                .logY()
                .line(
                        "theory",
                        omega,
                        Labels.column(points, VerificationResult.SpectrumPoint::theory),
                        Ink.BLACK.with(Ink.Dash.DASHED).weight(0.7))
                .line(
                        "theory, sampled like the paths",
                        omega,
                        Labels.column(points, VerificationResult.SpectrumPoint::expected),
                        Ink.BLUE)
                .points(
                        "simulated",
                        Labels.column(marked, VerificationResult.SpectrumPoint::omega),
                        Labels.column(marked, VerificationResult.SpectrumPoint::simulated),
                        Ink.VERMILION.hollow().weight(0.7));
    }

    /** Each quantity's distance from the theory, beside the distance that counts as agreement. */
    public static Figure differences(Model model, VerificationResult result) {
        Figure figure = new Figure("Simulation against theory", "row of the table", "difference from theory (%)")
                .subtitle(setting(model, result) + "; bars are one standard error")
                .horizontalRule("", 0, Labels.GUIDE)
                .xNames(IntStream.rangeClosed(1, result.rows().size())
                        .mapToObj(Integer::toString)
                        .toList());
        for (int i = 0; i < result.rows().size(); i++) {
            VerificationResult.Row row = result.rows().get(i);
            if (row.theory() == 0) {
                // No percentage exists, but a disagreement must not go unseen.
                if (!row.agrees()) {
                    figure.strip("disagrees with a theory of zero", i - 0.4, i + 0.4, Ink.VERMILION);
                }
                continue;
            }
            double percent = 100 / Math.abs(row.theory());
            double difference = percent * (row.simulated() - row.theory());
            double allowed = percent * row.allowed();
            figure.band(
                            "allowed",
                            new double[] {i - 0.4, i + 0.4},
                            new double[] {-allowed, -allowed},
                            new double[] {allowed, allowed},
                            Ink.SKY)
                    .errorBars(
                            row.agrees() ? "agrees" : "disagrees",
                            new double[] {i},
                            new double[] {difference},
                            new double[] {difference - percent * row.error()},
                            new double[] {difference + percent * row.error()},
                            row.agrees() ? Ink.BLUE : Ink.VERMILION.with(Ink.Marker.TRIANGLE));
        }
        return figure;
    }

    private static String setting(Model model, VerificationResult result) {
        return Labels.setting(model) + Labels.size(model, result.settings().size()) + "; "
                + result.settings().paths() + " paths";
    }
}
