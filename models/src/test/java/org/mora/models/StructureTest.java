package org.mora.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import java.util.EnumSet;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mora.solver.Delay;
import org.mora.solver.Formula;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Model;
import org.mora.solver.ModelBuilder;
import org.mora.solver.Variable;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Feature;
import org.mora.solver.internal.system.Needs;
import org.mora.solver.internal.system.Quantity;
import org.mora.solver.internal.system.Structure;
import org.mora.solver.internal.system.TimeDomain;
import org.mora.solver.internal.system.lambda.ProbedStructure;

/** Signs and features, as read from the graph and as probed, against what the formulas plainly say. */
class StructureTest {
    private static Stream<Structure> readAndProbed(String text) {
        BoundModel model = Probe.of(text).model();
        return Stream.of(model.structure(), new ProbedStructure(model));
    }

    /** Beside x, the variable p stays positive, and z passes zero. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x*(1 - x(t - 1))                          | true  | true  | false
            x*z - x*p/(x + p)                         | true  | true  | false
            x*log(2/x)                                | true  | true  | true
            x*(1 - x^0.3)                             | true  | true  | true
            z*(1 - exp(-x))                           | true  | true  | false
            z*log(1 + x) + sin(x)                     | true  | true  | false
            x*(p/x)/(1 + p/x) - x                     | true  | true  | false
            x - a*p*exp(-p/x)                         | true  | true  | true
            -p*(1 - tanh(p/x))                        | true  | true  | false
            -p*min(x/p, 1)                            | true  | true  | false
            -p/(1 + (p/x)^2)                          | true  | true  | false
            -x*min(p/x, 1)                            | true  | true  | false
            -exp(-if(z > 0, p/x, 1))                  | false | false | true
            -exp(-z/x)                                | false | false | true
            x*(p/x) - x                               | false | true  | false
            -x/max(z, x)                              | false | false | false
            max(z, 0) - x                             | false | true  | false
            -x/(p + max(z, 0))                        | true  | true  | false
            -min(x, p)                                | true  | true  | false
            if(z > 0, x, -2*x)                        | true  | true  | false
            integral(s, 0, 1, x*z(t - s))             | true  | true  | false
            off*z - x                                 | true  | true  | false
            x*max(log(2/x), 0) - x*log(x)^2           | true  | true  | true
            x*log(2/x) - x*exp(z/2) | true  | true  | true
            -x*p*(1 - exp(-x))/x                      | true  | true  | false
            -1/log(x)                                 | false | true  | true
            exp(0.3*log(x))                           | false | true  | true
            pi/2 - atan(x^(-0.1))                     | false | true  | true
            -sqrt(x)                                  | false | true  | true
            2*x(t - 1)/(1 + x(t - 1)^9.65) - x        | false | true  | true
            z^n - x                                   | false | true  | false
            a - x                                     | false | true  | false
            (1 - x)*p                                 | false | true  | false
            1 + sin(t) - x                            | false | true  | false
            integral(s, 0, 2, s*sqrt(x(t - s))) - x   | false | true  | true
            -a - x                                    | false | false | false
            -x(t - 1)                                 | false | false | false
            z - x                                     | false | false | false
            z^3 - x                                   | false | false | false
            1 - p                                     | false | false | false
            -x*(p/x)                                  | false | false | false
            -sign(x)                                  | false | false | false
            0.5 + sin(t) - x                          | false | false | false
            p'(t - 1) - x                             | false | false | false
            """)
    void signsFollowFromTheRateAtZero(String rate, boolean keepsSign, boolean nonNegative, boolean undefinedBelow) {
        String text = "param a = 2, off = 0, n = 4; state x = 1, p = 1, z = 1; p' = 1 - p; z' = -1; x' = " + rate;

        assertThat(readAndProbed(text)).allSatisfy(structure -> {
            assertThat(structure.keepsSign(0)).isEqualTo(keepsSign);
            assertThat(structure.staysNonNegative(0)).isEqualTo(nonNegative);
            assertThat(structure.isUndefinedBelowZero(0)).isEqualTo(undefinedBelow);
            assertThat(structure.isPopulation(0)).isFalse();
        });
    }

    /** At x = 0 these tend to a negative number, though their parts seem to have orders that make them vanish. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "-x^2/(1 - cos(x))",
                "-x^3/(x - sin(x))",
                "-x^4/(1 - cos(x))^2",
                "-x^2/exp(-p/x)",
                "-x*exp(-log(x))",
                "1/log(x)/sqrt(x)",
                "-x*log(1 + exp(p/x))",
                "x*log(exp(-p/x))"
            })
    void anOrderThatIsOnlyABoundProvesNoSign(String rate) {
        Structure read = Probe.of("state x = 0.5, p = 1; p' = 1 - p; x' = " + rate)
                .model()
                .structure();

        assertThat(read.staysNonNegative(0)).isFalse();
        assertThat(read.keepsSign(0)).isFalse();
    }

    /** The graph may fail to prove a sign, but what it proves must hold wherever the rate is evaluated. */
    @Test
    void whatTheGraphProvesOfGeneratedRatesIsTrue() {
        SplittableRandom random = new SplittableRandom(1);
        int proved = 0;
        for (int trial = 0; trial < 600; trial++) {
            String rate = formula(random, 3);
            BoundModel model = Probe.of("state x = 1, p = 1, z = 1; p' = 1 - p; z' = -1; x' = " + rate)
                    .model();
            Structure read = model.structure();
            for (int sample = 0; sample < 20 && read.staysNonNegative(0); sample++) {
                double[] x = {1e-100, random.nextDouble(0.1, 3), random.nextDouble(-3, 3)};
                double past = random.nextDouble(0.1, 3);
                double value = new Probe(model).evaluate(Quantity.DRIFT, 0, (tap, time) -> past, 3, 0, x)[0];

                assertThat(value < -1e-10).as(rate).isFalse();
                assertThat(read.keepsSign(0) && Math.abs(value) > 1e-80)
                        .as(rate)
                        .isFalse();
            }
            proved += read.staysNonNegative(0) ? 1 : 0;
        }
        assertThat(proved).isGreaterThan(200);
    }

