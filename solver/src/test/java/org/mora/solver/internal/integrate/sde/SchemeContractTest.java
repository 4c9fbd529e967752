package org.mora.solver.internal.integrate.sde;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.mora.solver.ComputationException;
import org.mora.solver.Delay;
import org.mora.solver.Ensemble;
import org.mora.solver.EnsembleSummary;
import org.mora.solver.Model;
import org.mora.solver.ModelBuilder;
import org.mora.solver.Variable;
import org.mora.solver.internal.integrate.ensemble.Engines;
import org.mora.solver.internal.integrate.ensemble.EnsembleOptions;
import org.mora.solver.internal.numerics.Normals;
import org.mora.solver.internal.numerics.RandomStreams;
import org.mora.solver.internal.system.BoundModel;

/** What every method of an ensemble, and every scheme behind one, must do. A new one is tested with no edit here. */
class SchemeContractTest {
    private static final int PATHS = 2000;

    static Stream<Scheme> schemes() {
        BoundModel model = BoundModel.of(chain());
        return Stream.of(Ensemble.Method.values())
                .flatMap(method -> Stream.of(1.0 / 7, 0.5)
                        .map(theta -> Engines.choose(
                                model, new EnsembleOptions().with(options -> options.method = method), theta)))
                .filter(DiffusionEngine.class::isInstance)
                .map(engine -> ((DiffusionEngine) engine).scheme().fitted(1))
                .distinct();
    }

    /** Each individual of x turns into y at rate 1, so x is binomial and x + y is constant. */
    private static Model chain() {
        ModelBuilder builder = Model.builder("chain");
        Variable x = builder.variable("x", 1);
        Variable y = builder.variable("y", 0);
        builder.reaction(x).takes(x).gives(y);
        return builder.build();
    }

    private static EnsembleSummary.Row end(Ensemble ensemble, double to) {
        return ensemble.run(to, to).rows().get(1);
    }

    /** The step's bias is a tenth of the tolerance. Totals are loose, since y may be raised to zero at the start. */
    @ParameterizedTest
    @EnumSource
    void aReactionHasItsExactMeanAndVarianceAndKeepsItsTotal(Ensemble.Method method) {
        EnsembleSummary.Row row =
                end(Ensemble.of(chain()).method(method).size(100).paths(PATHS).step(0.002), 1);
        double left = Math.exp(-1);
        double variance = left * (1 - left) / 100;
        assertThat(row.mean("x")).isCloseTo(left, within(4 * Math.sqrt(variance / PATHS)));
        assertThat(row.sd("x") * row.sd("x")).isCloseTo(variance, within(4 * variance * Math.sqrt(2.0 / PATHS)));
        assertThat(row.sd("y")).isCloseTo(row.sd("x"), within(4 * Math.sqrt(variance / 2 / PATHS)));
        assertThat(row.mean("x") + row.mean("y")).isCloseTo(1, within(4 * Math.sqrt(variance / PATHS)));
    }

    /** Births read the history's 1 for one delay, so they are a Poisson stream; the event adds to it. */
    @ParameterizedTest
    @EnumSource
    void delaysReadTheHistoryAndEventsFire(Ensemble.Method method) {
        ModelBuilder builder = Model.builder("delayed");
        Variable x = builder.variable("x", 1);
        Delay delay = builder.delay(s -> 0.5);
        builder.reaction(s -> s.delayed(x, delay)).gives(x);
        builder.at(s -> 0.25).set(x, s -> s.get(x) + 2);
        EnsembleSummary.Row row = end(
                Ensemble.of(builder.build())
                        .method(method)
                        .size(50)
                        .paths(PATHS)
                        .step(0.05),
                0.5);
        assertThat(row.mean("x")).isCloseTo(3.5, within(4 * 0.1 / Math.sqrt(PATHS)));
        assertThat(row.sd("x")).isCloseTo(0.1, within(4 * 0.1 / Math.sqrt(2 * PATHS)));
    }

    @ParameterizedTest
    @EnumSource
    void populationsStopAtZero(Ensemble.Method method) {
        EnsembleSummary.Row row = end(
                Ensemble.of(chain())
                        .method(method)
                        .size(3)
                        .paths(100)
                        .samplePaths(100)
                        .step(0.1),
                3);
        assertThat(IntStream.range(0, 100)
                        .mapToDouble(path -> row.sample(path, "x"))
                        .min())
                .hasValue(0);
    }

    @ParameterizedTest
    @EnumSource
    void theSeedAloneDecidesThePaths(Ensemble.Method method) {
        Ensemble ensemble =
                Ensemble.of(chain()).method(method).size(20).paths(600).step(0.1);
        double spread = end(ensemble.threads(1), 1).sd("x");
        assertThat(ensemble.threads(3).run(1, 0.25).rows().get(4).sd("x")).isEqualTo(spread);
        assertThat(end(ensemble.seed(2), 1).sd("x")).isNotEqualTo(spread);
    }

    @ParameterizedTest
    @EnumSource
    void aNegativeRateEndsTheRun(Ensemble.Method method) {
        ModelBuilder builder = Model.builder("overshoot");
        Variable x = builder.variable("x", 1);
        builder.reaction(s -> s.get(x) < 2 ? 1 : -1).gives(x);
        assertThatThrownBy(() ->
                        end(Ensemble.of(builder.build()).method(method).size(10).paths(10), 10))
                .isInstanceOf(ComputationException.class)
                .hasMessageContaining("is -1");
    }

    /** For x′ = −x the root is −1, and terms in h² move it by less than h²/2. */
    @ParameterizedTest
    @MethodSource("schemes")
    void theStepMovesARootAsTheProfileSays(Scheme scheme) {
        int steps = 200;
        double root = Math.log(geometric(scheme, -1, 0, 1, steps, out -> Arrays.fill(out, 0))[0]);
        assertThat(Math.abs(root + 1) * steps).isCloseTo(scheme.profile().errorConstant(), within(0.5 / steps));
    }

    /** Given the increments of one Brownian path, a scheme must approach exp((μ − σ²/2)t + σW), at order 1/2 or more. */
    @ParameterizedTest
    @MethodSource("schemes")
    void pathsConvergeToItosSolutionForTheNumbersTheyAreGiven(Scheme scheme) {
        double order = OrderTest.slope(new int[] {16, 64, 256, 1024}, steps -> {
            Normals stream = RandomStreams.forBlock(3, 0);
            double[] brownian = new double[PATHS];
            double[] end = geometric(scheme, -0.5, 0.7, PATHS, steps, new Normals() {
                @Override
                public void fill(double[] out) {
                    increment(0, 1.0 / steps, out);
                }

                @Override
                public void increment(int motion, double length, double[] out) {
                    stream.fill(out);
                    Loops.step(brownian, brownian, Math.sqrt(length), out);
                }
            });
            return IntStream.range(0, PATHS)
                    .mapToDouble(path -> Math.abs(end[path] - Math.exp(-0.5 - 0.49 / 2 + 0.7 * brownian[path])))
                    .sum();
        });
        assertThat(order).isGreaterThan(0.45);
    }

    /** The paths of x′ = μx + σxW at t = 1. */
    private static double[] geometric(Scheme scheme, double mu, double sigma, int paths, int steps, Normals normals) {
        ModelBuilder builder = Model.builder("geometric");
        Variable x = builder.variable("x", 1);
        Model model = builder.equation(x, s -> mu * s.get(x))
                .noise(x, "W", s -> sigma * s.get(x))
                .build();
        return OrderTest.end(DiffusionSource.of(OrderTest.request(model, paths), scheme, 1.0 / steps, 1), normals);
    }
}
