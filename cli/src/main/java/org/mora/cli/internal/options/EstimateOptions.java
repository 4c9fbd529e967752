package org.mora.cli.internal.options;

import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mora.spectra.Analysis;
import org.mora.spectra.Detrend;
import org.mora.spectra.Window;
import picocli.CommandLine.Option;

/** How spectra are estimated from data. */
public final class EstimateOptions {
    private static final Map<String, String> SYNONYMS = Map.of(
            "boxcar",
            "rectangular",
            "hanning",
            "hann",
            "mean",
            "constant",
            "lomb",
            "lomb-scargle",
            "lombscargle",
            "lomb-scargle",
            "blackmanharris",
            "blackman-harris",
            "flattop",
            "flat-top");

    @Option(
            names = "--dt",
            order = 10,
            paramLabel = "STEP",
            description = "The time between rows (default: from the time column, else 1).")
    private @Nullable Double interval;

    @Option(
            names = "--method",
            order = 11,
            paramLabel = "NAME",
            description =
                    "welch (default), periodogram, multitaper or lomb-scargle. Uneven times always go to Lomb-Scargle.")
    private String method = "welch";

    @Option(
            names = "--segment",
            order = 12,
            paramLabel = "N",
            description = "Samples in a segment (default: by the length; for other methods than welch, all).")
    private @Nullable Integer segment;

    @Option(
            names = "--overlap",
            order = 13,
            paramLabel = "N",
            description = "Samples that segments share (default: half, for welch).")
    private @Nullable Integer overlap;

    @Option(
            names = "--window",
            order = 14,
            paramLabel = "NAME",
            description =
                    "hann (default for welch), rectangular, hamming, blackman, blackman-harris, flat-top, bartlett or tukey.")
    private @Nullable String window;

    @Option(
            names = "--detrend",
            order = 15,
            paramLabel = "NAME",
            description = "What is removed from each segment: constant (default), linear or none.")
    private String detrend = "constant";

    @Option(
            names = "--bandwidth",
            order = 16,
            paramLabel = "NW",
            description = "The time-bandwidth product of multitaper (default: 2 to 4, by the length).")
    private @Nullable Double bandwidth;

    /** The analysis of any series, with every option checked before a file is read. */
    public UnaryOperator<Analysis> settings() {
        UnaryOperator<Analysis> settings = this::applyTo;
        settings.apply(Analysis.of("any")).stream();
        return settings;
    }

    public boolean setsInterval() {
        return interval != null;
    }

    private Analysis applyTo(Analysis plain) {
        Analysis analysis = plain.method(named("method", method, Analysis.Method.values()))
                .detrend(named("detrending", detrend, Detrend.values()));
        analysis = interval == null ? analysis : analysis.interval(interval);
        analysis = segment == null ? analysis : analysis.segment(segment);
        analysis = overlap == null ? analysis : analysis.overlap(overlap);
        analysis = window == null ? analysis : analysis.window(named("window", window, Window.values()));
        return bandwidth == null ? analysis : analysis.bandwidth(bandwidth);
    }

    private static <E extends Enum<E>> E named(String what, String typed, E[] choices) {
        String word = Values.spelling(typed);
        return Values.constant(what, SYNONYMS.getOrDefault(word, word), choices);
    }
}
