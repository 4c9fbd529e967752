package org.mora.solver.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** Rounding of numbers for grids and for messages. */
public final class Numbers {
    private static final double[] POWERS_OF_TEN = IntStream.rangeClosed(0, 22)
            .mapToDouble(k -> Double.parseDouble("1e" + k))
            .toArray();

    private Numbers() {}

    /** Removes the rounding error from a grid point, so that 3 × 0.1 is 0.3. Other values stay as they are. */
    public static double tidy(double value, double magnitude) {
        int decimals = 11 - decade(magnitude);
        if (magnitude == 0 || decimals < 0 || decimals >= POWERS_OF_TEN.length) {
            return value;
        }
        double rounded = Math.rint(value * POWERS_OF_TEN[decimals]) / POWERS_OF_TEN[decimals];
        return Math.abs(rounded - value) <= 2 * Math.ulp(magnitude) ? rounded + 0.0 : value;
    }

    /** The whole part of the common logarithm, from the binary exponent where the table of powers reaches. */
    private static int decade(double magnitude) {
        if (!(magnitude >= 1 && magnitude < 1e20)) {
            return (int) Math.floor(Math.log10(magnitude));
        }
        int least = Math.getExponent(magnitude) * 30103 / 100_000;
        return magnitude >= POWERS_OF_TEN[least + 1] ? least + 1 : least;
    }

    /** The largest of 1, 2 or 5 times a power of ten that is not above the value. */
    public static double roundDown(double value) {
        double padded = value * (1 + 1e-12);
        int exponent = (int) Math.floor(Math.log10(padded));
        double mantissa = padded / Math.pow(10, exponent);
        return Double.parseDouble((mantissa >= 5 ? 5 : mantissa >= 2 ? 2 : 1) + "e" + exponent);
    }

    /** Six significant digits, whatever the locale. */
    public static String show(double value) {
        return show(value, 6);
    }

    public static String show(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded =
                new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        double size = Math.abs(value);
        return size == 0 || (size >= 1e-4 && size < 1e9)
                ? rounded.toPlainString()
                : rounded.toString().replace("E+", "e").replace('E', 'e');
    }

    /** A state as "u = 1, v = 2", cut short when it is long. */
    public static String show(List<String> names, double[] values) {
        StringJoiner text = new StringJoiner(", ");
        int shown = Math.min(names.size(), 8);
        for (int i = 0; i < shown; i++) {
            text.add(names.get(i) + " = " + show(values[i]));
        }
        return shown < names.size() ? text + ", ..." : text.toString();
    }

    public static boolean allFinite(double[] values) {
        for (double value : values) {
            if (!Double.isFinite(value)) {
                return false;
            }
        }
        return true;
    }

    /** Faster than Math.hypot; the moduli met here are far from overflow. */
    public static double modulus(double re, double im) {
        return Math.sqrt(re * re + im * im);
    }
}
