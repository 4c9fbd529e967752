package org.mora.spectra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.Require;
import org.mora.spectra.internal.data.AnalysisOptions;
import org.mora.spectra.internal.data.AnalysisRun;

/**
 * Takes the rows of an {@link Analysis} in order of time. The first half million or so are kept, to choose the
 * settings from; later ones are not. For one thread.
 */
public final class AnalysisStream {
    private static final int MOST_ROWS = 1 << 19;
    private static final int MOST_NUMBERS = 1 << 21;
    private static final int FEWEST_ROWS = 4;

    private final AnalysisOptions options;
    private final int capacity;
    private final long[] missing;
    private double[] times = new double[64];
    private final double[][] series;
    private int kept;
    private long rows;
    private long incomplete;
    private double latest;
    private double direction;
    private @Nullable AnalysisRun run;
    private boolean finished;

    AnalysisStream(AnalysisOptions options) {
        int channels = options.names.size();
        this.options = options;
        missing = new long[channels];
        series = new double[channels][times.length];
        long fitting =
                Math.min(1 << 25, Runtime.getRuntime().maxMemory() / (8L * (channels * channels + 6 * channels + 16)));
        capacity = options.needsWholeSeries()
                ? (int) fitting
                : Math.max(
                        Math.max(options.segment, options.lags + 1),
                        Math.min(MOST_ROWS, MOST_NUMBERS / (channels + 1)));
    }

    /** Adds a row: its time, and a value or NaN for each series. The array is not kept. */
    public void add(double time, double... values) {
        requireOpen();
        if (values.length != series.length) {
            throw new InvalidInputException(
                    "there are " + series.length + " series, but a row has " + values.length + " values");
        }
        advance(time);
        if (!Numbers.allFinite(values)) {
            leaveOut(time, values);
            return;
        }
        if (run == null && kept == capacity) {
            if (options.needsWholeSeries()) {
                throw new InvalidInputException("this method needs the whole series at once, and more than " + capacity
                        + " samples do not fit in memory; give a segment, or use Welch's method");
            }
            run = start(true);
        }
        if (run != null) {
            run.add(time, values);
            return;
        }
        if (kept == times.length) {
            resize((int) Math.min(capacity, 2L * kept));
        }
        times[kept] = time;
        for (int channel = 0; channel < series.length; channel++) {
            series[channel][kept] = values[channel];
        }
        kept++;
    }

    /** Ends the series. */
    public AnalysisResult finish() {
        requireOpen();
        finished = true;
        if (kept < FEWEST_ROWS) {
            throw new InvalidInputException("a spectrum needs at least " + FEWEST_ROWS
                    + " complete rows, but there are " + kept + (incomplete > 0 ? "; " + gaps() : ""));
        }
        List<String> notes = new ArrayList<>();
        if (direction < 0) {
            notes.add("the rows run from newest to oldest; they are analysed in order of time");
        }
        if (incomplete > 0) {
            notes.add(gaps());
        }
        return (run != null ? run : start(false)).finish(notes);
    }

    private void requireOpen() {
        if (finished) {
            throw new InvalidInputException("this analysis is finished; start another with stream()");
        }
    }

    private void advance(double time) {
        Require.finite("a time", time);
        direction = rows == 1 ? Math.signum(time - latest) : direction;
        if (rows > 0 && !((time - latest) * direction > 0)) {
            throw new InvalidInputException(
                    "time goes from " + Numbers.show(latest, 15) + " to " + Numbers.show(time, 15) + " at row "
                            + (rows + 1) + "; give one series, in order of time and with each time once");
        }
        latest = time;
        rows++;
    }

    private void leaveOut(double time, double[] values) {
        for (int channel = 0; channel < values.length; channel++) {
            if (Double.isInfinite(values[channel])) {
                throw new InvalidInputException(options.names.get(channel) + " is infinite at time "
                        + Numbers.show(time, 15) + "; write NaN if the value is missing");
            }
            missing[channel] += Double.isNaN(values[channel]) ? 1 : 0;
        }
        incomplete++;
    }

    private String gaps() {
        String counts = IntStream.range(0, missing.length)
                .filter(channel -> missing[channel] > 0)
                .mapToObj(channel -> missing[channel] + " in " + options.names.get(channel))
                .collect(Collectors.joining(", "));
        return incomplete + " of " + rows + " rows "
                + (incomplete == 1 ? "has a missing value and is" : "have missing values and are") + " left out"
                + (missing.length > 1 ? " of every series (" + counts + ")" : "") + "; nothing is interpolated";
    }

    private void resize(int length) {
        times = length == times.length ? times : Arrays.copyOf(times, length);
        Arrays.setAll(
                series,
                channel -> length == series[channel].length ? series[channel] : Arrays.copyOf(series[channel], length));
    }

    private AnalysisRun start(boolean more) {
        resize(kept);
        if (direction < 0 && !more) {
            reverse(times);
            Arrays.stream(series).forEach(AnalysisStream::reverse);
        }
        return new AnalysisRun(options, times, series, more);
    }

    private static void reverse(double[] values) {
        for (int i = 0, j = values.length - 1; i < j; i++, j--) {
            double swapped = values[i];
            values[i] = values[j];
            values[j] = swapped;
        }
    }
}
