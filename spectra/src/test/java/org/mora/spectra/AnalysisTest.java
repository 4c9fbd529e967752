package org.mora.spectra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mora.solver.Equilibria;

class AnalysisTest {
    private static final Analysis PAIR = Analysis.of("a", "b");
    private static final int STREAMED = 600_000;

    @ParameterizedTest
    @CsvFileSource(resources = "/scipy/methods.csv", numLinesToSkip = 1)
    void matchesScipy(Analysis.Method method, int n, int bin, double frequency, double first, double second)
            throws IOException {
        double[][] input;
        try (InputStream in = Objects.requireNonNull(getClass().getResourceAsStream("/scipy/input.csv"))) {
            input = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> Stream.of(line.split(","))
                            .limit(n)
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .toArray(double[][]::new);
        }
        double jitter = method == Analysis.Method.LOMB_SCARGLE ? 0.4 : 0;
        double[] times = Arrays.stream(Signals.even(n))
                .map(i -> 0.25 * (i + jitter * Math.sin(i * i)))
                .toArray();
        boolean tapers = method == Analysis.Method.MULTITAPER;
        SpectralEstimate estimate = (tapers ? PAIR.bandwidth(3) : PAIR)
                .method(method)
                .run(times, input)
                .spectrum();
        assertThat(estimate.frequency(bin)).isCloseTo(frequency, within(1e-12));
        assertThat(estimate.power(0, bin)).isCloseTo(first, within(1e-10 * first + 1e-20));
        assertThat(tapers ? estimate.crossImaginary(0, 1, bin) : estimate.power(1, bin))
                .isCloseTo(second, within(1e-10 * Math.abs(second) + 1e-15));
    }

    @Test
    void aPeriodogramOfOddLengthDoublesItsLastBin() {
        SpectralEstimate estimate = Analysis.of("x")
                .method(Analysis.Method.PERIODOGRAM)
                .detrend(Detrend.NONE)
                .run(Signals.even(5), new double[] {1, 2, 1, -1, 1.5})
                .spectrum();
        assertThat(IntStream.range(0, 3).mapToDouble(k -> estimate.power(0, k)).toArray())
                .containsExactly(new double[] {4.05, 2.8236068, 2.3763932}, within(1e-7));
    }

    @Property(tries = 25, seed = "1")
    void parsevalHoldsForTheFittedPeriodogram(@ForAll @IntRange(min = 4, max = 90) int n, @ForAll long seed) {
        double[] values = Signals.red(Signals.even(n), 0.5, new Random(seed));
        AnalysisResult result =
                Analysis.of("x").method(Analysis.Method.LOMB_SCARGLE).run(Signals.even(n), values);
        SpectralEstimate estimate = result.spectrum();
        double sum = IntStream.rangeClosed(0, n / 2)
                .mapToDouble(k -> estimate.power(0, 4 * k))
                .sum();
        assertThat(sum / n).isCloseTo(result.variance(0), withinPercentage(1e-7));
    }

    @ParameterizedTest
    @CsvSource({
        "21, 9.3, false",
        "90, 7.7, true",
        "3000, 11.3, false",
        "3000, 11.3, true",
        "3000, 700, false",
        "600000, 41.7, false"
    })
    void findsThePeriodBetweenBinsAndWhoIsBehind(int n, double period, boolean uneven) {
        double[] times = uneven ? Signals.uneven(n, new Random(1)) : Signals.even(n);
        AnalysisResult result =
                PAIR.run(times, Signals.wave(times, period, 0), Signals.wave(times, period, period / 5));
        AnalysisResult.Cycle cycle = result.cycle(0).orElseThrow();
        assertThat(result.even()).isEqualTo(!uneven);
        assertThat(cycle.period()).isCloseTo(period, withinPercentage(n <= 512 ? 1e-4 : 0.2));
        assertThat(cycle.share()).isBetween(0.85, 1.0);
        assertThat(cycle.falseAlarm()).isLessThan(0.01);
        assertThat(result.lag(0, 1).orElseThrow().time()).isCloseTo(period / 5, withinPercentage(n <= 512 ? 1e-4 : 2));
        assertThat(result.lag(1, 0).orElseThrow().time()).isCloseTo(-period / 5, withinPercentage(2));
    }

