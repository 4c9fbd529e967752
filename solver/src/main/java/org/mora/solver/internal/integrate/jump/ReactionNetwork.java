package org.mora.solver.internal.integrate.jump;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mora.solver.internal.integrate.paths.InitialCondition;
import org.mora.solver.internal.integrate.paths.Prehistory;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Quantity;

/**
 * What all paths of a jump process share.
 *
 * @param origin with a start that is a whole number of individuals
 * @param delays by tap
 * @param readTaps the taps that the rates or the events read
 * @param keepsAllTaps whether a visitor reads the other taps
 * @param forcedUntil up to this time the rates may change between jumps
 * @param window the longest time over which such a rate is bounded at once
 * @param mostEvents in one path
 * @param mostWaiting the numbers in one queue of a path
 */
record ReactionNetwork(
        InitialCondition origin,
        double size,
        double to,
        ReactionChannel[] channels,
        PendingProducts[] pending,
        double[] delays,
        int[] readTaps,
        boolean keepsAllTaps,
        double forcedUntil,
        double window,
        long mostEvents,
        double mostWaiting) {
    /** A history that is the same at this many times within a delay is taken as constant. */
    private static final int HISTORY_PROBES = 4096;

    /** A compiled kernel reads the same taps in every state. Lambdas may read any. */
    static int[] readTaps(InitialCondition origin) {
        BoundModel model = origin.model();
        Layout layout = model.layout();
        boolean[] read = new boolean[layout.taps().size()];
        Arrays.fill(read, model.structure().isOpaque() || !layout.events().isEmpty());
        model.kernel(Quantity.LIMITED)
                .evaluate(
                        origin.from(),
                        origin.start(),
                        (tap, time) -> {
                            read[tap] = true;
                            return 1;
                        },
                        new double[layout.limits().size()]);
        return IntStream.range(0, read.length).filter(tap -> read[tap]).toArray();
    }

    /** Whether the rates read a history that is not constant. */
    static boolean readsChangingHistory(InitialCondition origin, int[] readTaps, double[] delays) {
        Prehistory prehistory = new Prehistory(origin);
        for (int tap : readTaps) {
            double oldest = prehistory.read(tap, origin.from() - delays[tap]);
            for (int k = 1; k < HISTORY_PROBES; k++) {
                if (prehistory.read(tap, origin.from() - delays[tap] * k / HISTORY_PROBES) != oldest) {
                    return true;
                }
            }
        }
        return false;
    }
}
