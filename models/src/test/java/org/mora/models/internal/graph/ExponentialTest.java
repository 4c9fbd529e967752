package org.mora.models.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExponentialTest {
    private static final MathContext DIGITS = new MathContext(50);

    @Test
    void isNearlyCorrectlyRounded() {
        new Random(1).doubles(1000, -620, 620).forEach(wide -> {
            for (double x : new double[] {wide, wide / 500}) {
                double actual = Exponential.exp(x);
                double error = exact(x).subtract(new BigDecimal(actual)).doubleValue();
                assertThat(Math.abs(error) / Math.ulp(actual)).as("at %s", x).isLessThan(Math.abs(x) < 600 ? 0.52 : 1);
            }
        });
    }

    @ParameterizedTest
    @ValueSource(
            doubles = {
                0,
                -0.0,
                Double.MIN_VALUE,
                710,
                -745,
                -746,
                Double.NaN,
                Double.POSITIVE_INFINITY,
                Double.NEGATIVE_INFINITY
            })
    void agreesWithMathAtTheEdges(double x) {
        assertThat(Double.valueOf(Exponential.exp(x))).isEqualTo(Double.valueOf(Math.exp(x)));
    }

    /** Taylor's series at x/2²⁰, squared twenty times. */
    private static BigDecimal exact(double x) {
        BigDecimal small = new BigDecimal(x * 0x1p-20);
        BigDecimal sum = BigDecimal.ONE;
        for (int n = 12; n > 0; n--) {
            sum = sum.multiply(small).divide(BigDecimal.valueOf(n), DIGITS).add(BigDecimal.ONE);
        }
        return sum.pow(1 << 20, DIGITS);
    }
}
