package org.mora.spectra;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** What an {@link Analysis} found. Series are numbered from 0; frequencies are in cycles per time unit. */
public interface AnalysisResult {
    /**
     * The highest peak of a spectrum.
     *
     * @param share the share of the variance between the frequencies {@code from} and {@code to}
     * @param falseAlarm the probability that red noise has a highest peak, at whatever frequency, that stands out as far
     */
    record Cycle(double frequency, double share, double from, double to, double falseAlarm) {
        public double period() {
            return 1 / frequency;
        }
    }

    /**
     * How far one series is behind another, in the clearer of their two cycles.
     *
     * @param time negative if it is ahead; within half a period of zero, since whole periods cannot be told
     * @param coherence near that frequency; empty if the series are too short for two segments
     * @param falseAlarm the probability that unrelated series are as coherent there; 1 if there is no coherence
     */
    record Lag(double frequency, double time, OptionalDouble coherence, double falseAlarm) {}

    List<String> names();

    /** The number of rows that were used. */
    long samples();

    /** The time between samples or, if they are uneven, the usual time. */
    double interval();

    boolean even();

    /** The method and its settings, in words. */
    String method();

    SpectralEstimate spectrum();

    double mean(int series);

    /** The mean squared distance from the mean. */
    double variance(int series);

    /** Empty if the series does not vary, or if its power is highest at periods too long to be seen to repeat. */
    Optional<Cycle> cycle(int series);

    /** How far b is behind a; empty unless both vary and one has a cycle. */
    Optional<Lag> lag(int a, int b);

    /**
     * The correlation of a now with b this many intervals later, up to {@link Analysis#lags} either way. Empty if a
     * series does not vary, or if hardly any samples are that far apart.
     */
    OptionalDouble correlation(int a, int b, int steps);

    /** The number of products that such a correlation is in effect the mean of. */
    long pairs(int steps);

    /** What was left out or assumed. */
    List<String> notes();
}