    private static String formula(SplittableRandom random, int depth) {
        String[] leaves = {"x", "x", "p", "z", "x(t - 1)", "1", "2"};
        String[] forms = {
            "(%s + %s)",
            "(%s - %s)",
            "(%s*%s)",
            "(%s*%s)",
            "(%s/%s)",
            "min(%s, %s)",
            "max(%s, %s)",
            "if(z > 0, %s, %s)",
            "exp(-%s)",
            "tanh(%s)",
            "sqrt(%s)",
            "abs(%s)",
            "(%s)^2",
            "sin(%s)"
        };
        return depth == 0 || random.nextInt(6) == 0
                ? leaves[random.nextInt(leaves.length)]
                : forms[random.nextInt(forms.length)].formatted(formula(random, depth - 1), formula(random, depth - 1));
    }

    @Test
    void aSignIsLostAlongAChainAndWithAParameter() {
        BoundModel model = Probe.of("param a = 1; state x = 1, y = 1, z = 1; x' = y - x; y' = z - y; z' = a")
                .model();

        assertThat(model.structure().staysNonNegative(0)).isTrue();
        assertThat(model.with("a", -1).structure().staysNonNegative(0)).isFalse();
        assertThat(model.with("z", -1).structure().staysNonNegative(0)).isFalse();
    }

