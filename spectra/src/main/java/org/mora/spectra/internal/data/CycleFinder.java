package org.mora.spectra.internal.data;

import java.util.Optional;
import java.util.OptionalDouble;
import org.mora.spectra.AnalysisResult.Cycle;
import org.mora.spectra.AnalysisResult.Lag;
import org.mora.spectra.Band;
import org.mora.spectra.SpectralEstimate;

/** Finds the dominant cycle of each series, and the lags between series. */
interface CycleFinder {
    /** A rise and fall is called a cycle only if there is room for this many. */
    double FEWEST_CYCLES = 1.5;

    Optional<Cycle> cycle(int channel);

    Lag lag(int a, int b, double frequency);

    /** The lag that a cross-spectrum's phase stands for, with the coherence of two channels of an estimate. */
    static Lag lag(double frequency, double phase, SpectralEstimate estimate, int a, int b) {
        int bin = (int) Math.max(1, Math.min(estimate.bins() - 1, Math.round(frequency / estimate.frequency(1))));
        OptionalDouble coherence = estimate.segments() < 2 ? OptionalDouble.empty() : estimate.coherence(a, b, bin);
        double chance = coherence.isEmpty()
                ? 1
                : 1 - CrossSpectrum.ofUnrelated(estimate, bin).cumulativeProbability(coherence.getAsDouble());
        return new Lag(frequency, -phase / (2 * Math.PI * frequency) + 0.0, coherence, chance);
    }

    /**
     * The cycle with its share of the variance. The band is widened to the resolution, so that it holds a sinusoid.
     *
     * @param shares the share of the variance within half a bin of each multiple of {@code spacing}
     */
    static Cycle around(
            double frequency, Band band, double resolution, double spacing, double[] shares, double falseAlarm) {
        double from = Math.max(0, Math.min(band.from(frequency), frequency - resolution));
        double to = Math.min((shares.length - 1) * spacing, Math.max(band.to(frequency), frequency + resolution));
        double share = 0;
        for (int k = 0; k < shares.length; k++) {
            share += shares[k] * Math.max(0, Math.min(k + 0.5, to / spacing) - Math.max(k - 0.5, from / spacing));
        }
        return new Cycle(frequency, Math.min(1, share), from, to, falseAlarm);
    }
}
