package org.mora.solver.internal.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import org.hipparchus.special.Erf;
import org.hipparchus.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PoissonQuantileTest {
    /** The count must step up where the normal distribution passes Poisson's, to within the expansion's next term. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 0.3, 5, 15.9, 16, 40, 399, 401, 1e5})
    void eachCountTakesItsExactShareOfTheNormalNumbers(double mean) {
        double sd = Math.sqrt(mean);
        double margin = mean < 16 ? 1e-4 : 0.01 / sd;
        for (long k = (long) Math.max(0, mean - 5 * sd); k <= mean + 4 * sd; k++) {
            double below = Gamma.regularizedGammaQ(k + 1, mean);
            double z = Math.sqrt(2) * Erf.erfInv(2 * below - 1);
            assertThat(PoissonQuantile.of(mean, z - margin)).isEqualTo((double) k);
            assertThat(PoissonQuantile.of(mean, z + margin)).isEqualTo(k + 1.0);
        }
    }

    @Test
    void nothingComesOfNothing() {
        assertThat(PoissonQuantile.of(0, 9)).isZero();
    }
}
