package org.mora.spectra.internal.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mora.solver.internal.numerics.Vectors;

class RealFftTest {
    @AfterEach
    void restoreTheDefaults() {
        CommonUtils.resetThreadsBeginN_FFT();
    }

    @ParameterizedTest
    @ValueSource(ints = {64, 211, 512, 1021, 1024, 4096, 4099, 8192, 199 * 360, 70_001, 70_002, 1 << 17})
    void transformsOnThisThreadAndLeavesTheHostsSettings(int length) {
        // The least that JTransforms accepts.
        beginThreadsAt(1024);
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        double[] values = new double[length];
        Arrays.setAll(values, i -> Math.cos(2 * Math.PI * 3 * i / length));
        RealFft.of(length).accept(values);
        double[] line = new double[length];
        line[2 * 3] = length / 2.0;
        assertThat(Vectors.length(Vectors.chord(line, values))).isLessThan(1e-12 * length);

        assertThat(Thread.getAllStackTraces().keySet()).isSubsetOf(before);
        assertThat(CommonUtils.getThreadsBeginN_1D_FFT_2Threads()).isEqualTo(1024);
        assertThat(CommonUtils.getThreadsBeginN_1D_FFT_4Threads()).isEqualTo(1024);
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 64, 512, 1024, 4096, 8192, 1 << 17})
    void theBackwardTransformUndoesTheForwardOneOnThisThread(int length) {
        beginThreadsAt(1024);
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        double[] noise = noise(length);
        double[] values = noise.clone();
        SplitRadixFft fft = new SplitRadixFft(length);
        fft.realForward(values, 0);
        fft.realBackward(values);
        Vectors.divide(values, length / 2.0);
        assertThat(Vectors.length(Vectors.chord(noise, values))).isLessThan(1e-12 * Math.sqrt(length));
        assertThat(Thread.getAllStackTraces().keySet()).isSubsetOf(before);
    }

    @Test
    void hasTheDigitsOfJTransforms() {
        beginThreadsAt(Long.MAX_VALUE);
        IntStream powers = IntStream.rangeClosed(11, 18).flatMap(k -> IntStream.of(1 << k, (1 << k) + 1, (1 << k) - 2));
        IntStream.concat(IntStream.rangeClosed(2, 1100), powers).forEach(length -> {
            double[] values = noise(length);
            double[] expected = values.clone();
            DoubleFFT_1D library = new DoubleFFT_1D(length);
            library.realForward(expected);
            RealFft.of(length).accept(values);
            assertThat(values).as("length %d", length).isEqualTo(expected);
            if (length >= 8 && Integer.bitCount(length) == 1) {
                library.realInverse(expected, false);
                new SplitRadixFft(length).realBackward(values);
                assertThat(values).as("length %d, backward", length).isEqualTo(expected);
            }
        });
    }

    private static void beginThreadsAt(long length) {
        CommonUtils.setThreadsBeginN_1D_FFT_2Threads(length);
        CommonUtils.setThreadsBeginN_1D_FFT_4Threads(length);
    }

    private static double[] noise(int length) {
        return new Random(length).doubles(length, -1, 1).toArray();
    }
}
