package org.mora.solver.internal.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExtrapolationTest {
    @ParameterizedTest
    @CsvSource({"2, 0.5", "4, 0.5", "4, 0.8", "5, 0.8"})
    void theErrorHasItsOrder(int order, double ratio) {
        Extrapolation table = new Extrapolation(order);
        double[] errors = new double[order + 3];
        for (int k = 0; k < errors.length; k++) {
            double h = 0.1 * Math.pow(ratio, k);
            errors[k] = Math.abs(table.add(h, new double[] {Math.exp(h)})[0] - 1);
        }
        // Least squares over four equally spaced points.
        double slope = 0;
        for (int k = 0; k < 4; k++) {
            slope += (k - 1.5) * Math.log(errors[order - 1 + k]) / (5 * Math.log(ratio));
        }
        assertThat(slope).isCloseTo(order, within(0.1));
    }
}
