package org.mora.solver.internal.integrate.sde;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * Normal numbers from a ziggurat that lies wholly under the curve (McFarland 2016, J. Stat. Comput. Simul. 86), on one
 * xoroshiro128++ generator for each path (Blackman and Vigna 2021). Whether a number comes from the layers or from the
 * slivers beside them is independent of everything else, so the rare slivers are placed afterwards by geometric skips,
 * and the loop over paths has no branch. StrictMath keeps the numbers the same on every JDK.
 */
public final class Ziggurat implements Normals {
    private static final int SEED_WORDS = 1 << 24;
    private static final long SPLIT_MIX_INCREMENT = 0x9e3779b97f4a7c15L;

    private static final long ONE = 0x3ff0000000000000L;

    /** The layers' widths on both sides of zero together. */
    private static final double[] SPANS = new double[ZigguratLayers.COUNT];

    static {
        Arrays.setAll(SPANS, layer -> 2 * ZigguratLayers.width(layer));
    }

    private final SplitMix64 seeds;
    private final UniformRandomProvider spare;
    private long[] first = new long[0];
    private long[] second = first;
    private long[] bits = first;
    private long untilSliver;

    /** Each piece takes its own stretch of one SplitMix sequence for its seeds. */
    public Ziggurat(long seed, int piece) {
        seeds = new SplitMix64(new SplitMix64(seed).nextLong() + SPLIT_MIX_INCREMENT * piece * SEED_WORDS);
        spare = new XoShiRo256PlusPlus(seeds.nextLong(), seeds.nextLong(), seeds.nextLong(), seeds.nextLong());
        untilSliver = ZigguratLayers.drawsUntilSliver(spare);
    }

    @Override
    public void fill(double[] out) {
        if (bits.length != out.length) {
            first = seeds.longs(out.length).toArray();
            second = seeds.longs(out.length).toArray();
            bits = new long[out.length];
        }
        advance(first, second, bits);
        placeInLayers(bits, out);
        for (; untilSliver < out.length; untilSliver += 1 + ZigguratLayers.drawsUntilSliver(spare)) {
            out[(int) untilSliver] = Math.copySign(ZigguratLayers.fromSlivers(spare), out[(int) untilSliver]);
        }
        untilSliver -= out.length;
    }

    /** Uniform numbers for the same piece, independent of the normal ones. */
    public UniformRandomProvider uniforms() {
        return spare;
    }

    /** The generators step together, so that this loop is vectorised. */
    private static void advance(long[] first, long[] second, long[] bits) {
        for (int i = 0; i < bits.length; i++) {
            long a = first[i];
            long b = second[i];
            long sum = a + b;
            bits[i] = ((sum << 17) | (sum >>> 47)) + a;
            b ^= a;
            first[i] = ((a << 49) | (a >>> 15)) ^ b ^ (b << 21);
            second[i] = (b << 28) | (b >>> 36);
        }
    }

    /** The position goes through a double's bits, since on JDK 17 each conversion from long waits for the one before. */
    private static void placeInLayers(long[] bits, double[] out) {
        for (int i = 0; i < out.length; i++) {
            long word = bits[i];
            out[i] = SPANS[(int) word & (ZigguratLayers.COUNT - 1)]
                    * (Double.longBitsToDouble((word >>> 12) | ONE) - 1.5);
        }
    }
}
