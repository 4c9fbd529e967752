package org.mora.solver.internal.system;

import java.util.List;

/**
 * A model evaluated for a block of paths at once. A register holds one quantity for every path; the first registers
 * are the variables. No other register is both read from outside and filled from outside, so callers may swap arrays.
 */
public interface BlockProgram {
    /** In order: a stage may use what earlier stages left in the registers. */
    enum Stage {
        /** Fills the registers that are remembered. It reads only the variables. */
        SIGNALS,
        DRIFT,
        NOISE,
        LIMITED
    }

    /**
     * The caller keeps the past of the source register, and puts its value of one lag ago in the target register. If
     * the reach is varying, {@code lag} indexes the layout's arguments, as in a tap.
     */
    record Memory(int source, int lag, Layout.Reach reach, int target) {}

    int registers();

    List<Memory> memories();

    /** The registers in which a stage leaves the values of the {@link Quantity} of the same name. */
    int[] outputs(Stage stage);

    void run(Stage stage, double t, double[][] registers, int paths);
}
