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
    private static final int SEED_WORDS = 8;
    private static final long SPLIT_MIX_INCREMENT = 0x9e3779b97f4a7c15L;
    private static final double[] EDGES = new double[LAYERS + 1];
    private static final double[] HEIGHTS = new double[LAYERS + 1];

    static {
        HEIGHTS[1] = density(TAIL);
        EDGES[0] = AREA / HEIGHTS[1];
        EDGES[1] = TAIL;
        for (int layer = 2; layer < LAYERS; layer++) {
            HEIGHTS[layer] = HEIGHTS[layer - 1] + AREA / EDGES[layer - 1];
            EDGES[layer] = Math.sqrt(-2 * StrictMath.log(HEIGHTS[layer]));
        }
        HEIGHTS[LAYERS] = 1;
    }

    private final long[] state = new long[4];
    private final UniformRandomProvider spare;
    private int[] doubtful = new int[0];

    /** Each piece takes its own stretch of one SplitMix sequence as its seed. */
    Ziggurat(long seed, int piece) {
        SplitMix64 words = new SplitMix64(new SplitMix64(seed).nextLong() + SPLIT_MIX_INCREMENT * piece * SEED_WORDS);
        Arrays.setAll(state, i -> words.nextLong());
        spare = new XoShiRo256PlusPlus(words.nextLong(), words.nextLong(), words.nextLong(), words.nextLong());
    }

    @Override
    public void fill(double[] out) {
        if (doubtful.length < out.length) {
            doubtful = new int[out.length];
        }
        int count = propose(out, doubtful);
        for (int k = 0; k < count; k++) {
            int index = doubtful[k] / LAYERS;
            out[index] = settle(out[index], doubtful[k] % LAYERS);
        }
    }

    /** Lists the few proposals that may lie above the curve. With no call in the loop, the state stays in registers. */
    private int propose(double[] out, int[] listed) {
        long a = state[0];
        long b = state[1];
        long c = state[2];
        long d = state[3];
        int count = 0;
        for (int i = 0; i < out.length; i++) {
            long bits = Long.rotateLeft(a + d, 23) + a;
            long shifted = b << 17;
            c ^= a;
            d ^= b;
            b ^= c;
            a ^= d;
            c ^= shifted;
            d = Long.rotateLeft(d, 45);
            int layer = (int) bits & (LAYERS - 1);
            double x = position(bits) * EDGES[layer];
            out[i] = x;
            if (Math.abs(x) >= EDGES[layer + 1]) {
                listed[count++] = i * LAYERS + layer;
            }
        }
        state[0] = a;
        state[1] = b;
        state[2] = c;
        state[3] = d;
        return count;
    }

    private double settle(double proposal, int firstLayer) {
        double x = proposal;
        int layer = firstLayer;
        while (Math.abs(x) >= EDGES[layer + 1]) {
            if (layer == 0) {
                return Math.copySign(tail(), x);
            }
            if (HEIGHTS[layer] + spare.nextDouble() * (HEIGHTS[layer + 1] - HEIGHTS[layer]) < density(x)) {
                break;
            }
            long bits = spare.nextLong();
            layer = (int) bits & (LAYERS - 1);
            x = position(bits) * EDGES[layer];
        }
        return x;
    }

    private double tail() {
        while (true) {
            double excess = -StrictMath.log(1 - spare.nextDouble()) / TAIL;
            if (-2 * StrictMath.log(1 - spare.nextDouble()) > excess * excess) {
                return TAIL + excess;
            }
        }
    }

    /** Uniform from −1 to 1. */
    private static double position(long bits) {
        return (double) (bits >> 11) * 0x1p-52;
    }

    private static double density(double x) {
        return StrictMath.exp(-0.5 * x * x);
    }
}
