package org.mora.cli.figures;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mora.cli.plot.Figure;
import org.mora.cli.plot.Ink;
import org.mora.solver.Model;
import org.mora.verification.Estimate;
import org.mora.verification.VerificationResult;

/** Simulated spectra and moments against the linear-noise theory. */
public final class VerificationFigures {
    private static final int MOST_SPECTRA = 3;
    private static final int MOST_MARKERS = 50;
    private static final int MOST_SERIES = 6;

    /** More rows, or longer names, would leave the figure no room. */
    private static final int MOST_ROWS = 32;

    private static final int LONGEST_NAME = 32;
    private static final int ROW_HEIGHT = 17;

    private static final Ink TOLERANCE = Ink.BLACK.with(Ink.Dash.DASHED).weight(0.6);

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
        List<VerificationResult.Row> rows = leading(model, result, MOST_ROWS);
        int last = rows.size() - 1;
        Figure figure = new Figure("Simulation against theory", "difference from theory (%)", "")
                .subtitle(setting(model, result) + "; 95% intervals"
                        + Labels.leftOut(rows.size(), result.rows().size(), "quantities"))
                .size(540, Math.max(200, ROW_HEIGHT * rows.size()))
                .verticalRule("", 0, Labels.GUIDE)
                .yNames(IntStream.rangeClosed(0, last)
                        .mapToObj(i -> shortened(rows.get(last - i).quantity()))
                        .toList());
        result.tolerance()
                .ifPresent(share -> figure.verticalRule("tolerance", -100 * share, TOLERANCE)
                        .verticalRule("tolerance", 100 * share, TOLERANCE));
        for (int i = 0; i <= last; i++) {
            VerificationResult.Row row = rows.get(last - i);
            Ink ink = row.agrees() ? Ink.BLUE : Ink.VERMILION.with(Ink.Marker.TRIANGLE);
            String label = row.agrees() ? "within sampling error" : "beyond it";
            Optional<Estimate> difference = row.difference();
            if (difference.isEmpty()) {
                // No percentage of a theory of zero exists, but a disagreement must not go unseen.
                figure.point(label, 100 * row.simulated(), i, ink);
                continue;
            }
            double allowed = 100 * row.allowed() / Math.abs(row.theory());
            double[] interval = {
                100 * difference.get().low(), 100 * difference.get().high()
            };
            figure.band(
                            "allowed by chance",
                            new double[] {-allowed, allowed},
                            new double[] {i - 0.4, i - 0.4},
                            new double[] {i + 0.4, i + 0.4},
                            Ink.SKY)
                    .line("", interval, new double[] {i, i}, ink)
                    .point(label, 100 * difference.get().value(), i, ink);
        }
        return figure;
    }

    /** Some rows in the order of their interest: amplifications, variances and peaks, and then the others. */
    public static List<VerificationResult.Row> leading(Model model, VerificationResult result, int most) {
        List<VerificationResult.Row> ordered = Stream.concat(
                        model.variables().stream()
                                .flatMap(name -> Stream.of("amplification_", "var_", "peak_")
                                        .flatMap(kind -> row(result, kind + name).stream())),
                        result.rows().stream())
                .distinct()
                .toList();
        // Where some must be left out, those that agree go first.
        Set<VerificationResult.Row> kept = ordered.stream()
                .sorted(Comparator.comparing(VerificationResult.Row::agrees))
                .limit(most)
                .collect(Collectors.toSet());
        return ordered.stream().filter(kept::contains).toList();
    }

    /** How the differences in the variances, peaks and amplifications change with the size. */
    public static List<Figure> bySize(Model model, List<VerificationResult> results) {
        List<VerificationResult> rising = results.stream()
                .sorted(Comparator.comparingDouble(result -> result.settings().size()))
                .toList();
        return Stream.of(
                        bySize(model, rising, "var_", "Variance", true),
                        bySize(model, rising, "peak_", "Peak frequency", true),
                        bySize(model, rising, "amplification_", "Amplification", false))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<Figure> bySize(
            Model model, List<VerificationResult> results, String kind, String title, boolean judged) {
        List<String> all = model.variables().stream()
                .filter(name -> results.stream()
                        .anyMatch(result -> row(result, kind + name).isPresent()))
                .toList();
        List<String> names = Labels.first(all, MOST_SERIES);
        Figure figure = new Figure(
                        title + ": simulation against theory",
                        "size (individuals per model unit)",
                        "difference from theory (%)")
                .subtitle(Labels.setting(model) + "; 95% intervals"
                        + Labels.leftOut(names.size(), all.size(), "variables"))
                .logX()
                .horizontalRule("", 0, Labels.GUIDE);
        if (judged) {
            results.get(0)
                    .tolerance()
                    .ifPresent(share -> figure.horizontalRule("tolerance", -100 * share, TOLERANCE)
                            .horizontalRule("tolerance", 100 * share, TOLERANCE));
        }
        double[] sizes = Labels.column(results, result -> result.settings().size());
        for (int i = 0; i < names.size(); i++) {
            String quantity = kind + names.get(i);
            Function<Function<Estimate, Double>, double[]> percent = part -> Labels.column(
                    results,
                    result -> 100
                            * row(result, quantity)
                                    .flatMap(VerificationResult.Row::difference)
                                    .map(part)
                                    .orElse(Double.NaN));
            double[] middle = percent.apply(Estimate::value);
            Ink ink = Ink.series(i);
            figure.line("", sizes, middle, ink.weight(0.6))
                    .errorBars(
                            names.get(i),
                            sizes,
                            middle,
                            percent.apply(Estimate::low),
                            percent.apply(Estimate::high),
                            ink.with(Ink.Dash.SOLID));
        }
        return names.isEmpty() ? Optional.empty() : Optional.of(figure);
    }

    private static Optional<VerificationResult.Row> row(VerificationResult result, String quantity) {
        return result.rows().stream()
                .filter(row -> row.quantity().equals(quantity))
                .findFirst();
    }

    /** The end of a name tells the bands apart, so its middle gives way. */
    private static String shortened(String name) {
        int[] letters = name.codePoints().toArray();
        int half = LONGEST_NAME / 2;
        return letters.length <= LONGEST_NAME
                ? name
                : new String(letters, 0, half - 1) + "…" + new String(letters, letters.length - half, half);
    }

    private static String setting(Model model, VerificationResult result) {
        return Labels.setting(model) + Labels.size(model, result.settings().size()) + "; "
                + result.settings().paths() + " paths";
    }
}
