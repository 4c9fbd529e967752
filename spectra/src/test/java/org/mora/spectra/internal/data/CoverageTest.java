package org.mora.spectra.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mora.spectra.Analysis;
import org.mora.spectra.AnalysisResult;
import org.mora.spectra.Confidence;
import org.mora.spectra.Detrend;
import org.mora.spectra.Signals;
import org.mora.spectra.SpectralEstimate;
import org.mora.spectra.Window;

/** The stated rates, on simulated noise. Each rate may be 3.5 standard errors from its aim. */
class CoverageTest {
    private static final int TRIALS = 1500;

    @ParameterizedTest
    @CsvSource({
        "21, 10, 5, 0, 3, false",
        "256, 64, 32, 0, 9, false",
        "256, 64, 56, 0, 9, false",
        "256, 64, 32, 0, 32, false",
        "128, 128, 0, 4, 20, false",
        "128, 64, 32, 2, 20, false",
        "256, 64, 32, 0, 9, true"
    })
    void limitsCoverAndUnrelatedSeriesSeldomPass(
            int n, int length, int overlap, double bandwidth, int bin, boolean uneven) {
        Random random = new Random(1);
        double[] times = uneven ? Signals.uneven(n, random) : Signals.even(n);
        Sampling sampling = Sampling.of(times);
        Segments segments = new Segments(length, overlap, Window.HANN, bandwidth, Detrend.CONSTANT, false);
        double density = (2 * bin == length ? 1 : 2) * (times[n - 1] - times[0]) / (n - 1);
        int[] misses = new int[4];
        for (int trial = 0; trial < TRIALS; trial++) {
            double[] a = Signals.red(times, 0, random);
            double[] b = Signals.red(times, 0, random);
            SpectralEstimate estimate = new Averager(segments, sampling, 3, false)
                    .addAll(times, a, b, Signals.plus(a, 1, b))
                    .estimate();
            Confidence limits = Confidence.of(estimate, 0.95);
            misses[0] += miss(limits.power(0, bin), density);
            misses[1] += estimate.coherence(0, 1, bin).orElseThrow()
                            > limits.coherenceThreshold(bin).orElseThrow()
                    ? 1
                    : 0;
            misses[2] +=
                    limits.coherence(0, 2, bin).map(found -> miss(found, 0.5)).orElse(0);
            misses[3] += limits.phase(0, 2, bin).map(found -> miss(found, 0)).orElse(0);
        }
        double error = 3.5 * Math.sqrt(0.05 * 0.95 / TRIALS);
        assertThat((double) misses[0] / TRIALS).as("power").isCloseTo(0.05, within(error));
        assertThat((double) misses[1] / TRIALS).as("threshold").isCloseTo(0.05, within(error));
        assertThat((double) misses[2] / TRIALS).as("coherence").isLessThan(0.05 + error);
        assertThat((double) misses[3] / TRIALS).as("phase").isLessThan(0.05 + error);
    }

    /** Short series are tested at the stated rate; for long ones it is an upper bound. */
    @ParameterizedTest
    @CsvSource({
        "21, 0.6, false",
        "21, 0, false",
        "50, 0.8, true",
        "50, 0.4, false",
        "600, 0, false",
        "600, 0.7, false",
        "600, 0.2, true",
        "600, 0.98, false"
    })
    void redNoiseSeldomPassesForACycle(int n, double correlation, boolean uneven) {
        Random random = new Random(2);
        int trials = 600;
        int alarms = 0;
        for (int trial = 0; trial < trials; trial++) {
            double[] times = uneven ? Signals.uneven(n, random) : Signals.even(n);
            AnalysisResult result = Analysis.of("x").seed(trial).run(times, Signals.red(times, correlation, random));
            alarms +=
                    result.cycle(0).filter(cycle -> cycle.falseAlarm() <= 0.05).isPresent() ? 1 : 0;
        }
        double error = 3.5 * Math.sqrt(0.05 * 0.95 / trials);
        assertThat((double) alarms / trials).isBetween(n > FittedCycles.MOST_SAMPLES ? 0 : 0.05 - error, 0.05 + error);
    }

    private static int miss(Confidence.Limits limits, double truth) {
        return truth < limits.low() || truth > limits.high() ? 1 : 0;
    }
}
