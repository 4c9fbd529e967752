package org.mora.models.internal.compile;

/** The parts of {@link Elementary} that work on a number's bits, which JDK 17 cannot vectorise. */
final class Bits {
    static final int TABLE_SIZE = 512;
    /** Adding this rounds a small number to a whole one, which then stands in the sum's last bits. */
    static final double ROUNDER = 0x1.8p52;

    private static final int EXPONENT_SHIFT = 52;
    private static final long EXPONENT_UNIT = 1L << EXPONENT_SHIFT;
    private static final int STEP_SHIFT = EXPONENT_SHIFT - Integer.numberOfTrailingZeros(TABLE_SIZE);
    private static final long ROOT_HALF = Double.doubleToRawLongBits(Math.sqrt(0.5));
    private static final double LN_2 = Math.log(2);
    /** The bits of 2^(j/size), less what j adds when a count of steps is shifted into the exponent. */
    private static final long[] POWERS = new long[TABLE_SIZE];

    static {
        for (int j = 0; j < TABLE_SIZE; j++) {
            POWERS[j] =
                    Double.doubleToRawLongBits(StrictMath.pow(2, (double) j / TABLE_SIZE)) - ((long) j << STEP_SHIFT);
        }
    }

    private Bits() {}

    /** 2^(k/size), given k plus the rounder. */
    static double powerOfTwo(double rounded) {
        long steps = Double.doubleToRawLongBits(rounded);
        return Double.longBitsToDouble(POWERS[(int) steps & (TABLE_SIZE - 1)] + (steps << STEP_SHIFT));
    }

    /** The m in x = m·2^k that lies between √½ and √2. It lies there whatever x is. */
    static double mantissa(double x) {
        return Double.longBitsToDouble(((Double.doubleToRawLongBits(x) - ROOT_HALF) & (EXPONENT_UNIT - 1)) + ROOT_HALF);
    }

    /** The k in x = m·2^k. Unless x is positive and normal, it is whatever makes the logarithm come out right. */
    static double exponent(double x) {
        long bits = Double.doubleToRawLongBits(x);
        return bits + EXPONENT_UNIT >= 2 * EXPONENT_UNIT
                ? (double) ((bits - ROOT_HALF) >> EXPONENT_SHIFT)
                : oddExponent(x);
    }

    private static double oddExponent(double x) {
        return x == 0 ? Double.NEGATIVE_INFINITY : (Math.log(x) - Math.log(mantissa(x))) / LN_2;
    }
}
