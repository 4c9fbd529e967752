package org.mora.cli.output;

import com.fasterxml.jackson.core.io.NumberOutput;

/** The shortest text that reads back as the same double, the same on every JDK and in every locale. */
final class Doubles {
    /** Below this, a whole number is written in full, and every digit of it is exact. */
    private static final double LARGEST_WHOLE = 1e15;

    private Doubles() {}

    static String text(double value) {
        if (Math.abs(value) < LARGEST_WHOLE && value == Math.rint(value)) {
            return Long.toString((long) value);
        }
        String text = NumberOutput.toString(value, true);
        int exponent = text.indexOf('E');
        if (exponent < 0) {
            return text;
        }
        int end = text.startsWith(".0E", exponent - 2) ? exponent - 2 : exponent;
        return text.substring(0, end) + 'e' + text.substring(exponent + 1);
    }
}
