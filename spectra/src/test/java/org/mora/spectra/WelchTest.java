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
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.mora.solver.InvalidInputException;
import org.mora.spectra.internal.data.Windows;

class WelchTest {
    private static final double[] X = {1, 3, 5, 7, 4, 6, 7, 8, 9, 3, 5, 6};
    private static final double[] Y = {3, 4, 7, 8, 9, 1, 2, 3, 4, 1, 5, 6};

    @ParameterizedTest
    @CsvFileSource(resources = "/scipy/expected.csv", numLinesToSkip = 1)
    void matchesScipy(
            Window window,
            Detrend detrend,
            int segment,
            int overlap,
            int bin,
            double frequency,
            double powerX,
            double powerY,
            double re,
            double im,
            double coherence)
            throws IOException {
        SpectralEstimate estimate = Welch.segment(segment)
                .overlap(overlap)
                .window(window)
                .detrend(detrend)
                .interval(0.25)
                .estimate(input());
        assertThat(estimate.frequency(bin)).isCloseTo(frequency, within(1e-14));
        assertThat(estimate.power(0, bin)).isCloseTo(powerX, within(1e-10 * powerX));
        assertThat(estimate.power(1, bin)).isCloseTo(powerY, within(1e-10 * powerY));
        assertThat(estimate.crossReal(0, 1, bin)).isCloseTo(re, within(1e-10 * Math.hypot(re, im)));
        assertThat(estimate.crossImaginary(0, 1, bin)).isCloseTo(im, within(1e-10 * Math.hypot(re, im)));
        assertThat(estimate.crossImaginary(1, 0, bin)).isCloseTo(-im, within(1e-10 * Math.hypot(re, im)));
        assertThat(estimate.coherence(0, 1, bin).orElseThrow()).isCloseTo(coherence, within(1e-10));
        assertThat(estimate.phase(0, 1, bin).orElseThrow()).isCloseTo(Math.atan2(im + 0.0, re), within(1e-10));
    }

    @Test
    void windowIsPeriodic() {
        SpectralEstimate estimate =
                Welch.segment(6).overlap(3).detrend(Detrend.NONE).estimate(X, Y);
        double[] coherence = IntStream.range(0, estimate.bins())
                .mapToDouble(k -> estimate.coherence(0, 1, k).orElseThrow())
                .toArray();
        assertThat(coherence).containsExactly(new double[] {0.7676, 0.5319, 0.3274, 0.0776}, within(5e-5));
    }

    @Test
    void oddLengthDoublesItsLastBin() {
        SpectralEstimate estimate = Welch.segment(5)
                .window(Window.RECTANGULAR)
                .detrend(Detrend.NONE)
                .estimate(new double[] {1, 2, 1, -1, 1.5});
        assertThat(powers(estimate)).containsExactly(new double[] {4.05, 2.8236068, 2.3763932}, within(5e-8));
    }

