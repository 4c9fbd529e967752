package org.mora.solver.internal.sdde;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * Normal numbers by the ziggurat method (Marsaglia and Tsang 2000) on xoshiro256++ (Blackman and Vigna 2021). The
 * layer and the position in it come from separate bits. StrictMath keeps the numbers the same on every JDK.
 */
final class Ziggurat implements Normals {
    private static final int LAYERS = 1024;

    /** Where the tail starts, and the area of each layer under exp(−x²/2): the pair for which the top layer closes. */
    static final double TAIL = 4.038849846109505;

    private static final double AREA = 0.001226324646353088;
    private static final int SEED_WORDS = 1 << 24;
    private static final long SPLIT_MIX_INCREMENT = 0x9e3779b97f4a7c15L;
    private static final double[] EDGES = new double[LAYERS + 1];
    private static final double[] HEIGHTS = new double[LAYERS + 1];

    /** Positions are whole numbers up to 2⁵² in size. By layer: the x of one unit, and the least position in doubt. */
    private static final double[] UNITS = new double[LAYERS];

    private static final long[] DOUBTFUL = new long[LAYERS];

    static {
        HEIGHTS[1] = StrictMath.exp(-0.5 * TAIL * TAIL);
        EDGES[0] = AREA / HEIGHTS[1];
        EDGES[1] = TAIL;
        for (int layer = 2; layer < LAYERS; layer++) {
            HEIGHTS[layer] = HEIGHTS[layer - 1] + AREA / EDGES[layer - 1];
            EDGES[layer] = Math.sqrt(-2 * StrictMath.log(HEIGHTS[layer]));
        }
        HEIGHTS[LAYERS] = 1;
        Arrays.setAll(UNITS, layer -> EDGES[layer] * 0x1p-52);
        Arrays.setAll(DOUBTFUL, layer -> (long) (EDGES[layer + 1] / UNITS[layer]));
    }

    private final SplitMix64 seeds;
    private final UniformRandomProvider spare;
    /** The four words of state, and the output, of one generator for each path. */
    private long[][] lanes = new long[5][0];

    /** Each piece takes its own stretch of one SplitMix sequence for its seeds. */
    Ziggurat(long seed, int piece) {
        seeds = new SplitMix64(new SplitMix64(seed).nextLong() + SPLIT_MIX_INCREMENT * piece * SEED_WORDS);
        spare = new XoShiRo256PlusPlus(seeds.nextLong(), seeds.nextLong(), seeds.nextLong(), seeds.nextLong());
    }

    @Override
    public void fill(double[] out) {
        if (lanes[0].length != out.length) {
            Arrays.setAll(lanes, word -> seeds.longs(out.length).toArray());
        }
        long[] bits = lanes[4];
        advance(lanes[0], lanes[1], lanes[2], lanes[3], bits);
        for (int i = fillUntilInDoubt(bits, out, 0); i < out.length; i = fillUntilInDoubt(bits, out, i + 1)) {
            out[i] = settle(bits[i]);
        }
    }

    /** The generators step together, so that this loop is vectorised. */
    private static void advance(long[] s0, long[] s1, long[] s2, long[] s3, long[] bits) {
        for (int i = 0; i < bits.length; i++) {
            long a = s0[i];
            long b = s1[i];
            long c = s2[i];
            long d = s3[i];
            long sum = a + d;
            bits[i] = ((sum << 23) | (sum >>> 41)) + a;
            c ^= a;
            d ^= b;
            s1[i] = b ^ c;
            s0[i] = a ^ d;
            s2[i] = c ^ (b << 17);
            s3[i] = (d << 45) | (d >>> 19);
        }
    }

    /** Stops at a proposal that may lie above the curve, which keeps calls out of the loop. */
    private static int fillUntilInDoubt(long[] bits, double[] out, int from) {
        int i = from;
        for (; i < out.length; i++) {
            int layer = (int) bits[i] & (LAYERS - 1);
            long position = bits[i] >> 11;
            if ((position ^ (position >> 63)) >= DOUBTFUL[layer]) {
                break;
            }
            out[i] = (double) position * UNITS[layer];
        }
        return i;
    }

    private double settle(long proposal) {
        for (long bits = proposal; ; bits = spare.nextLong()) {
            int layer = (int) bits & (LAYERS - 1);
            double x = (double) (bits >> 11) * UNITS[layer];
            if (Math.abs(x) < EDGES[layer + 1]) {
                return x;
            }
            if (layer == 0) {
                return Math.copySign(tail(), x);
            }
            if (HEIGHTS[layer] + spare.nextDouble() * (HEIGHTS[layer + 1] - HEIGHTS[layer]) < Math.exp(-0.5 * x * x)) {
                return x;
            }
        }
    }

    private double tail() {
        while (true) {
            double excess = -StrictMath.log(1 - spare.nextDouble()) / TAIL;
            if (-2 * StrictMath.log(1 - spare.nextDouble()) > excess * excess) {
                return TAIL + excess;
            }
        }
    }
}
