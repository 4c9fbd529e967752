package org.mora.cli.internal.options;

import org.mora.spectra.Band;
import picocli.CommandLine.Option;

/** The band around a spectral peak whose share of the variance is the coherence. */
public final class BandOption {
    @Option(
            names = "--band",
            paramLabel = "WIDTH",
            description = "Half-width of the band around the peak: relative as 10%% (default), or absolute as 0.1.")
    private Band band = Band.DEFAULT;

    public static Band parse(String text) {
        String width = text.strip();
        return width.endsWith("%")
                ? Band.relative(Values.number(width.substring(0, width.length() - 1)) / 100)
                : Band.absolute(Values.number(width));
    }

    public Band band() {
        return band;
    }
}
