package org.mora.solver.internal.numerics;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;

/**
 * Normal numbers from a ziggurat that lies wholly under the curve (McFarland 2016, J. Stat. Comput. Simul. 86), on one
 * xoroshiro128++ generator for each path (Blackman and Vigna 2021). Whether a number comes from the layers or from the
 * slivers beside them is independent of everything else, so the rare slivers are placed afterwards by geometric skips,
 * and the loop over paths has no branch. StrictMath keeps the numbers the same on every JDK.
 */
public final class Ziggurat implements Normals {
    /** The bits of 1.0, which with any 52 lower bits make a number from 1 to 2. */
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

    /** The first fill seeds each path's generator from the seeds. The spare generator serves the slivers. */
    Ziggurat(UniformRandomProvider spare, SplitMix64 seeds) {
        this.spare = spare;
        this.seeds = seeds;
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
