package org.mora.cli.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mora.cli.output.DataSummary;
import org.mora.cli.output.Overlay;
import org.mora.cli.plot.Figure;
import org.mora.cli.plot.Ink;
import org.mora.solver.Model;
import org.mora.solver.internal.Numbers;
import org.mora.spectra.AnalysisResult;
import org.mora.spectra.Confidence;
import org.mora.spectra.SpectralEstimate;

/** Pictures of an analysis of data. */
public final class DataFigures {
    /** Series share an axis if each lies within this many of the smallest standard deviation from the first. */
    private static final double SHARED_SCALE = 6;

    private static final int MOST_SERIES = 7;
    private static final int MOST_PAIRS = 3;

    /** With more frequencies than this, peaks would crowd the left edge of a linear axis. */
    private static final int MOST_LINEAR = 130;

    private final String file;
    private final AnalysisResult result;
    private final SpectralEstimate estimate;
    private final Confidence limits;
    private final String unit;
    private final @Nullable Overlay model;
    private final List<String> names;
    private final String level;
    private final double[] frequencies;

    public DataFigures(String file, AnalysisResult result, Confidence limits, String unit, @Nullable Overlay model) {
        this.file = file;
        this.result = result;
        this.limits = limits;
        this.unit = unit;
        this.model = model;
        estimate = result.spectrum();
        names = Labels.first(result.names(), MOST_SERIES);
        level = Numbers.show(100 * limits.level()) + "%";
        frequencies = along(estimate::frequency);
    }

    /** The series themselves, of which one row in {@code stride} is given. Unlike scales are standardised. */
    public Figure series(double[] times, double[][] values, long stride, String timeLabel) {
        var spreads = IntStream.range(0, names.size())
                .filter(i -> result.variance(i) > 0)
                .mapToDouble(i -> Math.sqrt(result.variance(i)))
                .summaryStatistics();
        boolean raw = names.size() == 1
                || IntStream.range(0, names.size())
                        .allMatch(i -> Math.abs(result.mean(i) - result.mean(0)) + spreads.getMax()
                                <= SHARED_SCALE * spreads.getMin());
        Figure figure = new Figure(
                        "The series", timeLabel, raw ? Labels.axis(names) : "standard deviations from the mean")
                .subtitle(file
                        + Labels.leftOut(names.size(), result.names().size(), "series")
                        + (stride > 1 ? "; one row in " + stride + " is drawn" : ""));
        for (int i = 0; i < names.size(); i++) {
            double mean = raw ? 0 : result.mean(i);
            double scale = raw || result.variance(i) == 0 ? 1 : Math.sqrt(result.variance(i));
            figure.line(
                    names.get(i),
                    times,
                    Arrays.stream(values[i])
                            .map(value -> (value - mean) / scale)
                            .toArray(),
                    Ink.series(i).weight(times.length > 200 ? 0.6 : 1));
        }
        return figure;
    }

    /** A panel for each series that varies, and two for each of the first pairs. */
    public List<Figure> spectra() {
        List<Figure> figures = new ArrayList<>();
        varying().forEach(i -> figures.add(power(i)));
        for (int[] pair : Labels.first(pairs(), MOST_PAIRS)) {
            if (estimate.segments() > 1) {
                figures.add(coherence(pair[0], pair[1]));
            }
            figures.add(phase(pair[0], pair[1]));
        }
        return figures;
    }

    public List<Figure> correlations(int lags) {
        Figure own = correlogram("Autocorrelation", 0, lags);
        varying().forEach(i -> own.line(names.get(i), lags(0, lags), correlation(i, i, 0, lags), Ink.series(i)));
        List<int[]> pairs = Labels.first(pairs(), 2 * MOST_PAIRS);
        Figure cross = correlogram("Cross-correlation, highest at a positive lag if the second follows", -lags, lags)
                .verticalRule("", 0, Labels.GUIDE);
        for (int i = 0; i < pairs.size(); i++) {
            int[] pair = pairs.get(i);
            cross.line(
                    names.get(pair[0]) + " and " + names.get(pair[1]),
                    lags(-lags, lags),
                    correlation(pair[0], pair[1], -lags, lags),
                    Ink.series(i));
        }
        return pairs.isEmpty() ? List.of(own) : List.of(own, cross);
    }

    private Figure correlogram(String title, int from, int to) {
        double[] high = IntStream.rangeClosed(from, to)
                .mapToDouble(steps -> limits.correlationThreshold(result.pairs(steps)))
                .toArray();
        return new Figure(title, unit.isEmpty() ? "lag" : "lag (" + unit + ")", "correlation")
                .subtitle(file)
                .yRange(-1.05, 1.05)
                .band(
                        level + " of white noise",
                        lags(from, to),
                        Arrays.stream(high).map(value -> -value).toArray(),
                        high,
                        Ink.GREY)
                .horizontalRule("", 0, Labels.GUIDE);
    }

    private double[] lags(int from, int to) {
        return IntStream.rangeClosed(from, to)
                .mapToDouble(steps -> steps * result.interval())
                .toArray();
    }

