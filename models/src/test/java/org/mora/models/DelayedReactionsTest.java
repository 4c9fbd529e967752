package org.mora.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mora.solver.Attractor;
import org.mora.solver.Ensemble;
import org.mora.solver.Equilibria;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Model;
import org.mora.solver.ModelBuilder;
import org.mora.solver.Orbits;
import org.mora.solver.Plane;
import org.mora.solver.Range;
import org.mora.solver.Simulation;
import org.mora.solver.Trajectory;
import org.mora.solver.Variable;
import org.mora.solver.internal.integrate.paths.InitialCondition;
import org.mora.solver.internal.steady.equilibria.UnderWay;
import org.mora.solver.internal.system.BoundModel;

/** Delays that nothing waits for, and individuals that wait from the start. */
class DelayedReactionsTest {
    private static final String SUPPLY = "param c = 2, tau = 3; state N = 1; -> N at 8; ";
    private static final String PEOPLE = "state S = 480, I = 20, R = 0; let new = S*I/1000; I -> R at I/4; ";
    private static final String LATENT = PEOPLE + "S -> I at new after 5";

    private static Model model(String lines) {
        return Models.parse("m", lines.replace(';', '\n'));
    }

    private static List<String> notes(Model model) {
        return Simulation.of(model).solve(1).work().notes();
    }

    private static void isRefusedEverywhere(Model model, String... words) {
        List<Consumer<Model>> analyses = List.of(
                Simulation::of,
                Ensemble::of,
                Equilibria::of,
                Attractor::of,
                Orbits::of,
                m -> Plane.of(m, new Range("c", 1, 2, 2), new Range("tau", 0, 1, 2))
                        .chart());
        for (Consumer<Model> analysis : analyses) {
            assertThatThrownBy(() -> analysis.accept(model))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContainingAll(words);
        }
    }

    @Test
    void aDelayOrChanceWithoutProductsLoadsButIsRefused() {
        isRefusedEverywhere(model(SUPPLY + "N -> at c*N after tau"), "'N ->' (line 4)", "N -> at k*N(t - tau)");
        isRefusedEverywhere(model(SUPPLY + "2 N -> at c*N after tau + 1"), "N -> at k*N(t - (tau + 1))");
        isRefusedEverywhere(model(SUPPLY + "N -> at c*N chance 0.5"), "line 4", "multiply the rate");

        ModelBuilder builder = Model.builder("m");
        Variable n = builder.variable("N", 1);
        builder.reaction(builder.parameter("c", 2)).gives(n);
        builder.reaction(n).takes(n).after(builder.parameter("tau", 3));
        isRefusedEverywhere(builder.build(), "reaction 2 has no products", "s.delayed(N, delay)");
    }

    @Test
    void aDelayOfZeroWithoutProductsIsRightUntilItIsVaried() {
        Model model = model(SUPPLY + "N -> at c*N after tau").with("tau", 0);
        assertThat(Simulation.of(model).solve(1).at(1, "N")).isCloseTo(4 - 3 * Math.exp(-2), within(1e-8));
        assertThatThrownBy(() -> Plane.of(model, new Range("c", 1, 2, 2), new Range("tau", 0, 1, 2))
                        .chart())
                .hasMessageEndingWith("N(t - tau)");
    }

    @Test
    void theNoteGivesTheSurplusAndItsRemedyRemovesIt() {
        Trajectory path = Simulation.of(model(LATENT)).solve(400);
        // 480·20/1000 a day for 5 days.
        assertThat(Arrays.stream(path.at(400)).sum()).isCloseTo(548, within(1e-4));
        assertThat(path.work().notes()).singleElement().asString().contains("48 of I", "'S -> I'", "history I = 0");
        assertThat(Simulation.of(model(LATENT)).stream(1, 1, (t, x) -> {}).notes())
                .isEqualTo(path.work().notes());

        Trajectory mended = Simulation.of(model(LATENT + "; history I = 0")).solve(400);
        assertThat(Arrays.stream(mended.at(400)).sum()).isCloseTo(500, within(1e-4));
        assertThat(mended.work().notes()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            S -> I at new after 5; history I = 20*exp(t)           | 9.53532 of I                | history I = 0
            S -> I at new after 5; history I = if(t > -1.3, 20, 0) | 12.48 of I                  | history I = 0
            S -> 2 I at new after 5 chance 0.25                    | 24 of I                     | history I = 0
            S -> at new; -> I at new after 5                       | 48 of I                     | history I = 0
            S -> I at new after 5; -> S at 10; S -> at S/50        | 48 of I                     | history I = 0
            S -> I at S(t - 1)/100 after 5                         | 24 of I                     | history S = 0
            S -> I at new after 5; S -> R at S/100 after 2         | 48 of I and 9.6 of R        | history I = 0, S = 0
            S -> I at 2 after 5                                    | 10 of I                     | zero before t = 0
            S -> I at integral(s, 0, 1, I(t - s)) after 5          | an unknown amount of I      | zero before t = 0
            """)
    void theAmountFollowsTheHistory(String lines, String amount, String remedy) {
        assertThat(notes(model(PEOPLE + lines))).singleElement().asString().contains("put " + amount, remedy);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "S -> I at new after 5; history I = 0; S -> R at S/100 after 2; history S = 0",
                "S -> I at new*(t >= 0) after 5",
                "param tau = 0; S -> I at new after tau",
                "S -> I at new; -> S at R + I after 5",
                "S -> I at new; R -> at I(t - 5)/4; -> S at I/4 after 5; history I = 20"
            })
    void nothingIsSaidWhereNoTotalGrows(String lines) {
        assertThat(UnderWay.notes(InitialCondition.declared(BoundModel.of(model(PEOPLE + lines)), 0)))
                .isEmpty();
    }

    @Test
    void plainBirthsAndStartsAtRestAreLeftAlone() {
        for (String name : List.of("holling3", "blowflies", "mackey-glass")) {
            assertThat(notes(Models.load(name))).isEmpty();
        }
        assertThat(UnderWay.notes(InitialCondition.steadyAt(BoundModel.of(model(LATENT)), new double[] {480, 20, 0})))
                .isEmpty();
    }

    @Test
    void lambdasAndLaterStartsGetTheNoteToo() {
        ModelBuilder builder = Model.builder("m");
        Variable young = builder.variable("young", 6);
        Variable adult = builder.variable("adult", 0);
        builder.reaction(s -> s.get(young) * s.time()).takes(young).gives(adult).after(s -> 2);
        // The integral of 6t from 1 to 3.
        assertThat(Simulation.of(builder.build()).from(3).solve(4).work().notes())
                .singleElement()
                .asString()
                .contains("24 of adult", "give young a history of zero");
    }
}
