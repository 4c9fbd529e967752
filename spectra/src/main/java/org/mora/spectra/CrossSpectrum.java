package org.mora.spectra;

import java.util.OptionalDouble;

/** What follows from a cross-spectrum, in theory and estimate alike. */
final class CrossSpectrum {
    private CrossSpectrum() {}

    static OptionalDouble coherence(double re, double im, double powerA, double powerB) {
        if (powerA == 0 || powerB == 0) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(Math.min(1, (re / powerA) * (re / powerB) + (im / powerA) * (im / powerB)));
    }

    static OptionalDouble phase(double re, double im) {
        // Adding zero turns −0 into 0, so that opposite signals are at π and never at −π.
        return re == 0 && im == 0 ? OptionalDouble.empty() : OptionalDouble.of(Math.atan2(im + 0.0, re));
    }
}
