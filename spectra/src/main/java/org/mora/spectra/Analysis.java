package org.mora.spectra;

import java.util.List;
import java.util.function.Consumer;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Require;
import org.mora.spectra.internal.data.AnalysisOptions;

/**
 * Spectra, cycles and lags of measured series. Immutable, and safe to share between threads.
 *
 * <pre>{@code
 * AnalysisResult result = Analysis.of("hare", "lynx").run(years, hares, lynxes);
 * double period = result.cycle(0).orElseThrow().period();
 * double lynxBehind = result.lag(0, 1).orElseThrow().time();
 * }</pre>
 *
 * <p>Times may be uneven, and may run backwards. A NaN is a missing value. Options that are not set are chosen from
 * the length of the series.
 */
public final class Analysis {
    /** How the spectrum is estimated. With uneven times, each of them transforms its segments by Lomb-Scargle. */
    public enum Method {
        /** The mean over Hann-tapered segments that overlap by half. */
        WELCH,
        /** The whole series, with no taper. */
        PERIODOGRAM,
        /** The whole series under each of several Slepian tapers, averaged with equal weights. */
        MULTITAPER,
        /** Sinusoids fitted to the whole series, at four times as many frequencies as a periodogram has. */
        LOMB_SCARGLE
    }

    private static final int MOST_SERIES = 100;
    private static final int LONGEST_SEGMENT = 1 << 26;

    private final AnalysisOptions options;

    private Analysis(AnalysisOptions options) {
        this.options = options;
    }

    /** An analysis of series with these names. Results number them from 0, in this order. */
    public static Analysis of(String... names) {
        Require.between("the number of series", names.length, 1, MOST_SERIES);
        return new Analysis(new AnalysisOptions(List.of(names)));
    }

    public Analysis method(Method method) {
        return with(copy -> copy.method = method);
    }

    /** The number of samples in a segment. */
    public Analysis segment(int samples) {
        Require.between("the number of samples in a segment", samples, 2, LONGEST_SEGMENT);
        return with(copy -> copy.segment = samples);
    }

    /** How many samples each segment shares with the next. */
    public Analysis overlap(int samples) {
        return with(copy -> copy.overlap = Require.atLeast("the overlap", samples, 0));
    }

    public Analysis window(Window window) {
        return with(copy -> copy.window = window);
    }

    public Analysis detrend(Detrend detrend) {
        return with(copy -> copy.detrend = detrend);
    }

    /** The multitaper method's time-bandwidth product NW. It uses 2NW − 1 tapers, and smooths over ±NW bins. */
    public Analysis bandwidth(double product) {
        return with(copy -> copy.bandwidth = Require.between("the time-bandwidth product", product, 1, 50));
    }

    /** Rescales the times so that their usual step is this long. Gaps stay gaps. */
    public Analysis interval(double time) {
        return with(copy -> copy.interval = Require.positive("the time between samples", time));
    }

    /** The frequencies around a peak whose share of the variance is reported. */
    public Analysis band(Band band) {
        return with(copy -> copy.band = band);
    }

    /** Also finds auto- and cross-correlations, up to this many steps either way. */
    public Analysis lags(int steps) {
        Require.between("the number of lags", steps, 0, 1 << 20);
        return with(copy -> copy.lags = steps);
    }

    /** Seeds the red noise that the peaks of short series are compared with; 1 by default. */
    public Analysis seed(long seed) {
        return with(copy -> copy.seed = seed);
    }

    /** Analyses whole series, one array for each name. */
    public AnalysisResult run(double[] times, double[]... series) {
        for (double[] values : series) {
            if (values.length != times.length) {
                throw new InvalidInputException("there are " + times.length + " times, but a series has "
                        + values.length + " values; write NaN where a value is missing");
            }
        }
        AnalysisStream stream = stream();
        double[] row = new double[series.length];
        for (int i = 0; i < times.length; i++) {
            for (int channel = 0; channel < row.length; channel++) {
                row[channel] = series[channel][i];
            }
            stream.add(times[i], row);
        }
        return stream.finish();
    }

    /** Starts an analysis that takes its rows one at a time, in memory that does not grow with their number. */
    public AnalysisStream stream() {
        options.requireConsistent();
        return new AnalysisStream(options);
    }

    private Analysis with(Consumer<AnalysisOptions> change) {
        return new Analysis(options.with(change));
    }
}