    @ParameterizedTest
    @CsvSource({"500, false", "500, true", "20000, false", "20000, true"})
    void theShareIsThatOfTheWave(int n, boolean uneven) {
        Random random = new Random(2);
        double[] times = uneven ? Signals.uneven(n, random) : Signals.even(n);
        // Wave and noise each have variance 1/2, and a twenty-fifth of the noise lies in the band.
        double[] values = Signals.plus(Signals.wave(times, 10, 0), Math.sqrt(0.5), Signals.red(times, 0, random));
        assertThat(Analysis.of("x").run(times, values).cycle(0).orElseThrow().share())
                .isCloseTo(0.52, within(2 / Math.sqrt(n)));
    }

    @ParameterizedTest
    @ValueSource(ints = {40, 2000})
    void aTrendOrAConstantHasNoCycle(int n) {
        double[] times = Signals.even(n);
        double[] rising = Signals.plus(Signals.wave(times, 5, 0), 1, times);
        double[] constant = Arrays.stream(times).map(t -> 0.1).toArray();
        AnalysisResult result = PAIR.run(times, rising, constant);
        assertThat(result.cycle(0)).isEmpty();
        assertThat(result.cycle(1)).isEmpty();
        assertThat(result.lag(0, 1)).isEmpty();
        assertThat(PAIR.detrend(Detrend.LINEAR)
                        .run(times, rising, constant)
                        .cycle(0)
                        .orElseThrow()
                        .period())
                .isCloseTo(5, within(0.01));
    }

    @ParameterizedTest
    @CsvSource({"30, 29, false", "1024, 300, false", "1500, 256, true", "600000, 3, true"})
    void correlationsAreTheDirectSums(int n, int lags, boolean backwards) {
        Random random = new Random(3);
        double[] times = Signals.even(n);
        double[] a = Arrays.stream(Signals.red(times, 0.8, random))
                .map(x -> x + 1000)
                .toArray();
        double[] b = Signals.plus(Signals.red(times, 0.3, random), 1e-5, times);
        UnaryOperator<double[]> order = values -> IntStream.range(0, n)
                .mapToDouble(i -> values[backwards ? n - 1 - i : i])
                .toArray();
        AnalysisResult result = PAIR.lags(lags).run(order.apply(times), order.apply(a), order.apply(b));
        double[] x = standard(a);
        double[] y = standard(b);
        for (int lag : new int[] {0, 1, lags}) {
            assertThat(result.correlation(0, 1, lag).orElseThrow())
                    .isCloseTo(sum(n - lag, i -> x[i] * y[i + lag]) / n, within(1e-10));
            assertThat(result.correlation(0, 1, -lag).orElseThrow())
                    .isCloseTo(sum(n - lag, i -> y[i] * x[i + lag]) / n, within(1e-10));
            assertThat(result.correlation(0, 0, lag).orElseThrow())
                    .isCloseTo(sum(n - lag, i -> x[i] * x[i + lag]) / n, within(1e-10));
        }
    }

    @Test
    void correlationsAcrossGapsKeepTheirLags() {
        double[] times = Signals.even(400);
        double[] a = Signals.wave(times, 12, 0);
        new Random(4).ints(60, 0, 400).forEach(i -> a[i] = Double.NaN);
        AnalysisResult result = PAIR.lags(6).run(times, a, Signals.wave(times, 12, 3));
        assertThat(result.correlation(0, 1, 3).orElseThrow()).isCloseTo(1, within(0.01));
        assertThat(result.correlation(0, 1, -3).orElseThrow()).isCloseTo(-1, within(0.01));
        assertThat(String.join("\n", result.notes())).contains("missing values", " in a)", "Lomb-Scargle");
    }

