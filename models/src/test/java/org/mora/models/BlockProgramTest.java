package org.mora.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.system.BlockProgram;
import org.mora.solver.internal.system.BoundModel;

class BlockProgramTest {
    private static final double[] SPECIAL = {
        0,
        -0.0,
        1,
        -1,
        2,
        -2,
        3,
        -3,
        0.5,
        -0.5,
        Double.NaN,
        Double.POSITIVE_INFINITY,
        Double.NEGATIVE_INFINITY,
        Double.MIN_VALUE,
        Double.MIN_NORMAL,
        Double.MAX_VALUE,
        -Double.MAX_VALUE,
        709.782712893384,
        709.7827128933841,
        -745.13,
        -745.14,
        Math.nextUp(1.0),
        Math.nextDown(1.0)
    };

    private final Random random = new Random(4);

    private double[] withSpecialsAndAnyBits(DoubleStream usual) {
        DoubleStream any = random.longs(50_000).mapToDouble(Double::longBitsToDouble);
        return DoubleStream.concat(DoubleStream.concat(Arrays.stream(SPECIAL), any), usual)
                .toArray();
    }

    private static void assertClose(double[] actual, IntToDoubleFunction exact, DoubleUnaryOperator ulps) {
        for (int i = 0; i < actual.length; i++) {
            double expected = exact.applyAsDouble(i);
            boolean close = Double.isFinite(expected)
                    && Math.abs(actual[i] - expected) <= ulps.applyAsDouble(expected) * Math.ulp(expected);
            if (!close) {
                assertThat(Double.valueOf(actual[i])).as("case %d", i).isEqualTo(Double.valueOf(expected));
            }
        }
    }

    @Test
    void expIsRightOverTheWholeRange() {
        double[] x = withSpecialsAndAnyBits(
                DoubleStream.concat(random.doubles(100_000, -760, 720), random.doubles(50_000, -1, 1)));
        assertClose(Blocks.evaluate("exp(x)", x, x), i -> StrictMath.exp(x[i]), value -> 5);
    }

    @Test
    void logIsRightOverTheWholeRange() {
        double[] x = withSpecialsAndAnyBits(DoubleStream.concat(
                random.doubles(100_000, 0.25, 4),
                random.doubles(50_000, -745, -700).map(Math::exp)));
        assertClose(Blocks.evaluate("log(x)", x, x), i -> StrictMath.log(x[i]), value -> 5);
    }

    @Test
    void sinAndCosAreRightOverTheWholeRangeAndBesideTheirZeros() {
        DoubleStream quarterTurns = random.ints(50_000, -3_000_000, 3_000_000).mapToDouble(k -> k * (Math.PI / 2));
        double[] x = withSpecialsAndAnyBits(DoubleStream.concat(random.doubles(100_000, -20, 20), quarterTurns));
        double[] sines = Blocks.evaluate("sin(x)", x, x);
        assertClose(sines, i -> StrictMath.sin(x[i]), value -> 5);
        assertClose(Blocks.evaluate("cos(x)", x, x), i -> StrictMath.cos(x[i]), value -> 5);
        assertThat(Arrays.stream(sines).filter(value -> Math.abs(value) > 1)).isEmpty();
        assertThat(Blocks.evaluate("cos(x)", new double[1], new double[1])).containsExactly(1);
    }

    @Test
    void tanhIsRightOverTheWholeRange() {
        double[] x = withSpecialsAndAnyBits(
                DoubleStream.concat(random.doubles(100_000, -22, 22), random.doubles(50_000, -1, 1)));
        double[] values = Blocks.evaluate("tanh(x)", x, x);
        assertClose(values, i -> StrictMath.tanh(x[i]), value -> 8);
        assertThat(Arrays.stream(values).filter(value -> Math.abs(value) > 1)).isEmpty();
        double[] large = {30, -30};
        assertThat(Blocks.evaluate("tanh(x)", large, large)).containsExactly(1, -1);
    }

    @Test
    void powIsRightToTheRoundingOfItsLogarithm() {
        int n = SPECIAL.length;
        double[] x = new double[100_000];
        double[] y = new double[x.length];
        Arrays.setAll(
                x,
                i -> i < n * n ? SPECIAL[i / n] + 0.0 : Math.exp(20 * random.nextGaussian()) * (i % 5 == 0 ? -1 : 1));
        Arrays.setAll(
                y, i -> i < n * n ? SPECIAL[i % n] : i % 2 == 0 ? random.nextInt(21) - 10 : 10 * random.nextGaussian());
        assertClose(
                Blocks.evaluate("x^y", x, y),
                i -> StrictMath.pow(x[i], y[i]),
                value -> value == 0 ? 0 : 5 + 6 * Math.abs(Math.log(Math.abs(value))));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "u -> v at v*exp(-v/u) after 1 chance u/(u + v); v -> at 1 + u*v/(u + v)",
                "u -> v at u*v(t - 1)/(u + v(t - 1) + u(t - 1)); v -> at v*log(v)",
                "u -> v at v*sqrt(u - 1)/(u + v); v -> at v*(u - 1)^1.5; -> u at (-2)^u/u",
                "u' = v(t/2)*exp(u(t/2)) + sin(t); v' = u",
                "u' = u(t - 1); v' = u(t - 1)*u(t - 2)*t",
                "noise W; u' = 3 + 3*W; v' = t*W"
            })
    void agreesWithKernelsWhereSomePopulationsAreEmpty(String body) {
        Blocks.assertAgreeWithKernels(
                Probe.of("state u = 1, v = 1;" + body),
                (path, variable, time) -> ((path >> variable) & 1) * (path + time) / 4);
    }

    @Test
    void remembersTheDelayedRateInsteadOfItsVariables() {
        BoundModel model = BoundModel.of(Models.load("holling3"));
        assertThat(model.equations().blockProgram(model.settings()).memories()).hasSize(1);
    }

    @Test
    void manyDelaysShareOneHistoryAndFewWorkingRegisters() {
        Probe probe = Probe.of("state x = 1; x' = "
                + IntStream.rangeClosed(1, 200)
                        .mapToObj(k -> "exp(x(t - " + k + "/100)/" + k + ")")
                        .collect(Collectors.joining("+")));
        BlockProgram program =
                probe.model().equations().blockProgram(probe.model().settings());
        assertThat(program.memories().stream().map(BlockProgram.Memory::source).distinct())
                .hasSize(1);
        assertThat(program.registers()).isLessThan(220);
        Blocks.assertAgreeWithKernels(probe, (path, variable, time) -> Math.cos(path + time));
    }

    @ParameterizedTest
    @ValueSource(strings = {"next x = x", "x' = x'(t - 1)", "x' = x(t - x)", "x' = integral(s, 0, 1, x(t - s))"})
    void refusesWhatBlocksCannotDo(String body) {
        BoundModel model = Probe.of("state x = 1;" + body).model();
        assertThatThrownBy(() -> model.equations().blockProgram(model.settings()))
                .isInstanceOf(InvalidInputException.class);
    }
}
