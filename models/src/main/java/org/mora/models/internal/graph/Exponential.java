package org.mora.models.internal.graph;

/**
 * exp to 0.52 units in the last place, by a table and a short series (Tang 1989, ACM TOMS 15, 144). Unlike Math.exp it
 * is inlined into the model's code, where a call would push every value out of the processor's registers.
 */
public final class Exponential {
    private static final int BITS = 7;
    private static final int SIZE = 1 << BITS;
    private static final double ROUNDER = 0x1.8p52;
    private static final double STEP_HIGH = 0x1.62e42feep-1 / SIZE;
    private static final double STEP_LOW = 0x1.a39ef35793c76p-33 / SIZE;
    private static final double STEPS_PER_UNIT = 1 / (STEP_HIGH + STEP_LOW);
    private static final double FAR_FROM_UNDERFLOW = 600;

    /** The bits of 2^(j/size), less what j adds when a count of steps is shifted into the exponent. */
    private static final long[] POWERS = new long[SIZE];
    /** The relative rounding error of each. */
    private static final double[] ERRORS = new double[SIZE];

    static {
        for (int j = 0; j < SIZE; j++) {
            double power = StrictMath.pow(2, (double) j / SIZE);
            POWERS[j] = Double.doubleToRawLongBits(power) - ((long) j << (52 - BITS));
            ERRORS[j] = error(power, j);
        }
    }

    private Exponential() {}

    public static double exp(double x) {
        if (!(Math.abs(x) < FAR_FROM_UNDERFLOW)) {
            return Math.exp(x);
        }
        double rounded = x * STEPS_PER_UNIT + ROUNDER;
        long bits = Double.doubleToRawLongBits(rounded);
        int j = (int) bits & (SIZE - 1);
        double steps = rounded - ROUNDER;
        double r = (x - steps * STEP_HIGH) - steps * STEP_LOW;
        double power = Double.longBitsToDouble(POWERS[j] + (bits << (52 - BITS)));
        double square = r * r;
        return power
                + power
                        * ((ERRORS[j] + r)
                                + square * (0.5 + r * (1.0 / 6))
                                + square * square * (1.0 / 24 + r * (1.0 / 120)));
    }

    /** Squaring seven times should give 2^j. It is done in twice the precision, with Dekker's exact product. */
    private static double error(double power, int j) {
        double high = power;
        double low = 0;
        for (int k = 0; k < BITS; k++) {
            double spread = high * (0x1p27 + 1);
            double head = spread - (spread - high);
            double tail = high - head;
            double square = high * high;
            low = (head * head - square + 2 * head * tail + tail * tail) + 2 * high * low;
            high = square;
        }
        return (Math.scalb(1.0, j) - high - low) / high / SIZE;
    }
}
