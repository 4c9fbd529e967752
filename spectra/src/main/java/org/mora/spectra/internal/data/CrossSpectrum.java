package org.mora.spectra.internal.data;

import java.util.OptionalDouble;
import org.hipparchus.distribution.continuous.BetaDistribution;
import org.mora.spectra.SpectralEstimate;

/** What follows from a cross-spectrum, in theory and estimate alike. */
public final class CrossSpectrum {
    /** Segments that overlap almost wholly count as one, for which the beta distribution is not defined. */
    private static final double LEAST_SHAPE = 1e-3;

    private CrossSpectrum() {}

    public static OptionalDouble coherence(double re, double im, double powerA, double powerB) {
        if (powerA == 0 || powerB == 0) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(Math.min(1, (re / powerA) * (re / powerB) + (im / powerA) * (im / powerB)));
    }

    public static OptionalDouble phase(double re, double im) {
        // Adding zero turns −0 into 0, so that opposite signals are at π and never at −π.
        return re == 0 && im == 0 ? OptionalDouble.empty() : OptionalDouble.of(Math.atan2(im + 0.0, re));
    }

    /** The distribution of the coherence of unrelated series. A term has two degrees of freedom, or one where it is real. */
    public static BetaDistribution ofUnrelated(SpectralEstimate estimate, int bin) {
        double share = estimate.degreesOfFreedom(bin) / estimate.degreesOfFreedom();
        return new BetaDistribution(share, share * Math.max(LEAST_SHAPE, estimate.degreesOfFreedom() / 2 - 1));
    }
}