    @Test
    void refusesTheCoherenceOfOneSegment() {
        assertThatThrownBy(() -> Welch.segment(256).estimate(noise(21, 1), noise(21, 2)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("256 samples is longer than the series, which has 21");
        SpectralEstimate one = Welch.segment(21).estimate(noise(21, 1), noise(21, 2));
        assertThatThrownBy(() -> one.coherence(0, 1, 3)).hasMessageContaining("only one segment");
    }

    @Property(tries = 60, seed = "7")
    void parsevalHolds(@ForAll @IntRange(min = 2, max = 700) int length, @ForAll Window window, @ForAll long seed) {
        double[] x = noise(length, seed);
        double weighted = 0;
        double energy = 0;
        double[] weights = Windows.weights(window, length);
        for (int i = 0; i < length; i++) {
            double weight = weights[i];
            weighted += weight * weight * x[i] * x[i];
            energy += weight * weight;
        }
        SpectralEstimate estimate = Welch.segment(length)
                .window(window)
                .detrend(Detrend.NONE)
                .interval(0.3)
                .estimate(x);
        assertThat(Arrays.stream(powers(estimate)).sum() * estimate.frequency(1))
                .isCloseTo(weighted / energy, withinPercentage(1e-9));
        SpectralEstimate angular = estimate.angular();
        double wholeCircle = IntStream.range(0, length)
                .mapToDouble(k -> angular.power(0, Math.min(k, length - k)))
                .sum();
        assertThat(wholeCircle * angular.frequency(1) / (2 * Math.PI))
                .isCloseTo(weighted / energy, withinPercentage(1e-9));
    }

    @Test
    void cuttingTheStreamChangesNothing() {
        double[] x = noise(1000, 3);
        Welch welch = Welch.segment(51).overlap(40);
        SpectralAccumulator mixed = welch.accumulator(1);
        mixed.add(new double[][] {x}, 0, 130);
        IntStream.range(130, 400).forEach(i -> mixed.add(x[i]));
        SpectralEstimate early = mixed.estimate();
        mixed.add(new double[][] {x}, 400, 600);
        assertThat(powers(mixed.estimate())).isEqualTo(powers(welch.estimate(x)));
        assertThat(powers(early)).isEqualTo(powers(welch.estimate(Arrays.copyOf(x, 400))));
    }

    @Test
    void seriesAreWeightedByTheirSegments() {
        Welch welch = Welch.segment(16);
        double[] x = noise(35, 1);
        double[] y = noise(16, 2);
        SpectralAccumulator inTurn = welch.accumulator(1);
        SpectralAccumulator merged = welch.accumulator(1);
        for (double[] series : List.of(x, y)) {
            inTurn.add(new double[][] {series}, 0, series.length);
            inTurn.nextSeries();
            SpectralAccumulator part = welch.accumulator(1);
            part.add(new double[][] {series}, 0, series.length);
            merged.merge(part);
        }
        double expected = (3 * welch.estimate(x).power(0, 4) + welch.estimate(y).power(0, 4)) / 4;
        for (SpectralEstimate estimate : List.of(inTurn.estimate(), merged.estimate())) {
            assertThat(estimate.power(0, 4)).isCloseTo(expected, within(1e-14));
            // Two of the pairs are neighbours, and half-overlapping Hann windows correlate by 1/6.
            assertThat(estimate.degreesOfFreedom()).isCloseTo(32 / (4 + 4.0 / 36), within(1e-12));
        }
        assertThatThrownBy(() -> merged.merge(welch.interval(2).accumulator(1))).hasMessageContaining("same options");
    }

    @Test
    void aConstantChannelHasNoCoherenceOrPhase() {
        double[] flat = new double[12];
        Arrays.fill(flat, 0.1);
        SpectralEstimate estimate = Welch.segment(6).estimate(X, flat);
        assertThat(estimate.power(1, 1)).isZero();
        assertThat(estimate.coherence(0, 1, 1)).isEmpty();
        assertThat(estimate.phase(0, 1, 1)).isEmpty();
    }

    @Test
    void longSegmentsStartNoThreads() {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        for (int length : new int[] {1 << 17, 70_001}) {
            Welch.segment(length).estimate(noise(length, 1));
        }
        assertThat(Thread.getAllStackTraces().keySet()).isSubsetOf(before);
    }

    @Test
    void namesBadInput() {
        assertThatThrownBy(() -> Welch.segment(4).estimate(new double[] {1, 2, 3, 4, 5, Double.NaN}))
                .hasMessageContaining("sample 5 of channel 0 is NaN");
        assertThatThrownBy(() -> Welch.segment(4).estimate(X, new double[5])).hasMessageContaining("channel 1 has 5");
        assertThatThrownBy(() -> Welch.segment(4).overlap(4)).hasMessageContaining("from 0 to 3");
        assertThatThrownBy(() -> Welch.segment(2).estimate(new double[] {1e200, -1e200}))
                .hasMessageContaining("overflow");
    }

    private static double[] powers(SpectralEstimate estimate) {
        return IntStream.range(0, estimate.bins())
                .mapToDouble(k -> estimate.power(0, k))
                .toArray();
    }

    private static double[] noise(int count, long seed) {
        return new Random(seed).doubles(count, -1, 2).toArray();
    }

    private static double[][] input() throws IOException {
        try (InputStream in = WelchTest.class.getResourceAsStream("/scipy/input.csv")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> Arrays.stream(line.split(","))
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .toArray(double[][]::new);
        }
    }
}
