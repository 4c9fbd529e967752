package org.mora.solver.internal.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class VectorAlgebraTest {
    @Test
    void gramSchmidtGivesTheTriangleOfAKnownQrFactorisation() {
        double[][] columns = {{12, 6, -4}, {-51, 167, 24}, {4, -68, -41}};
        double[][] triangle = {{14}, {21, 175}, {-14, -70, 35}};
        List<double[]> basis = new ArrayList<>();
        for (int k = 0; k < 3; k++) {
            assertThat(GramSchmidt.ONCE.orthonormalise(columns[k], basis)).containsExactly(triangle[k], within(1e-12));
            basis.add(columns[k]);
        }
        assertThat(columns[0]).containsExactly(new double[] {6 / 7.0, 3 / 7.0, -2 / 7.0}, within(1e-15));
    }

    @Test
    void aSecondPassKeepsANearlyDependentVectorOrthogonal() {
        double[] first = {1 / 3.0, 2 / 3.0, 2 / 3.0};
        double[] second = {0.7 / 3 + 1e-11, 1.4 / 3, 1.4 / 3};
        GramSchmidt.TWICE.orthonormalise(second, List.of(first));
        assertThat(Vectors.dot(first, second)).isCloseTo(0, within(1e-15));
    }

    @Test
    void theInnerProductIsTheCallers() {
        double[] scale = {2, 10};
        double[] vector = {6, 40};
        double[] parts = new GramSchmidt((a, b) -> Vectors.dot(a, b, scale), 1)
                .orthonormalise(vector, List.of(new double[] {2, 0}));
        assertThat(parts).containsExactly(3, 4);
        assertThat(vector).containsExactly(0, 10);
    }

    @Test
    void aDependentVectorBecomesZero() {
        double[] vector = {3, 0};
        assertThat(GramSchmidt.TWICE.orthonormalise(vector, List.of(new double[] {1, 0})))
                .containsExactly(3, 0);
        assertThat(vector).containsExactly(0, 0);
    }

    @Test
    void powerIterationFindsRealAndComplexDominantEigenvalues() {
        PowerIteration iteration = new PowerIteration(new double[] {1, 0.3}, 24);
        assertThat(iteration.spectralRadius(new double[] {-2, 1, 1, -2})).isCloseTo(3, within(1e-9));
        assertThat(iteration.spectralRadius(new double[] {0, 100, -0.25, 0})).isCloseTo(5, within(1e-12));
        assertThat(iteration.spectralRadius(new double[] {0, 1, 0, 0})).isZero();
    }
}