    @Test
    void aMapKeepsASignOnlyIfItsFactorDoes() {
        assertThat(readAndProbed("state x = 0.5, y = 0.5; next x = x*exp(2 - x(t - 1)); next y = 3*y*(1 - y)"))
                .allSatisfy(structure -> {
                    assertThat(structure.keepsSign(0)).isTrue();
                    assertThat(structure.keepsSign(1)).isFalse();
                    assertThat(structure.staysNonNegative(1)).isFalse();
                    assertThat(structure.time()).isEqualTo(TimeDomain.DISCRETE);
                });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x' = -x(t - 1)                       |
            next x = x/2                         | DISCRETE_TIME
            x' = sin(t) - x                      | FORCING
            x' = -abs(x)                         | CORNER
            x' = heaviside(t - 1)                | FORCING JUMP
            x' = -sign(x(t - 1))                 | JUMP STATE_DEPENDENT_JUMP
            x' = -x; when t = 1: x = 2           | EVENT
            x' = -x; every 1: x = 2              | EVENT PERIODIC_EVENT
            x' = -x; when x < 0.5: x = 2         | EVENT CONDITIONAL_EVENT
            x' = -x(t/2)                         | FORCING VARYING_DELAY
            x' = -x(t - x)                       | VARYING_DELAY STATE_DEPENDENT_DELAY
            x' = -integral(s, 0, 1, x(t - s))    | DISTRIBUTED_DELAY
            x' = -integral(s, 0, x, x(t - s))    | DISTRIBUTED_DELAY STATE_DEPENDENT_INTEGRAL
            x' = -integral(s, 0, 1, x(t - s*x))  | DISTRIBUTED_DELAY STATE_DEPENDENT_INTEGRAL
            x' = -x'(t - 1)                      | PAST_RATE
            x' = -x'(t - x)  | VARYING_DELAY STATE_DEPENDENT_DELAY PAST_RATE VARYING_PAST_RATE STATE_DEPENDENT_PAST_RATE
            """)
    void featuresAreFoundAndNoOthers(String equation, String features) {
        String expected = (features == null ? "" : features + " ") + "NO_NOISE NO_REACTIONS NON_POPULATION";

        assertThat(readAndProbed("state x = 1; " + equation))
                .allSatisfy(structure -> assertThat(names(structure)).isEqualTo(expected));
    }

    @Test
    void noiseAndJumpsInsideIntegralsAreFeaturesToo() {
        assertThat(readAndProbed("state x = 1; noise W; x' = -x + t*W"))
                .map(StructureTest::names)
                .containsOnly("FORCING FORCED_NOISE NO_REACTIONS EXTERNAL_NOISE NON_POPULATION");
        assertThat(readAndProbed("state x = 1, y = 1; x -> y at x after 1"))
                .map(StructureTest::names)
                .containsOnly("DELAYED_NOISE");
        assertThat(Probe.of("state x = 1; x' = -integral(s, 0, 1, sign(x(t - s)))")
                        .model()
                        .structure()
                        .has(Feature.STATE_DEPENDENT_JUMP))
                .isTrue();
    }

    private static String names(Structure structure) {
        return EnumSet.allOf(Feature.class).stream()
                .filter(structure::has)
                .map(Feature::name)
                .collect(Collectors.joining(" "));
    }

    private static Structure lambda(BiFunction<ModelBuilder, Variable, Formula> rate) {
        ModelBuilder builder = Model.builder("m");
        Variable x = builder.variable("x", 1);
        return BoundModel.of(builder.equation(x, rate.apply(builder, x)).build())
                .structure();
    }

    @Test
    void lambdasAreForcedThroughTheirRatesOrTheirDelays() {
        assertThat(lambda((builder, x) -> state -> state.time() > 100 ? 1 : 0).has(Feature.FORCING))
                .isTrue();
        for (double swing : new double[] {0, 0.5}) {
            Structure structure = lambda((builder, x) -> {
                Delay delay = builder.varyingDelay(state -> x.at(state) + 1 + swing * Math.sin(state.time()));
                return state -> -state.delayed(x, delay);
            });
            assertThat(structure.has(Feature.FORCING)).isEqualTo(swing > 0);
            assertThat(structure.mayReadTime()).isTrue();
        }
    }

    @Test
    void needsRefuseTheFirstFeatureByName() {
        Needs needs = Needs.refusing("{model} {cause}. Simulate it", Feature.EVENT)
                .or(Feature.PAST_RATE, "reads {it}'")
                .and(Needs.refusing("no maps", Feature.DISCRETE_TIME));
        Map<String, String> messages = Map.ofEntries(
                entry("x' = -x'(t - 1); every 2: x = 1", "m has the event 'every 2'. Simulate it"),
                entry("x' = -x'(t - 1)", "m reads x'. Simulate it"),
                entry("next x = x", "no maps"));

        messages.forEach((text, message) -> assertThatThrownBy(
                        () -> needs.check(Probe.of("state x = 1; " + text).model()))
                .isInstanceOf(InvalidInputException.class)
                .hasMessage(message));
        assertThatNoException()
                .isThrownBy(() -> needs.check(Probe.of("state x = 1; x' = -x").model()));
    }

    /** The multiplier exp(λ) has the mode of the root λ. */
    @Test
    void bothKindsOfTimeGiveAModeTheSameGrowthAndFrequency() {
        double re = Math.exp(-0.3) * TimeDomain.DISCRETE.marginalRe(2);
        double im = Math.exp(-0.3) * Math.sin(2);

        assertThat(new double[] {TimeDomain.DISCRETE.growth(re, -im), TimeDomain.DISCRETE.frequency(re, -im)})
                .containsExactly(new double[] {-0.3, 2}, within(1e-15));
        assertThat(new double[] {TimeDomain.CONTINUOUS.growth(-0.3, -2), TimeDomain.CONTINUOUS.frequency(-0.3, -2)})
                .containsExactly(-0.3, 2);
    }
}
