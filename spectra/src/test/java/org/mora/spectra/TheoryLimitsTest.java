package org.mora.spectra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mora.spectra.Examples.pipeline;
import static org.mora.spectra.Examples.scalar;
import static org.mora.spectra.Examples.theory;

import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.mora.solver.ComputationException;
import org.mora.solver.Equilibria;
import org.mora.solver.Equilibrium;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Model;
import org.mora.solver.ModelBuilder;
import org.mora.solver.Variable;

class TheoryLimitsTest {
    @Test
    void refusesEquilibriaThatAreNotStable() {
        assertRefused(scalar(0, 1, 2), "is unstable");
        assertRefused(scalar(0, 1, Math.PI / 2), "is marginal");
    }

    @Test
    void refusesImpossibleReactions() {
        assertRefused(pipeline(1, 1.5), "a chance must be from 0 to 1");
        ModelBuilder model = Model.builder("backwards");
        Variable x = model.variable("x", 1);
        model.reaction(s -> 1 - s.get(x)).gives(x);
        model.reaction(s -> 3).gives(x);
        model.reaction(x).takes(x);
        assertRefused(model.build(), "is -1, but a rate must be");
    }

    @Test
    void refusesANegativePopulation() {
        Equilibrium negative = Equilibria.of(pipeline(1, 1).with("inflow", -1)).near(Map.of("x", -0.5, "y", -2.0));
        assertThatThrownBy(() -> LinearNoise.at(negative)).hasMessageContaining("not feasible");
    }

    @Test
    void refusesNoiseThatIsMissingOrMeaningless() {
        ModelBuilder quiet = Model.builder("quiet");
        Variable x = quiet.variable("x", 1);
        assertRefused(quiet.equation(x, s -> -s.get(x)).build(), "has no noise");
        assertRefused(single(y -> 1 - y, y -> Math.sqrt(-y)), "noise on x is NaN");
        assertRefused(quiet.noise(x, "W", s -> Math.cos(s.time())).build(), "depends on the time");
    }

    @Test
    void refusesACorner() {
        assertThatThrownBy(() -> theory(single(x -> -2 * x + Math.abs(x), x -> 1)))
                .hasMessageContaining("differentiable");
    }

    @Test
    void namesBadArguments() {
        LinearNoise theory = theory(scalar(1, 0, 0));
        assertThatThrownBy(() -> theory.variance("y")).hasMessageContaining("no variable 'y'");
        assertThatThrownBy(() -> theory.size(0)).hasMessageContaining("size must be above zero");
        assertThatThrownBy(() -> theory.power("x", Double.NaN)).hasMessageContaining("frequency");
        assertThatThrownBy(() -> Band.absolute(-1)).hasMessageContaining("half-width");
    }

    @Test
    void anIntegralOutOfReachFails() {
        assertThatThrownBy(() -> theory(pipeline(1e9, 1)).correlation("x", "y"))
                .isInstanceOf(ComputationException.class)
                .hasMessageContaining("did not reach a relative error");
    }

    @Test
    void warnsOfSmallPopulations() {
        LinearNoise theory = theory(pipeline(1, 1));
        assertThat(theory.warnings()).singleElement().asString().contains("standard deviation of x, 1.73", "mean, 3");
        assertThat(theory.size(100).warnings()).isEmpty();
    }

    @Test
    void warnsOfNoiseThatDependsOnTheState() {
        LinearNoise vanishing = theory(single(x -> -x, x -> 2 * x));
        assertThat(vanishing.variance("x")).isZero();
        assertThat(vanishing.warnings()).singleElement().asString().contains("noise on x vanishes");
        assertThat(theory(single(x -> 1 - x, x -> x)).warnings())
                .singleElement()
                .asString()
                .contains("changes greatly");
        assertThat(theory(single(x -> 1 - x, x -> 0.1 * x)).warnings()).isEmpty();
    }

    @Test
    void warnsOfCurvature() {
        assertThat(theory(single(x -> -x - x * x * x, x -> 2)).warnings())
                .singleElement()
                .asString()
                .contains("far from linear");
        assertThat(theory(single(x -> -x - x * x * x, x -> 0.1)).warnings()).isEmpty();
        assertThat(theory(scalar(0, 1, 1.5)).warnings()).isEmpty();
    }

    private static Model single(DoubleUnaryOperator drift, DoubleUnaryOperator amplitude) {
        ModelBuilder model = Model.builder("single");
        Variable x = model.variable("x", 1);
        return model.equation(x, s -> drift.applyAsDouble(s.get(x)))
                .noise(x, "W", s -> amplitude.applyAsDouble(s.get(x)))
                .build();
    }

    private static void assertRefused(Model model, String reason) {
        assertThatThrownBy(() -> theory(model))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(reason);
    }
}
