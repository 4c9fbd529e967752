package org.mora.solver.internal.integrate.sde;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mora.solver.Delay;
import org.mora.solver.Ensemble;
import org.mora.solver.Model;
import org.mora.solver.ModelBuilder;
import org.mora.solver.Variable;
import org.mora.solver.internal.numerics.RandomStreams;
import org.mora.solver.internal.numerics.Ziggurat;

class MilsteinOrderTest {
    private static final int PATHS = 128;
    private static final int FINEST = 1 << 15;
    private static final int[] STEPS = {16, 32, 64, 128};

    @Test
    void orderOneAgainstTheExactGeometricBrownianMotion() {
        ModelBuilder builder = Model.builder("geometric");
        Variable x = builder.variable("x", 1);
        Model model = builder.equation(x, s -> -0.5 * s.get(x)).noise(x, "W", x).build();
        double[][][] brownian = brownian(1);
        double[] exact = new double[PATHS];
        Arrays.setAll(exact, path -> Math.exp(-1 + brownian[0][FINEST][path]));
        assertThat(order(model, new Milstein(), brownian, exact)).isCloseTo(1, within(0.15));
        assertThat(order(model, new EulerMaruyama(), brownian, exact)).isCloseTo(0.5, within(0.15));
    }

    /** Without the cross term the order would be 1/2. The reference is Euler's method on a far finer grid. */
    @Test
    void orderOneWhenTheNoiseReadsThePast() {
        ModelBuilder builder = Model.builder("delayed");
        Variable x = builder.variable("x", 1);
        Delay delay = builder.delay(s -> 0.25);
        assertOrders(
                builder.equation(x, s -> -s.delayed(x, delay))
                        .noise(x, "W", s -> 1 + 0.5 * Math.sin(s.get(x) + 2 * s.delayed(x, delay)))
                        .build(),
                1);
    }

    @Test
    void orderOneWhenTheNoiseDoesNotCommute() {
        ModelBuilder builder = Model.builder("crossed");
        Variable x = builder.variable("x", 1);
        Variable y = builder.variable("y", 0);
        assertOrders(
                builder.equation(x, s -> -4 * s.get(x))
                        .equation(y, s -> -s.get(y))
                        .noise(x, "V", s -> Math.sin(2 * s.get(y)))
                        .noise(y, "W", s -> 1)
                        .build(),
                2);
    }

    /** The variance of x′ = −2x + x(t − 1/2)·W at t = 1. */
    @ParameterizedTest
    @EnumSource(names = {"EULER", "PREDICTOR_CORRECTOR", "MILSTEIN"})
    void weakOrderOneWhenTheNoiseReadsThePast(Ensemble.Method method) {
        ModelBuilder builder = Model.builder("delayed");
        Variable x = builder.variable("x", 1);
        Delay delay = builder.delay(s -> 0.5);
        Ensemble ensemble = Ensemble.of(builder.equation(x, s -> -2 * s.get(x))
                        .noise(x, "W", s -> s.delayed(x, delay))
                        .build())
                .method(method)
                .paths(100_000);
        // With m = E x²: m′ = −4m + m(t − 1/2), solved by steps.
        double half = 0.25 + 0.75 * Math.exp(-2);
        double exact = 1.0 / 16 + (half - 1.0 / 16 + 0.375) * Math.exp(-2) - Math.exp(-4);
        double slope = OrderTest.slope(
                new int[] {4, 8, 16},
                steps -> Math.abs(Math.pow(
                                ensemble.step(1.0 / steps)
                                        .run(1, 1)
                                        .rows()
                                        .get(1)
                                        .sd("x"),
                                2)
                        - exact));
        assertThat(slope).isCloseTo(1, within(0.25));
    }

    private static void assertOrders(Model model, int sources) {
        double[][][] brownian = brownian(sources);
        double[] reference = end(model, new EulerMaruyama(), brownian, FINEST);
        assertThat(order(model, new Milstein(), brownian, reference)).isCloseTo(1, within(0.15));
        assertThat(order(model, new EulerMaruyama(), brownian, reference)).isCloseTo(0.5, within(0.15));
    }

    /** By source, time and path, from t = 0 to 1. */
    private static double[][][] brownian(int sources) {
        Ziggurat normals = RandomStreams.forBlock(7, 0);
        double[][][] values = new double[sources][FINEST + 1][PATHS];
        for (double[][] source : values) {
            for (int k = 1; k <= FINEST; k++) {
                normals.fill(source[k]);
                Loops.step(source[k], source[k - 1], 1 / Math.sqrt(FINEST), source[k]);
            }
        }
        return values;
    }

    private static double order(Model model, Scheme scheme, double[][][] brownian, double[] reference) {
        return OrderTest.slope(STEPS, steps -> {
            double[] end = end(model, scheme, brownian, steps);
            return IntStream.range(0, PATHS)
                    .mapToDouble(i -> Math.abs(end[i] - reference[i]))
                    .sum();
        });
    }

    private static double[] end(Model model, Scheme scheme, double[][][] brownian, int steps) {
        DiffusionSource job = DiffusionSource.of(OrderTest.request(model, PATHS), scheme, 1.0 / steps, 1);
        int parts =
                scheme instanceof Milstein ? NoiseDependence.of(job.origin(), 1).parts(1.0 / steps) : 1;
        int stride = FINEST / steps / parts;
        double scale = Math.sqrt((double) steps * parts);
        int[] calls = {0};
        return OrderTest.end(job, out -> {
            int call = calls[0]++;
            double[][] source = brownian[call / parts % brownian.length];
            int from = stride * (call / parts / brownian.length * parts + call % parts);
            Loops.blend(out, scale, source[from + stride], -scale, source[from]);
        });
    }
}
