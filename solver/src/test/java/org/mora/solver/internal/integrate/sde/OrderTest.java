package org.mora.solver.internal.integrate.sde;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mora.solver.Delay;
import org.mora.solver.Ensemble;
import org.mora.solver.Model;
import org.mora.solver.ModelBuilder;
import org.mora.solver.Variable;
import org.mora.solver.internal.integrate.paths.InitialCondition;
import org.mora.solver.internal.integrate.paths.PathRequest;
import org.mora.solver.internal.numerics.Normals;
import org.mora.solver.internal.numerics.RandomStreams;
import org.mora.solver.internal.numerics.Ziggurat;
import org.mora.solver.internal.system.BoundModel;

class OrderTest {
    private static final int PATHS = 256;
    private static final int FINEST = 4096;
    private static final double TO = 2;

    @ParameterizedTest
    @CsvSource({"0, 0.5", "0.14285714285714285, 0.5", "0.5, 0.3"})
    void strongOrderIsOneHalfWhenNoiseDependsOnThePresentAndThePast(double theta, double tau) {
        // Bounded but quickly varying noise, so that its error outweighs the drift's and has no heavy tail.
        Model model = delayed(tau, (now, past) -> 1 + 0.5 * Math.sin(2 * now + past));
        assertThat(strongOrder(model, theta)).isCloseTo(0.5, within(0.12));
    }

    @ParameterizedTest
    @CsvSource({"0, 0.5", "0.14285714285714285, 0.5", "0, 0.3"})
    void strongOrderIsOneWithAdditiveNoise(double theta, double tau) {
        assertThat(strongOrder(delayed(tau, (now, past) -> 0.5), theta)).isCloseTo(1, within(0.12));
    }

    /** The mean obeys x′ = −x(t − τ), whose solution is known; the noise is weak so that sampling does not hide the bias. */
    @ParameterizedTest
    @CsvSource({
        "0, 0.25, 0.26057943, 1",
        "0.14285714285714285, 0.25, 0.26057943, 1",
        "0.5, 0.25, 0.26057943, 2",
        "0, 0, 0.36787944117, 1",
        "0.5, 0, 0.36787944117, 2"
    })
    void theMeanConvergesAtTheWeakOrder(double theta, double tau, double exact, double order) {
        Ensemble ensemble = Ensemble.of(delayed(tau, (now, past) -> 1e-6 * past))
                .theta(theta)
                .paths(64);
        double slope = slope(
                new int[] {8, 16, 32, 64},
                steps -> Math.abs(
                        ensemble.step(1.0 / steps).run(1, 1).rows().get(1).mean("x") - exact));
        assertThat(slope).isCloseTo(order, within(0.1));
    }

    /** With x′ = −x + W from zero the variance at t = 2 is (1 − e⁻⁴)/2. The least bias is ten standard errors. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 1.0 / 7})
    void theVarianceConvergesAtWeakOrderOne(double theta) {
        Ensemble ensemble = Ensemble.of(delayed(0, (now, past) -> 1).with("x", 0))
                .theta(theta)
                .paths(300_000);
        double slope = slope(
                new int[] {4, 8, 16},
                steps -> Math.abs(Math.pow(
                                ensemble.step(TO / steps)
                                        .run(TO, TO)
                                        .rows()
                                        .get(1)
                                        .sd("x"),
                                2)
                        - (1 - Math.exp(-4)) / 2));
        assertThat(slope).isCloseTo(1, within(0.25));
    }

    private static Model delayed(double tau, DoubleBinaryOperator amplitude) {
        ModelBuilder builder = Model.builder("delayed");
        Variable x = builder.variable("x", 1);
        Delay delay = builder.delay(s -> tau);
        return builder.equation(x, s -> -s.delayed(x, delay))
                .noise(x, "W", s -> amplitude.applyAsDouble(s.get(x), s.delayed(x, delay)))
                .build();
    }

    private static double strongOrder(Model model, double theta) {
        double[] reference = endOfSameBrownianPaths(model, theta, FINEST);
        return slope(new int[] {32, 64, 128, 256, 512}, steps -> {
            double[] end = endOfSameBrownianPaths(model, theta, steps);
            return IntStream.range(0, PATHS)
                    .mapToDouble(i -> Math.abs(end[i] - reference[i]))
                    .sum();
        });
    }

    private static double[] endOfSameBrownianPaths(Model model, double theta, int steps) {
        Ziggurat fine = RandomStreams.forBlock(7, 0);
        double[] part = new double[PATHS];
        int parts = FINEST / steps;
        DiffusionSource job = DiffusionSource.of(request(model, PATHS), PredictorCorrector.of(theta), TO / steps, TO);
        return end(job, out -> {
            Arrays.fill(out, 0);
            for (int k = 0; k < parts; k++) {
                fine.fill(part);
                Loops.step(out, out, 1 / Math.sqrt(parts), part);
            }
        });
    }

    /** The first variable of every path after the last step. */
    static double[] end(DiffusionSource job, Normals normals) {
        PathBlock block = new PathBlock(job, job.paths(), normals);
        while (block.taken() < job.steps()) {
            block.evaluate();
            block.advance();
        }
        return block.registers[0];
    }

    static PathRequest request(Model model, int paths) {
        return new PathRequest(InitialCondition.declared(BoundModel.of(model), 0), 1, paths, 0, 0);
    }

    static double slope(int[] steps, IntToDoubleFunction error) {
        double centre = Arrays.stream(steps).mapToDouble(Math::log).average().orElseThrow();
        double covariance = 0;
        double variance = 0;
        for (int count : steps) {
            double x = Math.log(count) - centre;
            covariance -= x * Math.log(error.applyAsDouble(count));
            variance += x * x;
        }
        return covariance / variance;
    }
}
