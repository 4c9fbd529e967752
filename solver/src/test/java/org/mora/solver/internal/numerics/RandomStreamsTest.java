package org.mora.solver.internal.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The generators are written out here from their published definitions, and skip ahead by drawing every word. */
class RandomStreamsTest {
    private static final class SplitMix {
        private long state;

        SplitMix(long state) {
            this.state = state;
        }

        long next() {
            state += 0x9e3779b97f4a7c15L;
            long z = (state ^ (state >>> 30)) * 0xbf58476d1ce4e5b9L;
            z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
            return z ^ (z >>> 31);
        }

        long[] next(int count) {
            long[] words = new long[count];
            for (int k = 0; k < count; k++) {
                words[k] = next();
            }
            return words;
        }
    }

    private static SplitMix after(long seed, long words) {
        SplitMix sequence = new SplitMix(new SplitMix(seed).next());
        for (long k = 0; k < words; k++) {
            sequence.next();
        }
        return sequence;
    }

    private static long xoshiro256PlusPlus(long[] s) {
        long result = Long.rotateLeft(s[0] + s[3], 23) + s[0];
        long shifted = s[1] << 17;
        s[2] ^= s[0];
        s[3] ^= s[1];
        s[1] ^= s[2];
        s[0] ^= s[3];
        s[2] ^= shifted;
        s[3] = Long.rotateLeft(s[3], 45);
        return result;
    }

    private static long xoroshiro128PlusPlus(long[] s) {
        long result = Long.rotateLeft(s[0] + s[1], 17) + s[0];
        s[1] ^= s[0];
        s[0] = Long.rotateLeft(s[0], 49) ^ s[1] ^ (s[1] << 21);
        s[1] = Long.rotateLeft(s[1], 28);
        return result;
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "1, 1", "-7, 1000", "9223372036854775807, 3"})
    void aPathIsXoshiroSeededByItsOwnFourWords(long seed, int path) {
        long[] state = after(seed, 4L * path).next(4);
        UniformRandomProvider stream = RandomStreams.forPath(seed, path);
        for (int k = 0; k < 100; k++) {
            assertThat(stream.nextDouble()).isEqualTo((xoshiro256PlusPlus(state) >>> 11) * 0x1p-53);
        }
    }

    /** A layer's number is placed by the generator's word. A sliver's, about one in 400, keeps only its sign. */
    @ParameterizedTest
    @CsvSource({"1, 0", "-7, 2"})
    void eachPathOfABlockIsXoroshiroSeededFromTheBlocksStretch(long seed, int block) {
        int paths = 50;
        int fills = 200;
        SplitMix words = after(seed, ((long) block << 24) + 4);
        long[] first = words.next(paths);
        long[] second = words.next(paths);
        Ziggurat stream = RandomStreams.forBlock(seed, block);
        double[][] drawn = new double[fills][paths];
        for (double[] fill : drawn) {
            stream.fill(fill);
        }
        int slivers = 0;
        for (int path = 0; path < paths; path++) {
            long[] state = {first[path], second[path]};
            for (double[] fill : drawn) {
                long word = xoroshiro128PlusPlus(state);
                double inLayer = ZigguratLayers.width((int) (word & 1023)) * ((word >>> 12) * 0x1p-51 - 1);
                assertThat(Math.signum(fill[path])).isEqualTo(Math.signum(inLayer));
                slivers += fill[path] == inLayer ? 0 : 1;
            }
        }
        assertThat(slivers).isBetween(1, paths * fills / 100);
    }

    /** The block has drawn one uniform number, to place its first sliver. */
    @Test
    void aBlocksUniformNumbersAreXoshiroSeededByItsFirstFourWords() {
        long[] state = after(5, 1 << 24).next(4);
        xoshiro256PlusPlus(state);
        assertThat(RandomStreams.forBlock(5, 1).uniforms().nextLong()).isEqualTo(xoshiro256PlusPlus(state));
    }

    @Test
    void trialsAreSplitMixAndSurrogatesAreJavasLinearCongruence() {
        assertThat(RandomStreams.forTrials(2).longs(9).toArray()).isEqualTo(new SplitMix(2).next(9));
        long state = ((3 ^ 0x5deece66dL) * 0x5deece66dL + 11) & ((1L << 48) - 1);
        assertThat(RandomStreams.forSurrogates(3).nextInt()).isEqualTo((int) (state >>> 16));
    }

    @Test
    void cellsStepAwayFromTheSeedByAFixedStride() {
        assertThat(RandomStreams.seedOfCell(1, 0)).isEqualTo(0xd1342543de82ef96L);
        assertThat(RandomStreams.seedOfCell(0, 1)).isEqualTo(0xa2684a87bd05df2aL);
    }
}
