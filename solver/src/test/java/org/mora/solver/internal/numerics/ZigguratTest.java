package org.mora.solver.internal.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.hipparchus.distribution.continuous.NormalDistribution;
import org.junit.jupiter.api.Test;

class ZigguratTest {
    private static final int WIDTH = 500;
    private static final int FILLS = 80_000;
    private static final double COUNT = (double) WIDTH * FILLS;

    @Test
    void followsTheNormalDistributionIntoTheTails() {
        // Bins of 1/20 from -5 to 5, and one beyond each end.
        long[] bins = new long[202];
        double squares = 0;
        double neighbours = 0;
        double successive = 0;
        double excess = 0;
        int inTail = 0;
        Ziggurat normals = RandomStreams.forBlock(1, 0);
        double[] z = new double[WIDTH];
        for (int fill = 0; fill < FILLS; fill++) {
            double[] before = z.clone();
            normals.fill(z);
            for (int i = 0; i < WIDTH; i++) {
                bins[(int) Math.max(0, Math.min(201, z[i] * 20 + 101))]++;
                squares += z[i] * z[i];
                neighbours += z[i] * z[(i + 1) % WIDTH];
                successive += z[i] * before[i];
                if (Math.abs(z[i]) > ZigguratLayers.width(0)) {
                    excess += Math.abs(z[i]) - ZigguratLayers.width(0);
                    inTail++;
                }
            }
        }
        NormalDistribution normal = new NormalDistribution();
        double chiSquare = 0;
        for (int bin = 0; bin < bins.length; bin++) {
            double expected = COUNT
                    * normal.probability(bin == 0 ? -40 : (bin - 101) / 20.0, bin == 201 ? 40 : (bin - 100) / 20.0);
            chiSquare += Math.pow(bins[bin] - expected, 2) / expected;
        }
        assertThat(chiSquare).isCloseTo(201, within(4 * Math.sqrt(2 * 201)));
        assertThat(squares / COUNT).isCloseTo(1, within(4 * Math.sqrt(2 / COUNT)));
        assertThat(neighbours / COUNT).isCloseTo(0, within(4 / Math.sqrt(COUNT)));
        assertThat(successive / COUNT).isCloseTo(0, within(4 / Math.sqrt(COUNT)));
        double beyond = normal.cumulativeProbability(-ZigguratLayers.width(0));
        assertThat((double) inTail).isCloseTo(2 * beyond * COUNT, within(4 * Math.sqrt(2 * beyond * COUNT)));
        double meanExcess = normal.density(ZigguratLayers.width(0)) / beyond - ZigguratLayers.width(0);
        assertThat(excess / inTail).isCloseTo(meanExcess, within(4 * meanExcess / Math.sqrt(inTail)));
    }

    @Test
    void neighbouringSeedsAndPiecesAreUncorrelated() {
        double[][] streams = new double[9][10_000];
        for (int k = 0; k < streams.length; k++) {
            RandomStreams.forBlock(k / 3, k % 3).fill(streams[k]);
            for (int j = 0; j < k; j++) {
                double sum = 0;
                for (int i = 0; i < 10_000; i++) {
                    sum += streams[k][i] * streams[j][i];
                }
                assertThat(sum).isCloseTo(0, within(4 * 100.0));
            }
        }
    }
}
