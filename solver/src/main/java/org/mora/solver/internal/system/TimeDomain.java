package org.mora.solver.internal.system;

import org.mora.solver.Model;
import org.mora.solver.internal.Numbers;

/**
 * Whether time flows or counts generations, and what that makes of a root: a mode goes as exp(λt) in continuous time,
 * and as μ^t in discrete time.
 */
public enum TimeDomain {
    CONTINUOUS("root", "λ", "rightmost root", "imaginary axis", "time units"),
    DISCRETE("multiplier", "μ", "largest multiplier", "unit circle", "generations");

    /** The words that messages use. */
    public record Words(String root, String symbol, String leadingRoot, String stabilityBoundary, String units) {}

    @SuppressWarnings("ImmutableEnumChecker") // A record of strings.
    private final Words words;

    TimeDomain(String root, String symbol, String leadingRoot, String stabilityBoundary, String units) {
        words = new Words(root, symbol, leadingRoot, stabilityBoundary, units);
    }

    public static TimeDomain of(Model model) {
        return model.isDiscrete() ? DISCRETE : CONTINUOUS;
    }

    public Words words() {
        return words;
    }

    /** The exponential rate at which a root's mode grows. */
    public double growth(double re, double im) {
        return this == DISCRETE ? Math.log(Numbers.modulus(re, im)) : re;
    }

    /** The angular frequency of a root's mode, which is not negative. */
    public double frequency(double re, double im) {
        return this == DISCRETE ? Math.atan2(Math.abs(im), re) : Math.abs(im);
    }

    public double highestFrequency() {
        return this == DISCRETE ? Math.PI : Double.POSITIVE_INFINITY;
    }

    /** The real part of the root whose mode turns at this frequency and keeps its size: iω, or exp(iω). */
    public double marginalRe(double omega) {
        return this == DISCRETE ? Math.cos(omega) : 0;
    }

    /** The shortest span that the model's time can take and that is at least this long. */
    public double roundedUp(double span) {
        return this == DISCRETE ? Math.ceil(span) : span;
    }
}
