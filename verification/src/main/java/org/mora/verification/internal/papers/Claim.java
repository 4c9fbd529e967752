package org.mora.verification.internal.papers;

import org.mora.solver.ComputationException;

/**
 * Something that a paper states, beside what the general engines give.
 *
 * @param place the equation or figure
 * @param tolerance the largest difference between two numbers that agree; NaN for words
 */
public record Claim(String place, String text, Value stated, Value computed, double tolerance, Standing standing) {
    private static final double CLOSED_FORM_TOLERANCE = 1e-8;

    /** What is known of the statement beforehand. */
    public enum Standing {
        SOUND(""),
        MISPRINT("known misprint"),
        /** Not a slip of the pen, but a statement that does not hold as it stands. */
        DISCREPANCY("known discrepancy"),
        CORRECTED("corrected");

        private final String label;

        Standing(String label) {
            this.label = label;
        }
    }

    /** A number or, if the word is not empty, that word. */
    public record Value(double number, String word) {
        static Value of(double number) {
            return new Value(number, Double.isNaN(number) ? "no real value" : "");
        }
    }

    /** A closed form, which must hold to eight digits; below 0.01, to ten decimals. */
    static Claim exact(String place, String text, double stated, double computed) {
        return near(place, text, stated, computed, CLOSED_FORM_TOLERANCE * Math.max(Math.abs(computed), 0.01));
    }

    /** A rounded, limiting or simulated value. */
    static Claim near(String place, String text, double stated, double computed, double tolerance) {
        if (!Double.isFinite(computed)) {
            // Otherwise a failed computation would pass for the confirmation of a misprint.
            throw new ComputationException("no value was found for " + place + ", " + text);
        }
        return new Claim(place, text, Value.of(stated), Value.of(computed), tolerance, Standing.SOUND);
    }

    static Claim words(String place, String text, String stated, String computed) {
        return new Claim(
                place,
                text,
                new Value(Double.NaN, stated),
                new Value(Double.NaN, computed),
                Double.NaN,
                Standing.SOUND);
    }

    Claim misprint() {
        return with(Standing.MISPRINT);
    }

    Claim discrepancy() {
        return with(Standing.DISCREPANCY);
    }

    Claim corrected() {
        return with(Standing.CORRECTED);
    }

    private Claim with(Standing known) {
        return new Claim(place, text, stated, computed, tolerance, known);
    }

    public boolean agrees() {
        return computed.word().isEmpty()
                ? Math.abs(stated.number() - computed.number()) <= tolerance
                : stated.word().equals(computed.word());
    }

    public boolean knownToBeWrong() {
        return standing == Standing.MISPRINT || standing == Standing.DISCREPANCY;
    }

    /** A sound statement that fails, or a known misprint that holds. */
    public boolean unexpected() {
        return agrees() == knownToBeWrong();
    }

    public String remark() {
        return unexpected() ? "unexpected" : standing.label;
    }
}
