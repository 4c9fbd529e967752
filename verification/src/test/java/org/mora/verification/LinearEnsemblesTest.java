package org.mora.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mora.models.Models;
import org.mora.solver.Ensemble;
import org.mora.solver.EnsembleSummary;

/** The default ensemble against the exact moments of random linear models. -Dmora.models=N draws N of each kind. */
class LinearEnsemblesTest {
    private static final int MODELS = Integer.getInteger("mora.models", 21);
    private static final int PATHS = 1000;

    /** Standard errors. With the step's bias on top, chance fails about one model in ten thousand. */
    private static final double ERRORS = 4.5;

    static IntStream seeds() {
        return IntStream.range(0, MODELS);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aReactionNetworkHasItsExactMoments(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double size = Math.pow(10, seed % 7);
        int n = 1 + random.nextInt(3);
        LinearMoments exact = new LinearMoments(n);
        double[] start = new double[n];
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < n; i++) {
            // Some are absent or have a few individuals, whatever the size.
            start[i] = i > 0 && random.nextInt(4) == 0 ? random.nextInt(3) / size : 1 + random.nextInt(9);
            text.append("state x" + i + " = " + start[i] + "\n");
        }
        int reactions = n + 1 + random.nextInt(3);
        for (int k = 0; k < reactions; k++) {
            int from = k < n ? k : random.nextInt(-1, n);
            boolean takes = from >= 0 && (k < n || random.nextBoolean());
            int to = takes && random.nextBoolean() ? -1 : random.nextInt(n);
            double rate = random.nextDouble(0.1, takes ? 3 : 0.8);
            int lag = to < 0 || random.nextBoolean() ? 0 : random.nextInt(10, 3000);
            double chance = to < 0 || random.nextBoolean() ? 1 : random.nextDouble(0.2, 0.9);
            int burst = takes ? 1 : 1 + random.nextInt(2);
            text.append((takes ? "x" + from : "") + " -> " + (to < 0 ? "" : burst + " x" + to) + " at " + rate
                    + (from < 0 ? "" : " * x" + from) + (lag == 0 ? "" : " after " + lag * LinearMoments.GRID)
                    + (chance == 1 ? "" : " chance " + chance) + "\n");
            double[] loss = IntStream.range(0, n)
                    .mapToDouble(i -> takes && i == from ? -1 : 0)
                    .toArray();
            double[] gain =
                    IntStream.range(0, n).mapToDouble(i -> i == to ? burst : 0).toArray();
            exact.reaction(rate * chance, from, loss, gain, lag, size);
            exact.reaction(rate * (1 - chance), from, loss, new double[n], 0, size);
        }
        assertMoments(text.toString(), size, 1 / size, seed, exact, start, 4);
    }

    /** Oscillators from lightly to heavily damped, with a delayed feedback, a relaxing variable and two noises. */
    @ParameterizedTest
    @MethodSource("seeds")
    void aDampedEquationHasItsExactMoments(int seed) {
        SplittableRandom random = new SplittableRandom(-1 - seed);
        double frequency = Math.exp(random.nextDouble(-1, 2.3));
        double damping = frequency * Math.exp(random.nextDouble(-5, 1));
        double feedback = damping * frequency * random.nextDouble(-0.3, 0.3);
        double relaxation = Math.exp(random.nextDouble(-2, 4));
        double noise = Math.pow(10, -(seed % 7) / 2.0);
        int lag = random.nextInt(0, 4000);
        double[] start = {random.nextInt(3), 0, 1};
        String text = String.format(
                Locale.ROOT,
                """
                state x0 = %s, x1 = 0, x2 = 1
                noise W, V
                x0' = x1
                x1' = -%s*x0 - %s*x1 + (%s)*x0(t - %s) + %7$s*W
                x2' = %6$s*(x0 - x2) + 0.5 + %7$s*(V - W)
                """,
                start[0],
                frequency * frequency,
                damping,
                feedback,
                lag * LinearMoments.GRID,
                relaxation,
                noise);
        LinearMoments exact = new LinearMoments(3);
        exact.term(0, 1, 0, 1);
        exact.term(1, 0, 0, -frequency * frequency);
        exact.term(1, 1, 0, -damping);
        exact.term(1, 0, lag, feedback);
        exact.term(2, 0, 0, relaxation);
        exact.term(2, 2, 0, -relaxation);
        exact.term(2, -1, 0, 0.5);
        exact.noise(noise * noise, new double[] {0, 1, -1});
        exact.noise(noise * noise, new double[] {0, 0, 1});
        assertMoments(
                text, 1, 0, seed, exact, start, 20 * LinearMoments.GRID * Math.rint(Math.min(2000, 2000 / frequency)));
    }

    private static void assertMoments(
            String text, double size, double individual, int seed, LinearMoments exact, double[] start, double to) {
        EnsembleSummary summary = Ensemble.of(Models.parse("drawn", text))
                .size(size)
                .paths(PATHS)
                .samplePaths(PATHS)
                .seed(seed)
                .run(to, to / 4);
        assertThat(summary.warnings()).noneMatch(warning -> warning.contains("bias"));
        for (int index : new int[] {1, 4}) {
            EnsembleSummary.Row row = summary.rows().get(index);
            double[][] moments = exact.at(row.time(), start);
            for (int i = 0; i < start.length; i++) {
                String name = "x" + i;
                String place = name + " at t = " + row.time() + ", size " + size + ", by " + summary.description()
                        + ", in\n" + text;
                double mean = moments[0][i];
                double variance = Math.max(0, moments[1][i]);
                double fourth = IntStream.range(0, PATHS)
                                .mapToDouble(path -> Math.pow(row.sample(path, name) - mean, 4))
                                .sum()
                        / PATHS;
                // A sample can lack the rare counts that make the fourth moment, which is at least Poisson's.
                double spreadOfSquares = Math.sqrt(Math.max(
                        fourth - variance * variance, 2 * variance * variance + variance * individual * individual));
                // The default tolerance is one standard error of the mean in the mean and in the sd. One path may
                // differ.
                double error = 1 / Math.sqrt(PATHS);
                assertThat(row.mean(name))
                        .as(place)
                        .isCloseTo(
                                mean,
                                within((ERRORS + 1) * error * Math.sqrt(variance) + 2 * individual / PATHS + 1e-12));
                assertThat(Math.pow(row.sd(name), 2))
                        .as(place)
                        .isCloseTo(
                                variance,
                                within(error * (ERRORS * spreadOfSquares + 2 * variance)
                                        + 4 * individual * individual / PATHS
                                        + 1e-20));
            }
        }
    }
}
