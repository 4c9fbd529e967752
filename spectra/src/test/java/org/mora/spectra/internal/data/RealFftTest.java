package org.mora.spectra.internal.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Set;
import org.jtransforms.utils.CommonUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mora.solver.internal.numerics.Vectors;

class RealFftTest {
    @ParameterizedTest
    @ValueSource(ints = {64, 1021, 4096, 4099, 8192, 70_001, 1 << 17})
    void transformsOnThisThreadAndLeavesTheHostsSettings(int length) {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        double[] wave = new double[length];
        Arrays.setAll(wave, i -> Math.cos(2 * Math.PI * 3 * i / length));
        double[] values = wave.clone();
        RealFft fft = new RealFft(length);
        fft.forward(values, 0);
        double[] line = new double[length];
        line[2 * 3] = length / 2.0;
        assertThat(Vectors.length(Vectors.chord(line, values))).isLessThan(1e-12 * length);
        fft.inverse(values);
        assertThat(Vectors.length(Vectors.chord(wave, values))).isLessThan(1e-12 * Math.sqrt(length));

        assertThat(Thread.getAllStackTraces().keySet()).isSubsetOf(before);
        // The defaults of JTransforms.
        assertThat(CommonUtils.getThreadsBeginN_1D_FFT_2Threads()).isEqualTo(8192);
        assertThat(CommonUtils.getThreadsBeginN_1D_FFT_4Threads()).isEqualTo(65_536);
    }
}
