package org.mora.solver.internal.system;

import java.util.function.Function;

/**
 * A condition on the time and the present state, such as "x &lt; 0", in the form of an event's trigger. Thread-safe.
 *
 * @param crossing whether it is an equality, whose level is the difference between its sides
 * @param levels makes the kernel of {@link #level} from the settings
 */
public record Condition(boolean crossing, Function<double[], Kernel> levels) {
    /**
     * One output, as continuous in the state as may be, and positive exactly where an inequality holds: see {@link
     * Quantity#TRIGGERS}. It reads no past.
     */
    public Kernel level(double[] settings) {
        return levels.apply(settings);
    }

    /** The exact truth, given the level. An equality may also have been passed between two levels of opposite sign. */
    public boolean holds(double level) {
        return crossing ? level == 0 : level > 0;
    }
}
