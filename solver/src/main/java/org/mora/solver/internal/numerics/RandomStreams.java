package org.mora.solver.internal.numerics;

import java.util.Random;
import java.util.SplittableRandom;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * Derives every random stream from a seed and the number of a piece of work. Pieces take disjoint stretches of one
 * SplitMix64 sequence (Steele, Lea and Flood 2014), whose words seed their own generators (Blackman and Vigna 2021).
 *
 * <p>A stream depends on those two numbers alone: not on the threads, the order of the pieces, the machine or the JDK.
 * Its bits stay the same in later releases, since checkpoints and published seeds rely on them. A new use therefore
 * gets a new method. Blocks and paths divide the same sequence, so one job must not use both with one seed.
 */
public final class RandomStreams {
    /** What SplitMix64 adds to its state for each word, so that a multiple of it skips ahead. */
    private static final long SPLIT_MIX_INCREMENT = 0x9e3779b97f4a7c15L;

    /** A block uses two words for each path and four more, so this is ample for any width. */
    private static final long WORDS_PER_BLOCK = 1 << 24;

    /** The state of one xoshiro256++. */
    private static final long WORDS_PER_PATH = 4;

    /** Odd, so that cells get different seeds, and far from the small seeds that users choose. */
    private static final long CELL_STRIDE = 0xd1342543de82ef95L;

    /** Uses that need streams beside a job's blocks or paths. Each mixes its name into the seed. */
    private enum Use {
        MOTION,
        CROSSINGS,
        CHANNEL,
        TRIAL
    }

    private RandomStreams() {}

    /** Normal numbers for a block of paths that step together. */
    public static Ziggurat forBlock(long seed, int block) {
        SplitMix64 words = skipping(seed, WORDS_PER_BLOCK * block);
        return new Ziggurat(xoshiro(words), words);
    }

    /** Uniform numbers for a path that runs alone. */
    public static XoShiRo256PlusPlus forPath(long seed, int path) {
        return xoshiro(skipping(seed, WORDS_PER_PATH * path));
    }

    /** One of the Brownian motions of a block whose runs are coupled. */
    public static Ziggurat forMotion(long seed, int motion) {
        return forBlock(mixed(seed, Use.MOTION, 0), motion);
    }

    /** For what happens between the steps of a block, so that asking about it changes no path. */
    public static XoShiRo256PlusPlus forCrossings(long seed, int block) {
        return forPath(mixed(seed, Use.CROSSINGS, 0), block);
    }

    /** For one of the reaction channels of a path. */
    public static XoShiRo256PlusPlus forChannel(long seed, int path, int channel) {
        return forPath(mixed(seed, Use.CHANNEL, channel), path);
    }

    /** For paths that only inform a choice, such as that of the step. */
    public static long seedOfTrial(int variant) {
        return mixed(0, Use.TRIAL, variant);
    }

    /** The seed of a whole ensemble in one cell of a plane. Cells are numbered from 0. */
    public static long seedOfCell(long seed, long cell) {
        return seed + CELL_STRIDE * (1 + cell);
    }

    /** For surrogate data and tapers. Java's specification fixes the algorithms of this class, its normal numbers included. */
    public static Random forSurrogates(long seed) {
        return new Random(seed);
    }

    /** For the starting guesses and trial points of a deterministic method, which no user's seed may change. */
    public static SplittableRandom forTrials(int variant) {
        return new SplittableRandom(variant);
    }

    private static long mixed(long seed, Use use, int index) {
        return new SplitMix64(new SplitMix64(seed).nextLong()
                        + CELL_STRIDE * (use.name().hashCode() + ((long) index << Integer.SIZE)))
                .nextLong();
    }

    /** The seed is mixed first, so that neighbouring seeds start far apart. */
    private static SplitMix64 skipping(long seed, long words) {
        return new SplitMix64(new SplitMix64(seed).nextLong() + words * SPLIT_MIX_INCREMENT);
    }

    private static XoShiRo256PlusPlus xoshiro(SplitMix64 words) {
        return new XoShiRo256PlusPlus(words.nextLong(), words.nextLong(), words.nextLong(), words.nextLong());
    }
}
