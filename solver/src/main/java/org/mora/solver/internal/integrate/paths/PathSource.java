package org.mora.solver.internal.integrate.paths;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.TimeGrid;
import org.mora.solver.internal.system.Past;

/**
 * An engine's paths, cut into blocks and seen at numbered steps. The cut depends on nothing but the source, and a block
 * on nothing but the source and its index, so blocks can run anywhere and in any order.
 */
public interface PathSource {
    /** What a block should need at most, so that many threads fit a small heap. It sets the cut, and so the digits. */
    double BYTES_PER_BLOCK = 24 << 20;

    /** The rest is left to the collector and to the caller. */
    double SHARE_OF_HEAP = 0.6;

    /** Looks at a block at steps of its own choice. What it sees after a failure's step is void. */
    @FunctionalInterface
    interface Visitor {
        /** Is given the variables, each as an array over paths, and answers with the next step that it wants to see. */
        long visit(long step, double[][] state);

        /** Told when a variable falls to zero in a path of the block: always if the source {@link #reportsFalls}. */
        default void fell(int variable, int path, double time) {}

        /** Told when a path first meets the request's passage. */
        default void passed(int path, double time) {}

        /** Told of each conditional event. */
        default void fired() {}

        /** Told of so many firings of a reaction that did not happen, for lack of its reactants. */
        default void dropped(int reaction, double count) {}

        /** Before the first visit, is given a way to each path's past, which the request must have asked for. */
        default void begin(IntFunction<Past> pasts) {}
    }

    PathRequest request();

    /** The paths in each block but the last. */
    int width();

    /** The number of the last step. */
    long steps();

    /** The memory that a running block needs. */
    double bytesPerBlock();

    double time(long step);

    /** Where a row of the output lies among the steps. */
    Steps position(TimeGrid grid, long row);

    /** Visits step 0 and goes on to the last step, unless a path fails. */
    @Nullable
    PathFailure run(int block, long lastStep, Visitor visitor);

    /** Whether paths change between the steps, so that only the source can tell when they reach zero. */
    default boolean reportsFalls() {
        return false;
    }

    /** Halves a block's width until the block is small enough. */
    static int narrowed(int widest, double bytesPerPath) {
        int width = widest;
        while (width > 1 && width * bytesPerPath > BYTES_PER_BLOCK) {
            width /= 2;
        }
        return width;
    }

    default int paths() {
        return request().paths();
    }

    default int blocks() {
        return (paths() - 1) / width() + 1;
    }

    default int pathsIn(int block) {
        return Math.min(width(), paths() - block * width());
    }

    /** As many of the threads as the heap has room for. */
    default int affordable(int threads, double otherBytesPerBlock, double sharedBytes) {
        double needed = bytesPerBlock() + otherBytesPerBlock;
        double room = SHARE_OF_HEAP * Runtime.getRuntime().maxMemory() - sharedBytes;
        if (needed > room || bytesPerBlock() / width() / Double.BYTES > Integer.MAX_VALUE / 2.0) {
            throw new InvalidInputException("the past that the delays reach and the output need "
                    + Numbers.show((needed + sharedBytes) / 1e6, 2)
                    + " MB, which is more than Java may use here; choose a longer step,"
                    + " fewer rows or fewer paths, or a larger heap (-Xmx)");
        }
        return (int) Math.min(threads, room / needed);
    }
}
