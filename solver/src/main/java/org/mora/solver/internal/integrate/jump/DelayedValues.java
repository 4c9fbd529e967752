package org.mora.solver.internal.integrate.jump;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mora.solver.internal.integrate.paths.InitialCondition;
import org.mora.solver.internal.integrate.paths.Prehistory;
import org.mora.solver.internal.system.Layout;

/** What the rates of one path read from its past. Each jump of a variable comes round again one delay later. */
final class DelayedValues {
    private final ReactionNetwork network;
    private final Prehistory prehistory;
    private final double[] present;
    private final double[] delays;
    private final int[] variables;
    private final int[][] tapsByVariable;

    /** By tap, whether it can change the path. A change of another ends no waiting time. */
    private final boolean[] acting;

    /** By tap, pairs of a time and the value from then on. */
    private final Fifo[] changes;
    /** By tap; NaN while it reads a history that changes. */
    private final double[] values;

    /** The state is the path's own array, at the start. */
    DelayedValues(ReactionNetwork network, double[] state) {
        this.network = network;
        InitialCondition origin = network.origin();
        prehistory = new Prehistory(origin);
        present = state;
        delays = network.delays();
        variables = origin.model().layout().taps().stream()
                .mapToInt(Layout.Tap::variable)
                .toArray();
        int[] read = network.keepsAllTaps() ? IntStream.range(0, delays.length).toArray() : network.readTaps();
        acting = new boolean[delays.length];
        Arrays.stream(network.readTaps()).forEach(tap -> acting[tap] = true);
        tapsByVariable = new int[state.length][];
        Arrays.setAll(
                tapsByVariable,
                i -> Arrays.stream(read)
                        .filter(tap -> variables[tap] == i && delays[tap] > 0)
                        .toArray());
        changes = new Fifo[delays.length];
        values = new double[delays.length];
        for (int tap = 0; tap < delays.length; tap++) {
            changes[tap] = new Fifo();
            values[tap] = network.forcedUntil() > origin.from() || !acting[tap]
                    ? Double.NaN
                    : prehistory.read(tap, origin.from() - delays[tap] / 2);
        }
        for (int i = 0; i < state.length; i++) {
            remember(i, origin.from());
        }
    }

    double read(int tap, double time) {
        if (delays[tap] == 0) {
            return present[variables[tap]];
        }
        return Double.isNaN(values[tap])
                ? prehistory.read(
                        tap, Math.min(time, Math.nextDown(network.origin().from())))
                : values[tap];
    }

    boolean watches(int variable) {
        return tapsByVariable[variable].length > 0;
    }

    /** Notes a variable's new value, and says when that is first read. */
    double remember(int variable, double now) {
        double first = Double.POSITIVE_INFINITY;
        for (int tap : tapsByVariable[variable]) {
            double time = now + delays[tap];
            if (time <= network.to()) {
                changes[tap].add(time);
                changes[tap].add(present[variable]);
                first = acting[tap] ? Math.min(first, time) : first;
            }
        }
        return first;
    }

    /** Takes in the changes up to now, and says when the next comes. */
    double moveTo(double now) {
        double next = Double.POSITIVE_INFINITY;
        for (int tap = 0; tap < changes.length; tap++) {
            while (changes[tap].peek() <= now) {
                changes[tap].remove();
                values[tap] = changes[tap].remove();
            }
            next = acting[tap] ? Math.min(next, changes[tap].peek()) : next;
        }
        return next;
    }

    int longestQueue() {
        int longest = 0;
        for (Fifo queue : changes) {
            longest = Math.max(longest, queue.size());
        }
        return longest;
    }
}
