package org.mora.spectra.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.Require;
import org.mora.spectra.AnalysisResult;
import org.mora.spectra.SpectralEstimate;

/** An analysis from the moment that its settings are chosen: it feeds complete rows to each estimator. */
public final class AnalysisRun {
    /** Times within this share of a step of the grid are exact, and those beyond the second are worth a note. */
    private static final double EXACT = 1e-6;

    private static final double NOTICEABLE = 1e-4;

    private final AnalysisOptions options;
    private final boolean mirrored;
    private final boolean shortLastStep;
    private final Sampling sampling;
    private final double origin;
    private final double scale;
    private final double[] times;
    private final double[][] series;
    private final SeriesMoments spread;
    private final Averager table;

    /** What the summary rests on, whatever was asked for the table. Often they are the same. */
    private final Averager summary;

    private final @Nullable Correlator correlator;
    private double latest;
    private long unevenSteps;
    private boolean latestUneven;

    /** Takes over the rows so far. They may run backwards only if there are more to come. */
    public AnalysisRun(AnalysisOptions options, double[] stamps, double[][] values, boolean more) {
        this.options = options;
        origin = stamps[0];
        mirrored = stamps[1] < origin;
        if (mirrored) {
            Arrays.setAll(stamps, i -> -stamps[i]);
        }
        shortLastStep = !more && endsEarly(stamps);
        times = shortLastStep ? Arrays.copyOf(stamps, stamps.length - 1) : stamps;
        series = shortLastStep
                ? Arrays.stream(values)
                        .map(all -> Arrays.copyOf(all, all.length - 1))
                        .toArray(double[][]::new)
                : values;
        Sampling found = Sampling.of(times);
        sampling = options.interval == AnalysisOptions.UNSET ? found : found.withStep(options.interval);
        double factor = sampling.step() / found.step();
        scale = mirrored ? -factor : factor;
        double start = times[0];
        Arrays.setAll(times, i -> sampling.even() ? i * sampling.step() : (times[i] - start) * factor);

        int n = times.length;
        Segments asked = options.segments(n, more);
        int usual = AnalysisOptions.usualSegment(n, more);
        Segments plain = Segments.hann(Math.max(usual, Math.min(options.segment, more ? n : n / 2)), options.trend());
        spread = new SeriesMoments(series.length);
        table = new Averager(asked, sampling, series.length, mirrored);
        summary = plain.equals(asked) ? table : new Averager(plain, sampling, series.length, mirrored);
        correlator = correlator(more);
        double[] row = new double[series.length];
        for (int i = 0; i < n; i++) {
            for (int channel = 0; channel < row.length; channel++) {
                row[channel] = series[channel][i];
            }
            feed(times[i], row);
        }
    }

    /** Adds a row beyond those that were kept. */
    public void add(double stamp, double[] row) {
        double time = (stamp - origin) * scale;
        latestUneven = Math.abs(time - latest - sampling.step()) > 2 * sampling.slack();
        unevenSteps += latestUneven ? 1 : 0;
        feed(time, row);
    }

    public AnalysisResult finish(List<String> notes) {
        SpectralEstimate spectrum = table.estimate();
        // A last step that is short, as at the end of a simulation, moves no other sample.
        boolean even = sampling.even() && table.unevenCount() == 0 && unevenSteps <= (latestUneven ? 1 : 0);
        if (correlator != null && !even) {
            throw tooLongAndUneven();
        }
        Correlogram correlogram = correlator != null
                ? correlator.finish(spread, mirrored)
                : options.lags == AnalysisOptions.UNSET
                        ? null
                        : Correlogram.slotted(times, series, sampling.step(), options.lags);
        CycleFinder finder = spread.count() <= FittedCycles.MOST_SAMPLES
                ? new FittedCycles(options, sampling, times, series, summary.estimate())
                : new AveragedCycles(options, sampling, times, series, spread, summary);
        List<Optional<AnalysisResult.Cycle>> cycles = IntStream.range(0, series.length)
                .mapToObj(channel ->
                        spread.variance(channel) > 0 ? finder.cycle(channel) : Optional.<AnalysisResult.Cycle>empty())
                .toList();
        noteTimes(even, notes);
        noteSegments(spectrum, cycles, notes);
        return new StoredAnalysis(
                options.names,
                spread.count(),
                sampling.step(),
                even,
                method(),
                spectrum,
                spread,
                cycles,
                finder,
                correlogram,
                List.copyOf(notes));
    }