    private double[] correlation(int a, int b, int from, int to) {
        return IntStream.rangeClosed(from, to)
                .mapToDouble(steps -> result.correlation(a, b, steps).orElse(Double.NaN))
                .toArray();
    }

    private Figure power(int i) {
        Figure figure = panel("Spectrum of " + names.get(i), "power density")
                .subtitle(result.method())
                .logY()
                .band(
                        level + " limits",
                        frequencies,
                        along(bin -> limits.power(i, bin).low()),
                        along(bin -> limits.power(i, bin).high()),
                        Ink.series(i))
                .line(
                        "data",
                        frequencies,
                        along(bin -> estimate.power(i, bin)),
                        Ink.series(i).with(Ink.Dash.SOLID));
        result.cycle(i)
                .ifPresent(cycle -> figure.verticalRule(
                        "period " + Numbers.show(cycle.period(), 4) + " " + unit, cycle.frequency(), Labels.GUIDE));
        Overlay overlay = model;
        if (overlay != null && overlay.has(i)) {
            Model compared = overlay.theory().equilibrium().model();
            figure.subtitle(result.method() + "; " + Labels.setting(compared)
                    + Labels.size(compared, overlay.theory().size()));
            figure.line("model", frequencies, along(bin -> overlay.power(i, bin)), Ink.BLACK.weight(0.8));
        }
        return figure;
    }

    private Figure coherence(int a, int b) {
        Figure figure = panel("Coherence of " + names.get(a) + " and " + names.get(b), "magnitude-squared coherence")
                .yRange(0, 1.03)
                .line(
                        "data",
                        frequencies,
                        along(bin -> estimate.coherence(a, b, bin).orElse(Double.NaN)),
                        Ink.BLUE)
                .line(
                        "significant above (" + level + ")",
                        frequencies,
                        along(bin -> limits.coherenceThreshold(bin).orElse(Double.NaN)),
                        Ink.VERMILION.weight(0.7));
        Overlay overlay = model;
        return overlay == null || !overlay.has(a) || !overlay.has(b)
                ? figure
                : figure.line(
                        "model",
                        frequencies,
                        along(bin -> overlay.coherence(a, b, bin).orElse(Double.NaN)),
                        Ink.BLACK.weight(0.8));
    }

    private Figure phase(int a, int b) {
        double[] phases = along(bin -> estimate.phase(a, b, bin).orElse(Double.NaN));
        double[] low =
                along(bin -> limits.phase(a, b, bin).map(Confidence.Limits::low).orElse(Double.NaN));
        double[] high = along(
                bin -> limits.phase(a, b, bin).map(Confidence.Limits::high).orElse(Double.NaN));
        Figure figure = panel("Phase, negative where " + names.get(b) + " lags " + names.get(a), "phase (radians)")
                .yRange(-3.4, 3.4)
                .horizontalRule("", 0, Labels.GUIDE);
        double[] loose = along(bin -> Double.isNaN(low[bin - 1]) ? phases[bin - 1] : Double.NaN);
        double[] firm = along(bin -> Double.isNaN(low[bin - 1]) ? Double.NaN : phases[bin - 1]);
        if (estimate.bins() > MOST_LINEAR) {
            figure.points("too incoherent for limits", frequencies, loose, Ink.GREY.weight(0.4))
                    .points("coherent", frequencies, firm, Ink.BLUE.weight(0.4));
        } else {
            figure.points("too incoherent for limits", frequencies, loose, Ink.GREY.hollow())
                    .errorBars("with " + level + " limits", frequencies, firm, low, high, Ink.BLUE);
        }
        Overlay overlay = model;
        if (overlay != null && overlay.has(a) && overlay.has(b)) {
            double[] theory = along(bin -> overlay.phase(a, b, bin).orElse(Double.NaN));
            // A phase that wraps round has not jumped, so the line is broken there.
            figure.line(
                    "model",
                    frequencies,
                    along(bin -> bin > 1 && Math.abs(theory[bin - 1] - theory[bin - 2]) > Math.PI
                            ? Double.NaN
                            : theory[bin - 1]),
                    Ink.BLACK.weight(0.8));
        }
        return figure;
    }

    private Figure panel(String title, String yLabel) {
        Figure figure = new Figure(
                title,
                "frequency (cycles per " + (unit.isEmpty() ? "time unit" : DataSummary.singular(unit)) + ")",
                yLabel);
        return estimate.bins() > MOST_LINEAR
                ? figure.logX()
                : figure.xRange(0, 1.02 * estimate.frequency(estimate.bins() - 1));
    }

    /** Zero frequency is left out, since detrending empties it. */
    private double[] along(IntToDoubleFunction value) {
        return IntStream.range(1, estimate.bins()).mapToDouble(value).toArray();
    }

    private IntStream varying() {
        return IntStream.range(0, names.size()).filter(i -> result.variance(i) > 0);
    }

    private List<int[]> pairs() {
        return varying()
                .boxed()
                .flatMap(a -> varying().filter(b -> b > a).mapToObj(b -> new int[] {a, b}))
                .toList();
    }
}
