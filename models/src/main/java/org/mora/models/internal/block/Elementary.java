package org.mora.models.internal.block;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.mora.models.internal.graph.Op;

/**
 * exp, log and pow as plain arithmetic. None uses a fused multiply-add, which is hundreds of times slower on a
 * processor that lacks it. exp follows Tang (1989, ACM TOMS 15, 144), and log the series of 2·atanh.
 */
final class Elementary {
    /** ln 2 in two parts, the first so short that its product with a count of steps is exact. */
    private static final double LN_2_HIGH = 0x1.62e42feep-1;

    private static final double LN_2_LOW = 0x1.a39ef35793c76p-33;
    private static final double LN_2 = LN_2_HIGH + LN_2_LOW;
    private static final double BEYOND_RANGE = 750;
    private static final int LOG_TERMS = 10;

    private final DoubleFunction<Value> constants;
    private final Map<Value, Value> logarithms = new HashMap<>();

    Elementary(DoubleFunction<Value> constants) {
        this.constants = constants;
    }

    /** The power of two is applied in two halves, so that the result overflows and underflows as it should. */
    Value exp(Value x) {
        Value above = Value.call(Value.Kind.VECTOR, Math.class, "max", x, constant(-BEYOND_RANGE));
        Value clamped = Value.call(Value.Kind.VECTOR, Math.class, "min", above, constant(BEYOND_RANGE));
        double step = 2.0 / Bits.TABLE_SIZE;
        Value rounded = clamped.times(constant(1 / (step * LN_2))).plus(constant(Bits.ROUNDER));
        Value steps = rounded.minus(constant(Bits.ROUNDER));
        Value rest =
                clamped.minus(steps.times(constant(step * LN_2_HIGH))).minus(steps.times(constant(step * LN_2_LOW)));
        Value half = Value.call(Value.Kind.BITS, Bits.class, "powerOfTwo", rounded);
        return polynomial(rest, 1, 1, 1.0 / 2, 1.0 / 6, 1.0 / 24).times(half).times(half);
    }

    /** Its relative error grows with the logarithm of the result, to about 2e-13 near overflow. It takes −0 for 0. */
    Value pow(Value x, Value y, Value logOfX) {
        return Value.repaired(new Repair.Power(), exp(logOfX.times(y)), x, y);
    }

    Value log(Value x) {
        return logarithms.computeIfAbsent(x, this::series);
    }

    private Value series(Value x) {
        Value m = Value.call(Value.Kind.BITS, Bits.class, "mantissa", x);
        Value k = Value.call(Value.Kind.BITS, Bits.class, "exponent", x);
        Value s = Value.of(Op.DIVIDE, m.minus(constant(1)), m.plus(constant(1)));
        double[] coefficients = new double[LOG_TERMS];
        Arrays.setAll(coefficients, j -> 2.0 / (2 * j + 1));
        return polynomial(s.times(s), coefficients).times(s).plus(k.times(constant(LN_2)));
    }

    private Value polynomial(Value x, double... coefficients) {
        Value sum = constant(coefficients[coefficients.length - 1]);
        for (int j = coefficients.length - 2; j >= 0; j--) {
            sum = x.times(sum).plus(constant(coefficients[j]));
        }
        return sum;
    }

    private Value constant(double value) {
        return constants.apply(value);
    }
}