    /** Whether the times are even but for a last step that is cut short, as when a run ends between two rows. */
    private static boolean endsEarly(double[] times) {
        int n = times.length;
        if (n <= 8) {
            return false;
        }
        Sampling before = Sampling.of(Arrays.copyOf(times, n - 1));
        double shortfall = before.step() - (times[n - 1] - times[n - 2]);
        return before.even()
                && shortfall
                        > (before.offset() < EXACT * before.step() ? NOTICEABLE * before.step() : 2 * before.slack());
    }

    private @Nullable Correlator correlator(boolean more) {
        if (options.lags == AnalysisOptions.UNSET) {
            return null;
        }
        Require.between(
                "the number of lags of " + times.length + " samples",
                options.lags,
                0,
                Math.rint(times[times.length - 1] / sampling.step()));
        if (!sampling.even() && more) {
            throw tooLongAndUneven();
        }
        return sampling.even()
                ? new Correlator(
                        options.lags,
                        Arrays.stream(series)
                                .mapToDouble(values -> values[0]
                                        + Arrays.stream(values)
                                                .map(value -> value - values[0])
                                                .average()
                                                .orElseThrow())
                                .toArray())
                : null;
    }

    private InvalidInputException tooLongAndUneven() {
        return new InvalidInputException("correlations at uneven times are limited to " + times.length
                + " rows; take a part of the series, or ask for the spectrum");
    }

    private void feed(double time, double[] row) {
        latest = time;
        spread.add(row);
        table.add(time, row);
        if (summary != table) {
            summary.add(time, row);
        }
        if (correlator != null) {
            correlator.add(row);
        }
    }

    private String method() {
        String name =
                switch (options.method) {
                    case WELCH -> "Welch";
                    case PERIODOGRAM -> "periodogram";
                    case MULTITAPER -> "multitaper";
                    case LOMB_SCARGLE -> "Lomb-Scargle";
                };
        return (sampling.even() ? name : "Lomb-Scargle") + ", "
                + table.segments().describe(table.count());
    }

    private void noteTimes(boolean even, List<String> notes) {
        if (shortLastStep) {
            notes.add("the last row comes less than a whole step after the one before, and is left out");
        }
        if (!sampling.even()) {
            double[] steps = Sampling.steps(times);
            Arrays.sort(steps);
            notes.add("the times are uneven or have gaps (steps from " + Numbers.show(steps[0], 4) + " to "
                    + Numbers.show(steps[steps.length - 1], 4)
                    + "), so the Lomb-Scargle method is used, with no interpolation");
        } else if (!even) {
            notes.add("the times start even, but later are uneven or have gaps, so the Lomb-Scargle method is used for "
                    + table.unevenCount() + " of " + table.count() + " segments, with no interpolation");
        } else if (sampling.offset() > NOTICEABLE * sampling.step()) {
            notes.add("the times are within " + Numbers.show(sampling.offset(), 2) + " of an even step of "
                    + Numbers.show(sampling.step()) + ", and are taken as even");
        }
    }

    private void noteSegments(
            SpectralEstimate spectrum, List<Optional<AnalysisResult.Cycle>> cycles, List<String> notes) {
        if (options.lags != AnalysisOptions.UNSET && !sampling.even()) {
            notes.add("each pair of samples counts towards the correlation at the nearest whole lag");
        }
        int left = table.leftOver();
        if (left > 0) {
            notes.add("the " + (mirrored ? "oldest " : "last ")
                    + (left == 1 ? "sample fills no segment, and is" : left + " samples fill no segment, and are")
                    + " not in the spectrum");
        }
        if (spectrum.segments() < 2 && series.length > 1) {
            notes.add(
                    "there is no coherence, since that of one segment is 1 whatever the data; use shorter segments or the multitaper method");
        }
        if (spread.count() > times.length
                && IntStream.range(0, series.length)
                        .anyMatch(i -> spread.variance(i) > 0 && cycles.get(i).isEmpty())) {
            notes.add("periods above " + Numbers.show(summary.segments().length() * sampling.step() / 2, 3)
                    + " were not searched; a longer segment would reach them");
        }
    }
}
