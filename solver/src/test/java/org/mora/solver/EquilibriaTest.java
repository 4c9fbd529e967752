package org.mora.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EquilibriaTest {
    private static double[] firstValues(ModelBuilder builder) {
        return Equilibria.of(builder.build()).all().stream()
                .mapToDouble(one -> one.state()[0])
                .toArray();
    }

    @Test
    void findsInteriorAndBoundaryEquilibriaWithoutGuesses() {
        Equilibria equilibria = Equilibria.of(StabilityModels.predatorPrey());
        assertThat(equilibria.all()).extracting(Equilibrium::name).containsExactly("extinction", "E1", "E2");
        assertThat(equilibria.preferred().state())
                .containsExactly(StabilityModels.coexistence(5.5, 0.4), within(1e-12));
        assertThat(equilibria.preferred().notes().get(0)).contains("E1", "every variable positive");
        assertThat(equilibria.near(Map.of("v", 0.1, "u", 19.0)).state())
                .containsExactly(new double[] {20, 0}, within(1e-13));
        assertThat(equilibria.named("E2").rightmost(1).unstable()).isEqualTo(1);
    }

    @Test
    void aNegativePopulationIsNotFeasible() {
        Equilibria equilibria = Equilibria.of(StabilityModels.epidemic().with("beta", 0.5));
        assertThat(equilibria.all()).extracting(Equilibrium::feasible).containsExactly(true, false);
        assertThat(equilibria.preferred().state()).containsExactly(1, 0, 0);
    }

    @Test
    void claimsNoRootsWhereTheModelIsNotDifferentiable() {
        Equilibrium origin = Equilibria.of(StabilityModels.predatorPrey()).named("extinction");
        assertThat(origin.differentiable()).isFalse();
        assertThatThrownBy(() -> origin.rightmost(2)).hasMessageContaining("not differentiable");
        Model corner = StabilityModels.scalar(2, 0, 0, (x, p, q) -> 1 - x + 0.5 * Math.abs(x - 1))
                .build();
        assertThat(Equilibria.of(corner).preferred().differentiable()).isFalse();
        Model flat = StabilityModels.scalar(2, 0, 0, (x, p, q) -> -x * x * x).build();
        assertThat(Equilibria.of(flat).preferred().differentiable()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e10, 1e-10})
    void unitsDoNotMatter(double unit) {
        for (double start : new double[] {unit, 1}) {
            double[] found = firstValues(
                    StabilityModels.scalar(start, 0, 0, (x, p, q) -> x * (x / unit - 0.3) * (2 - x / unit)));
            assertThat(found).containsExactly(new double[] {0, 0.3 * unit, 2 * unit}, within(1e-12 * unit));
        }
    }

    @Test
    void tellsCloseEquilibriaApartAndMergesAMultipleOne() {
        assertThat(firstValues(StabilityModels.scalar(3, 0, 0, (x, p, q) -> (x - 1) * (x - 1.0001))))
                .containsExactly(new double[] {1, 1.0001}, within(1e-11));
        assertThat(firstValues(StabilityModels.scalar(3, 0, 0, (x, p, q) -> x * x - 2 * x + 1)))
                .containsExactly(new double[] {1}, within(1e-7));
    }

    @Test
    void aRateThatOnlyTendsToZeroMakesNoEquilibrium() {
        assertThat(firstValues(StabilityModels.scalar(2, 0, 0, (x, p, q) -> x * Math.exp(-x))))
                .containsExactly(0);
        assertThat(firstValues(StabilityModels.scalar(2, 0, 0, (x, p, q) -> 1 - Math.tanh(x))))
                .isEmpty();
        Equilibria none = Equilibria.of(
                StabilityModels.scalar(2, 0, 0, (x, p, q) -> 1 + x * x).build());
        assertThatThrownBy(none::preferred)
                .isInstanceOf(ComputationException.class)
                .hasMessageContaining("no equilibrium");
    }

    @Test
    void aConservedTotalKeepsItsStartingValue() {
        ModelBuilder builder = Model.builder("exchange");
        Variable x = builder.variable("x", 5);
        Variable y = builder.variable("y", 1);
        builder.reaction(s -> 2 * s.get(x)).takes(x).gives(y);
        builder.reaction(y).takes(y).gives(x);
        Equilibria equilibria = Equilibria.of(builder.build());
        assertThat(equilibria.all()).hasSize(1);
        assertThat(equilibria.preferred().state()).containsExactly(new double[] {2, 4}, within(1e-5));
        assertThat(equilibria.preferred().isolated()).isFalse();
        assertThat(equilibria.preferred().rightmost(2).list())
                .singleElement()
                .satisfies(root -> assertThat(root.re()).isCloseTo(-3, within(1e-8)));
    }

    @Test
    void aDeclaredEquilibriumThatIsGoneIsNotReplacedByAnother() {
        Model model = StabilityModels.scalar(1, 0, 1, (x, p, q) -> p + q * x - x * x * x)
                .equilibrium("upper", s -> 1.1)
                .build();
        assertThat(Equilibria.of(model).named("upper").state()[0]).isCloseTo(1, within(1e-14));
        assertThat(Equilibria.of(model.with("p", 6)).named("upper").state()[0]).isCloseTo(2, within(1e-14));
        for (Model without : List.of(model.with("p", -6), model.with("q", -1))) {
            Equilibria equilibria = Equilibria.of(without);
            assertThatThrownBy(() -> equilibria.named("upper")).hasMessageContaining("upper does not exist");
            assertThat(equilibria.all()).extracting(Equilibrium::name).containsExactly("E1");
            assertThat(equilibria.preferred().notes().get(0)).contains("upper does not exist");
        }
    }

    @Test
    void findsTheInteriorEquilibriumOfFiftyCompetitors() {
        ModelBuilder builder = Model.builder("ring");
        List<Variable> x = IntStream.range(0, 50)
                .mapToObj(i -> builder.variable("x" + i, 1 + 0.01 * i))
                .toList();
        for (int i = 0; i < 50; i++) {
            Variable own = x.get(i);
            Variable next = x.get((i + 1) % 50);
            builder.equation(own, s -> s.get(own) * (1 - s.get(own) - 0.25 * s.get(next)));
        }
        Equilibrium interior = Equilibria.of(builder.build()).preferred();
        assertThat(Arrays.stream(interior.state())).allMatch(value -> Math.abs(value - 0.8) < 1e-13);
        assertThat(interior.rightmost(1).list().get(0).re()).isCloseTo(-0.6, within(1e-9));
    }

    @Test
    void refusesBadInputByName() {
        ModelBuilder builder = Model.builder("forced");
        Variable x = builder.variable("x", 1);
        Model forced = builder.equation(x, s -> Math.sin(2 * Math.PI * s.time()) - s.get(x))
                .build();
        assertThatThrownBy(() -> Equilibria.of(forced)).hasMessageContaining("depends on the time");
        assertThatThrownBy(() -> Equilibria.of(StabilityModels.linear(0, -1, -1)))
                .hasMessageContaining("the future");
        Equilibria equilibria = Equilibria.of(StabilityModels.predatorPrey());
        assertThatThrownBy(() -> equilibria.named("extinctoin")).hasMessageContaining("Did you mean 'extinction'");
        assertThatThrownBy(() -> equilibria.near(Map.of("w", 1.0))).hasMessageContaining("no variable 'w'");
        assertThatThrownBy(() -> equilibria.preferred().rightmost(0)).isInstanceOf(InvalidInputException.class);
    }
}
