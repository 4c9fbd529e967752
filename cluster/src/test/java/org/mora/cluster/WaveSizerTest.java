package org.mora.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WaveSizerTest {
    private static final long MEGABYTE = 1 << 20;
    private static final long SECOND = 1_000_000_000;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 256, 100_000, Integer.MAX_VALUE})
    void everyWaveKeepsTheAllowanceFromTheFirstOn(int cores) {
        for (long bytes : new long[] {1, 1000, 4 * MEGABYTE, 32 * MEGABYTE}) {
            WaveSizer sizer = new WaveSizer(bytes);
            for (int wave = 0; wave < 20; wave++) {
                int pieces = sizer.pieces(cores, Integer.MAX_VALUE);
                assertThat(pieces * bytes).isPositive().isLessThanOrEqualTo(32 * MEGABYTE);
                assertThat(WaveSizer.tasks(cores, pieces)).isBetween(1, pieces);
                sizer.finished(pieces, 0, bytes);
            }
        }
    }

    @Test
    void aPieceAboveTheAllowanceGoesAlone() {
        assertThat(new WaveSizer(100 * MEGABYTE).pieces(256, 1000)).isEqualTo(1);
    }

    @Test
    void aResultLargerThanExpectedShrinksTheWaves() {
        WaveSizer sizer = new WaveSizer(100);
        assertThat(sizer.pieces(256, 10_000)).isEqualTo(512);
        sizer.finished(512, SECOND, MEGABYTE);
        assertThat(sizer.pieces(256, 10_000)).isEqualTo(32);
    }

    @Test
    void tasksGrowByDegreesToTwoSeconds() {
        WaveSizer sizer = new WaveSizer(100);
        List<Integer> perTask = new ArrayList<>();
        for (int wave = 0; wave < 5; wave++) {
            int pieces = sizer.pieces(4, 1_000_000);
            perTask.add(pieces / WaveSizer.tasks(4, pieces));
            sizer.finished(pieces, pieces * SECOND / 100, 100);
        }
        assertThat(perTask).containsExactly(1, 8, 64, 200, 200);
        assertThat(sizer.pieces(4, 3)).isEqualTo(3);
    }
}
