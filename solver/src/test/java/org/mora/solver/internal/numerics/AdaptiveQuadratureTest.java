package org.mora.solver.internal.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class AdaptiveQuadratureTest {
    private static final ToDoubleFunction<AdaptiveQuadrature> TWELVE_DIGITS =
            integral -> integral.error() > 1e-12 ? 1e-12 / integral.count() : Double.POSITIVE_INFINITY;

    @Test
    void kronrodsRuleIsExactToDegree22() {
        AdaptiveQuadrature integral = kronrod(x -> 23 * Math.pow(x, 22), 1);
        integral.refine(TWELVE_DIGITS, 0);
        assertThat(integral.value()).isCloseTo(1, within(1e-14));
    }

    @Test
    void closesInOnASingularityAndCanBeUsedAgain() {
        AdaptiveQuadrature integral = kronrod(Math::log, 1000);
        assertThat(integral.refine(TWELVE_DIGITS, 100)).isTrue();
        assertThat(integral.value()).isCloseTo(-1, within(1e-12));
        integral.clear();
        integral.add(1, 2);
        integral.add(2, Math.E);
        assertThat(integral.refine(TWELVE_DIGITS, 100)).isTrue();
        assertThat(integral.value()).isCloseTo(1, within(1e-14));
    }

    @Test
    void aDivergentIntegralRunsOutOfRoundsOrPanels() {
        AdaptiveQuadrature integral = kronrod(x -> 1 / x, 100_000);
        assertThat(integral.refine(TWELVE_DIGITS, 50)).isFalse();
        assertThat(integral.worst().to).isEqualTo(0x1p-50);
        integral = kronrod(x -> 1 / x, 30);
        assertThat(integral.refine(TWELVE_DIGITS, 1000)).isFalse();
        assertThat(integral.count()).isEqualTo(30);
    }

    @Test
    void gaussPanelsFindAJumpBeyondTheNodesAndAPeakBetweenThem() {
        assertThat(GaussLegendre.resolve(x -> x < 0.999 ? 1 : 2, 0, 1, true).value())
                .isCloseTo(1.001, within(1e-11));
        assertThat(GaussLegendre.resolve(x -> Math.exp(-Math.pow((x - 0.5) / 1e-3, 2)), 1, 0, false)
                        .value())
                .isCloseTo(-1e-3 * Math.sqrt(Math.PI), within(1e-15));
    }

    @Test
    void theCompositeRuleIntegratesAnOscillation() {
        double[] sum = new double[1];
        GaussLegendre.nodes(0, 40, 4, (x, weight) -> sum[0] += weight * Math.cos(x));
        assertThat(sum[0]).isCloseTo(Math.sin(40), within(1e-13));
    }

    private static AdaptiveQuadrature kronrod(DoubleUnaryOperator function, int mostPanels) {
        AdaptiveQuadrature integral = new AdaptiveQuadrature(new GaussKronrod(function), mostPanels);
        integral.add(0, 1);
        return integral;
    }
}