    @Test
    void aStreamGivesWelchsEstimate() {
        double[] times = Signals.even(STREAMED);
        double[] values = Signals.red(times, 0.5, new Random(5));
        SpectralEstimate streamed = Analysis.of("x")
                .segment(1001)
                .overlap(700)
                .interval(0.1)
                .run(times, values)
                .spectrum();
        SpectralEstimate whole = Welch.segment(1001).overlap(700).interval(0.1).estimate(values);
        assertThat(streamed.degreesOfFreedom()).isCloseTo(whole.degreesOfFreedom(), withinPercentage(1e-8));
        assertThat(streamed.power(0, 17)).isEqualTo(whole.power(0, 17));
    }

    @Test
    void aStreamMayRunBackwardsAndMeetAGapLate() {
        double[] times = IntStream.range(0, STREAMED)
                .mapToDouble(i -> -i - (i > 550_000 ? 7 : 0))
                .toArray();
        AnalysisResult result = PAIR.run(times, Signals.wave(times, 16, 0), Signals.wave(times, 16, 3));
        assertThat(result.lag(0, 1).orElseThrow().time()).isCloseTo(3, within(1e-3));
        assertThat(result.cycle(0).orElseThrow().share()).isCloseTo(1, within(1e-3));
        assertThat(String.join("\n", result.notes())).contains("newest", "Lomb-Scargle method is used for 2 of");
    }

    @Test
    void roundedTimesAreEvenAndJitteredOnesAreNot() {
        double[] values = Signals.wave(Signals.even(120), 12, 0);
        double[] months = Arrays.stream(Signals.even(120))
                .map(i -> Math.rint(100 * (1950 + i / 12)) / 100)
                .toArray();
        AnalysisResult result = Analysis.of("x").run(months, values);
        assertThat(result.even()).isTrue();
        assertThat(result.cycle(0).orElseThrow().period()).isCloseTo(1, within(1e-3));
        months[50] += 0.03;
        assertThat(Analysis.of("x").run(months, values).even()).isFalse();
    }

    @Test
    void samplesOfAnOrnsteinUhlenbeckProcessHaveTheSpectrumOfAnAutoregression() {
        LinearNoise theory =
                LinearNoise.at(Equilibria.of(Examples.scalar(1, 0, 1)).preferred());
        double step = 1.5;
        AnalysisResult data =
                Analysis.of("x").interval(step).run(Signals.even(40), Signals.wave(Signals.even(40), 5, 0));
        SampledTheory sampled = SampledTheory.of(theory, List.of("x"), data);
        double kept = Math.exp(-step);
        int last = data.spectrum().bins() - 1;
        for (int bin = 0; bin <= last; bin++) {
            double exact =
                    0.5 * step * (1 - kept * kept) / (1 + kept * kept - 2 * kept * Math.cos(Math.PI * bin / last));
            assertThat(sampled.power(0, bin)).isCloseTo(bin % last == 0 ? exact : 2 * exact, withinPercentage(0.1));
        }
    }

    @Test
    void namesBadInput() {
        double[] times = Signals.even(21);
        double[] values = Signals.wave(times, 5, 0);
        assertThatThrownBy(() -> PAIR.segment(256).run(times, values, values))
                .hasMessageContaining("longer than the series, which has 21");
        assertThatThrownBy(() -> PAIR.run(times, values)).hasMessageContaining("2 series");
        assertThatThrownBy(() -> PAIR.run(values, values, values)).hasMessageContaining("in order of time");
        assertThatThrownBy(() -> PAIR.bandwidth(3).stream()).hasMessageContaining("multitaper");
        assertThatThrownBy(() -> PAIR.lags(21).run(times, values, values)).hasMessageContaining("from 0 to 20");
        assertThatThrownBy(() -> PAIR.stream().add(0, 1, Double.POSITIVE_INFINITY))
                .hasMessageContaining("b is infinite");
        assertThatThrownBy(() -> PAIR.stream().finish()).hasMessageContaining("at least 4");
    }

    private static double sum(int count, IntToDoubleFunction term) {
        return IntStream.range(0, count).mapToDouble(term).sum();
    }

    private static double[] standard(double[] values) {
        double mean = sum(values.length, i -> values[i]) / values.length;
        double deviation = Math.sqrt(sum(values.length, i -> Math.pow(values[i] - mean, 2)) / values.length);
        return Arrays.stream(values).map(value -> (value - mean) / deviation).toArray();
    }
}
