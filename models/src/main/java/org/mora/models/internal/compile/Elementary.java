package org.mora.models.internal.compile;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.mora.models.internal.graph.Op;

/**
 * exp, log, pow, sin, cos and tanh as plain arithmetic. None uses a fused multiply-add, which is hundreds of times slower on a
 * processor that lacks it. exp follows Tang (1989, ACM TOMS 15, 144), and log the series of 2·atanh.
 */
final class Elementary {
    /** ln 2 in two parts, the first so short that its product with a count of steps is exact. */
    private static final double LN_2_HIGH = 0x1.62e42feep-1;

    private static final double LN_2_LOW = 0x1.a39ef35793c76p-33;
    private static final double LN_2 = LN_2_HIGH + LN_2_LOW;
    private static final double BEYOND_RANGE = 750;
    private static final int LOG_TERMS = 10;

    /** π in parts, all but the last so short that their products with a count of half turns are exact. */
    private static final double[] PI_PARTS = {0x1.921fb54p1, 0x1.10b46118p-29, 0x1.313198ap-60, 0x1.701b839a25205p-91};

    /** Times this, an angle overflows if it has too many turns for those parts. */
    private static final double TURN_ALARM = 0x1p1002;

    private static final int SINE_TERMS = 11;
    private static final int TANH_LEVELS = 14;
    private static final double TANH_SATURATION = 20;

    private final DoubleFunction<Value> constants;
    private final Map<Value, Value> logarithms = new HashMap<>();

    Elementary(DoubleFunction<Value> constants) {
        this.constants = constants;
    }

    /** The power of two is applied in two halves, so that the result overflows and underflows as it should. */
    Value exp(Value x) {
        Value clamped = clamp(x, BEYOND_RANGE);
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
        return Value.repaired(new NanFallback.Power(), exp(logOfX.times(y)), x, y);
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

    Value sin(Value x) {
        Value halfTurns = round(x.times(constant(1 / Math.PI)));
        return Value.repaired(new NanFallback.Unary(StrictMath::sin), wave(x, halfTurns, halfTurns), x);
    }

    Value cos(Value x) {
        Value halfTurns = round(x.times(constant(1 / Math.PI)).plus(constant(0.5)));
        return Value.repaired(
                new NanFallback.Unary(StrictMath::cos), wave(x, halfTurns.minus(constant(0.5)), halfTurns), x);
    }

    /** (−1)^flips · sin(x − π·zero) by Taylor's series, or NaN if x is too large for that. */
    private Value wave(Value x, Value zero, Value flips) {
        Value rest = x;
        for (double part : PI_PARTS) {
            rest = rest.minus(zero.times(constant(part)));
        }
        Value half = flips.times(constant(0.5));
        Value odd = Value.call(Value.Kind.VECTOR, Math.class, "abs", half.minus(round(half)));
        Value alarm = x.times(constant(TURN_ALARM)).times(constant(0));
        Value signed = rest.times(constant(1).minus(odd.times(constant(4))).plus(alarm));
        double[] coefficients = new double[SINE_TERMS];
        Arrays.setAll(coefficients, j -> j == 0 ? 1 : -coefficients[j - 1] / (2 * j * (2 * j + 1)));
        return clamp(polynomial(signed.times(signed), coefficients).times(signed), 1);
    }

    /** Lambert's continued fraction gives tanh(x/4) as a ratio of polynomials, and two doublings shrink its error. */
    Value tanh(Value x) {
        // From the bottom of the fraction up, the ratio f becomes 1/(2k − 1 + f·x²/16).
        double[] numerator = new double[TANH_LEVELS / 2 + 1];
        double[] denominator = numerator.clone();
        denominator[0] = 1;
        for (int k = TANH_LEVELS; k > 0; k--) {
            double[] next = new double[denominator.length];
            for (int j = 0; j < next.length; j++) {
                next[j] = (2 * k - 1) * denominator[j] + (j == 0 ? 0 : numerator[j - 1] / 16);
            }
            numerator = denominator;
            denominator = next;
        }
        double scale = numerator[0];
        Value clamped = clamp(x, TANH_SATURATION);
        Value square = clamped.times(clamped);
        Value p = polynomial(
                        square,
                        Arrays.stream(numerator, 0, TANH_LEVELS / 2)
                                .map(c -> c / scale)
                                .toArray())
                .times(clamped);
        Value q = polynomial(
                square, Arrays.stream(denominator).map(c -> 4 * c / scale).toArray());
        for (int doubling = 0; doubling < 2; doubling++) {
            Value product = p.times(q);
            q = p.times(p).plus(q.times(q));
            p = product.plus(product);
        }
        return clamp(Value.of(Op.DIVIDE, p, q), 1);
    }

    private Value round(Value x) {
        return x.plus(constant(Bits.ROUNDER)).minus(constant(Bits.ROUNDER));
    }

    private Value clamp(Value x, double limit) {
        Value above = Value.call(Value.Kind.VECTOR, Math.class, "max", x, constant(-limit));
        return Value.call(Value.Kind.VECTOR, Math.class, "min", above, constant(limit));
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
