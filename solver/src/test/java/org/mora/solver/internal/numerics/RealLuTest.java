package org.mora.solver.internal.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class RealLuTest {
    private static RealLu factored(double[]... rows) {
        RealLu lu = new RealLu(rows.length);
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(rows[i], 0, lu.row(i), 0, rows.length);
        }
        lu.factor();
        return lu;
    }

    @Test
    void itSolvesWithExchangesAndKnowsTheDeterminant() {
        RealLu lu = factored(new double[] {0, 2, 1}, new double[] {1, 0, 3}, new double[] {-4, 1, 0});
        double[] x = {99, 7, 10, -2};
        lu.solve(x, 1);
        assertThat(x).containsExactly(new double[] {99, 1, 2, 3}, within(1e-14));
        assertThat(lu.determinantSign() * Math.exp(lu.logDeterminant())).isCloseTo(-23, within(1e-13));
        assertThat(lu.isSingular()).isFalse();
    }

    @Test
    void aPivotThatIsRoundingErrorOrNoNumberIsSingular() {
        assertThat(factored(new double[] {0.1, 0.2, 0.3}, new double[] {0.4, 0.5, 0.6}, new double[] {0.7, 0.8, 0.9})
                        .isSingular())
                .isTrue();
        assertThat(factored(new double[] {1, 0}, new double[] {0, Double.NaN}).isSingular())
                .isTrue();
        assertThat(factored(new double[] {1, 1}, new double[] {1, 1 + 1e-12}).isSingular())
                .isFalse();
    }
}
