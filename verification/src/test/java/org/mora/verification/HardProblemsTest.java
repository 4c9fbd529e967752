package org.mora.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mora.models.Models;
import org.mora.solver.Ensemble;
import org.mora.solver.Simulation;
import org.mora.solver.Trajectory;
import org.mora.solver.Work;

class HardProblemsTest {
    private static final String ROBERTSON = """
            state a = 1, b = 0, c = 0
            let da = -0.04*a + 1e4*b(t - 0.01)*c
            let dc = 3e7*b^2
            a' = da
            b' = -da - dc
            c' = dc
            """;
    private static final String OREGONATOR = """
            param k1 = 1.34, k2 = 1.6e9, k3 = 8000, k4 = 4e7, A = 0.06, B = 0.06, tau = 0.15
            state u = 1e-10, v = 1e-5
            u' = k1*A*v - k2*u*v(t - tau) + k3*B*u - 2*k4*u^2
            v' = -k1*A*v - k2*u*v(t - tau) + k3*B*u
            """;

    static Stream<Arguments> withoutKnownSolutions() {
        return Stream.of(
                Arguments.of("state u = 0.5\nu' = 0.2*u(t - 14)/(1 + u(t - 14)^10) - 0.1*u", 500),
                Arguments.of("state u = 0.5\nu' = -2*u(t - 1 - abs(u))*(1 - u^2)", 30),
                Arguments.of(
                        "param r = pi/sqrt(3) + 1/20, c = sqrt(3)/(2*pi) - 1/25\nstate u = 2\nhistory u = 2 + t\nu' = r*u*(1 - u(t - 1) - c*u'(t - 1))",
                        40),
                Arguments.of(OREGONATOR, 100.5));
    }

    @ParameterizedTest
    @MethodSource("withoutKnownSolutions")
    void convergesToWhatAnotherMethodGives(String text, double to) {
        double expected = Problems.simulation(text)
                .method(Simulation.Method.RADAU)
                .relativeTolerance(1e-13)
                .solve(to)
                .at(to)[0];
        for (double tolerance : new double[] {1e-5, 1e-8, 1e-11}) {
            assertThat(Problems.simulation(text)
                            .relativeTolerance(tolerance)
                            .solve(to)
                            .at(to)[0])
                    .as("at %s", tolerance)
                    .isCloseTo(expected, within(100 * tolerance * Math.abs(expected)));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 1e-6, 1e-9, 1e-11})
    void robertsonTurnsStiffAndKeepsItsSum(double tolerance) {
        Work work = Problems.simulation(ROBERTSON).relativeTolerance(tolerance).stream(
                1e5, 1e3, (t, x) -> assertThat(x[0] + x[1] + x[2]).isCloseTo(1, within(1e-11)));
        assertThat(work.method()).contains("Radau");
        assertThat(work.steps()).isLessThan(20_000);
    }

    @Test
    void stiffnessThatPassesGivesTheStepsBack() {
        Work work = Problems.simulation("state x = 0\nx' = cos(t) - (1 + 1e5*exp(-t))*(x - sin(t))")
                .solve(2000)
                .work();
        Matcher stiff = Pattern.compile("for (\\d+) stiff").matcher(work.method());
        assertThat(stiff.find()).isTrue();
        assertThat(Long.parseLong(stiff.group(1))).isLessThan(work.steps() / 10);
    }

    @Test
    void aThousandDelaysDoNotMultiplyTheirBreakpoints() {
        double[] delays = new Random(1).doubles(1000, 1, 2).toArray();
        String sum =
                Arrays.stream(delays).mapToObj(delay -> "x(t - " + delay + ")").collect(Collectors.joining(" + "));
        Trajectory path =
                Problems.simulation("state x = 1\nx' = -(" + sum + ")/1000").solve(10);
        double expected = -1
                + Arrays.stream(delays)
                                .map(delay -> (2 - delay) * (2 - delay))
                                .average()
                                .orElseThrow()
                        / 2;
        assertThat(path.at(2, "x")).isCloseTo(expected, within(1e-10));
        assertThat(path.work().steps()).isLessThan(3000);
    }

    @Test
    void aTinyDelayTakesLongStepsAndAllocatesNothingForThem() {
        Simulation simulation = Problems.simulation("state x = 1\nx' = -x(t - 0.001) + sin(t)");
        double[] last = new double[1];
        Work work = simulation.stream(1e4, 1e3, (t, x) -> last[0] = x[0]);
        double re = Math.cos(0.001);
        double im = 1 - Math.sin(0.001);
        assertThat(last[0]).isCloseTo((re * Math.sin(1e4) - im * Math.cos(1e4)) / (re * re + im * im), within(1e-8));
        assertThat(1e4 / work.steps()).isGreaterThan(100 * 0.001);
        assertThat(allocated(simulation, 1e4) - allocated(simulation, 1e3)).isLessThan(work.steps());
    }

    @Test
    void switchesEventsAndStiffStepsAllocateNothingEither() {
        Simulation simulation = Problems.simulation(
                        "state x = 1, n = 0\nx' = -x - 0.3*x(t - 1 - abs(x)/4) + sin(t)\nn' = 0\nwhen x > 0: n = n + 1\nevery 7: x = x/2")
                .method(Simulation.Method.RADAU)
                .relativeTolerance(1e-6);
        // Both runs are long enough for the past that is kept to have reached its full size.
        long steps = simulation.stream(5e3, 1e9, (t, x) -> {}).steps();
        assertThat(allocated(simulation, 2e4) - allocated(simulation, 1.5e4)).isLessThan(steps);
    }

    /** The longer run has 50,000 more steps, or about as many more jumps. */
    @ParameterizedTest
    @EnumSource
    void noisyStepsAllocateNothing(Ensemble.Method method) {
        Ensemble ensemble = Ensemble.of(Models.parse("births", "state X = 10\n-> X at 10 + X(t - 0.5) / 10\nX -> at X"))
                .method(method)
                .size(20)
                .paths(2)
                .step(0.001)
                .threads(1);
        assertThat(allocated(() -> ensemble.run(100, 100)) - allocated(() -> ensemble.run(50, 50)))
                .isLessThan(50_000);
    }

    private static long allocated(Simulation simulation, double to) {
        return allocated(() -> simulation.stream(to, 1e9, (t, x) -> {}));
    }

    /** In bytes. The smallest object takes 16, so less than one a step means that steps allocate nothing. */
    private static long allocated(Runnable computation) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        // The JIT's own work allocates now and then.
        for (int run = 0; run < 3; run++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            computation.run();
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        return least;
    }
}
